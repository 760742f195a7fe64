//go:build !windows && !darwin

package picker

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	portalName     = "org.freedesktop.portal.Desktop"
	portalPath     = "/org/freedesktop/portal/desktop"
	portalChooser  = "org.freedesktop.portal.FileChooser"
	portalRequest  = "org.freedesktop.portal.Request"
	portalPatience = 5 * time.Second // for the portal to start, not for the user to choose

	// leastShowing is less than anyone takes to see a dialogue and dismiss it.
	leastShowing = 300 * time.Millisecond
)

// The codes of the portal's response.
const (
	chosen uint32 = iota
	cancelled
	ended // in some other way: GTK's portal says so for Esc, and any portal when it has no dialogue to show
)

// filter and pattern are laid out as the portal's signature (sa(us)) has them.
type filter struct {
	Name     string
	Patterns []pattern
}

type pattern struct {
	IsMIMEType uint32
	Text       string
}

// Over returns a function that shows the desktop portal's dialogue over an X11 window, or over none for 0.
func Over(parent uintptr) AskFunc {
	return func(r Request) ([]string, error) { return ask(r, parent) }
}

func ask(r Request, parent uintptr) ([]string, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return nil, ErrUnavailable
	}
	defer bus.Close()
	if bus.Auth(nil) != nil || bus.Hello() != nil || bus.AddMatchSignal(dbus.WithMatchInterface(portalRequest)) != nil {
		return nil, ErrUnavailable
	}
	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals)

	ctx, cancel := context.WithTimeout(context.Background(), portalPatience)
	defer cancel()
	var handle dbus.ObjectPath
	method, options := portalCall(r)
	if bus.Object(portalName, portalPath).CallWithContext(ctx, method, 0, parentName(parent), r.Title, options).Store(&handle) != nil {
		return nil, ErrUnavailable
	}

	shown := time.Now()
	for signal := range signals {
		if signal.Path == handle && signal.Name == portalRequest+".Response" {
			return pathsIn(signal, time.Since(shown))
		}
	}
	return nil, ErrUnavailable
}

// parentName names an X11 window as the portal wants it.
func parentName(window uintptr) string {
	if window == 0 {
		return ""
	}

	return fmt.Sprintf("x11:%x", window)
}

func portalCall(r Request) (method string, options map[string]dbus.Variant) {
	wanted := filter{Name: r.Kind}
	for _, suffix := range r.Suffixes {
		wanted.Patterns = append(wanted.Patterns, pattern{Text: "*." + suffix}, pattern{Text: "*." + strings.ToUpper(suffix)})
	}
	options = map[string]dbus.Variant{
		"filters":        dbus.MakeVariant([]filter{wanted, {"All files", []pattern{{Text: "*"}}}}),
		"current_folder": dbus.MakeVariant([]byte(r.Folder + "\x00")),
		"modal":          dbus.MakeVariant(true),
	}
	if r.Saving() {
		options["current_name"] = dbus.MakeVariant(r.NewName)
		return portalChooser + ".SaveFile", options
	}
	options["multiple"] = dbus.MakeVariant(true)
	return portalChooser + ".OpenFile", options
}

// pathsIn reads the response to a dialogue that was up for some time.
func pathsIn(response *dbus.Signal, showing time.Duration) (paths []string, err error) {
	var code uint32
	var results map[string]dbus.Variant
	if dbus.Store(response.Body, &code, &results) != nil || code == ended && showing < leastShowing {
		return nil, ErrUnavailable
	}
	if code != chosen {
		return nil, nil
	}

	uris, _ := results["uris"].Value().([]string)
	for _, uri := range uris {
		parsed, err := url.Parse(uri)
		if err != nil || parsed.Scheme != "file" {
			paths = append(paths, uri) // opening it fails with a message that names it
			continue
		}
		paths = append(paths, parsed.Path)
	}

	return paths, nil
}
