// Package settings keeps the user's preferences and saved views as versioned JSON in their
// configuration folder. A file is replaced whole or not at all. A damaged one is set aside, and one
// from a newer Lintel is left alone.
package settings

import (
	"os"
	"path/filepath"
	"slices"
)

// Settings are the user's preferences. A field that a file lacks keeps its default.
type Settings struct {
	Theme       string   `json:"theme"`   // "light" or "dark"
	Scale       float64  `json:"scale"`   // of the interface, on top of the screen's own
	Quality     string   `json:"quality"` // see view.ParseQuality
	Imperial    bool     `json:"imperial"`
	Millimetres bool     `json:"millimetres,omitempty"` // lengths are in them, unless Imperial is set
	Edges       bool     `json:"edges"`
	Occlusion   bool     `json:"occlusion"`
	Recent      []string `json:"recent"`           // paths, the latest first
	Author      string   `json:"author,omitempty"` // of topics and comments; "" for the system's name for the user

	Window Window          `json:"window"`
	Panels map[string]bool `json:"panels"` // whether each is open
	Layout string          `json:"layout"` // where they are docked, in Dear ImGui's words
}

// Window is the size that the window last had, or zero.
type Window struct {
	Width     int  `json:"width"`
	Height    int  `json:"height"`
	Maximised bool `json:"maximised"`
}

// Defaults returns the settings of a new user.
func Defaults() Settings {
	return Settings{Theme: "light", Scale: 1, Quality: "normal", Edges: true, Occlusion: true}
}

// maxRecent is the length of the list of recent files.
const maxRecent = 10

// Remember puts a file first among the recent ones.
func (s *Settings) Remember(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	others := slices.DeleteFunc(slices.Clone(s.Recent), func(other string) bool { return other == path })
	s.Recent = append([]string{path}, others[:min(len(others), maxRecent-1)]...)
}

// Store is a configuration folder. It is made when something is first saved.
type Store struct {
	Folder string // "" if the system has none
	// Notify, if not nil, is told in one sentence when a file is set aside or cannot be used.
	Notify func(message string)
}

// UserFolder returns the folder that LINTEL_CONFIG names, or else the system's usual one, or "".
func UserFolder() string {
	if folder := os.Getenv("LINTEL_CONFIG"); folder != "" {
		return folder
	}
	base, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(base, "lintel")
}

const settingsName = "settings.json"

// Load returns the stored settings, or the defaults if there are none that can be used.
func (s *Store) Load() Settings {
	settings, err := read(s, settingsName, Defaults)
	if err != nil {
		s.notify(err.Error())
	}
	return settings
}

// Save stores settings.
func (s *Store) Save(settings Settings) error {
	if _, err := read(s, settingsName, Defaults); err != nil {
		return err
	}
	return write(s, settingsName, settings)
}

func (s *Store) notify(message string) {
	if s.Notify != nil {
		s.Notify(message)
	}
}
