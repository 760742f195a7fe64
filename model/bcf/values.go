package bcf

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"time"

	"github.com/google/uuid"
)

// GUID is a UUID in lower case with hyphens, or "".
type GUID string

// NewGUID returns a random GUID.
func NewGUID() GUID { return GUID(uuid.NewString()) }

// DeriveGUID returns the GUID that stands for some words, which is the same in every release.
func DeriveGUID(words ...string) GUID {
	return GUID(uuid.NewSHA1(uuid.NameSpaceURL, []byte("lintel:"+strings.Join(words, "\x00"))).String())
}

// ParseGUID takes a GUID in any case, with or without braces and hyphens. Any other name gets the
// GUID that stands for it, so that references to it still hold.
func ParseGUID(text string) GUID {
	text = strings.TrimSpace(text)
	if text == "" {
		return ""
	}

	if id, err := uuid.Parse(text); err == nil {
		return GUID(id.String())
	}
	return DeriveGUID(text)
}

// Date is an xs:dateTime with a time zone, or "".
type Date string

// DateOf returns a time to the millisecond.
func DateOf(t time.Time) Date { return exactDate(t.Truncate(time.Millisecond)) }

func exactDate(t time.Time) Date {
	const farthestZone = 14 * 60 * 60 // seconds

	if _, offset := t.Zone(); offset > farthestZone || offset < -farthestZone || offset%60 != 0 {
		t = t.UTC()
	}
	if t.Year() < 1 || t.Year() > 9999 {
		return ""
	}
	return Date(t.Format(time.RFC3339Nano))
}

// ParseDate takes a date with or without a time, in the order of ISO 8601. With no zone it is UTC, as
// the standard says. It returns "" for anything else.
func ParseDate(text string) Date {
	text = strings.Replace(strings.TrimSpace(text), " ", "T", 1)

	for _, clock := range [...]string{"T15:04:05", "T15:04", ""} {
		for _, zone := range [...]string{"Z07:00", "", "Z0700"} {
			if t, err := time.Parse(time.DateOnly+clock+zone, text); err == nil {
				return exactDate(t)
			}
		}
	}
	return ""
}

// Time returns the zero time for "".
func (d Date) Time() time.Time {
	t, _ := time.Parse(time.RFC3339, string(d))
	return t
}

// Day returns the date as its author wrote it, such as 2026-03-31.
func (d Date) Day() string {
	day, _, _ := strings.Cut(string(d), "T")
	return day
}

// Minute returns the date and the time in the reader's zone, such as 2026-03-31 14:05.
func (d Date) Minute() string {
	if d == "" {
		return ""
	}
	return d.Time().Local().Format("2006-01-02 15:04")
}

// Blob is the content of a file, which is never changed. The zero Blob stands for no file. JSON holds
// only its sum, so that a journal can store each content once.
type Blob struct {
	Sum   string // SHA-256
	Bytes []byte `json:"-"`
}

// NewBlob takes over content.
func NewBlob(content []byte) Blob {
	sum := sha256.Sum256(content)
	return Blob{hex.EncodeToString(sum[:]), content}
}

// Exists reports whether there is a file, which may be empty.
func (b Blob) Exists() bool { return b.Sum != "" }

// isGlobalID reports whether the schemas take text for an IFC GlobalId.
func isGlobalID(text string) bool {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

	return len(text) == 22 && strings.Trim(text, digits) == ""
}
