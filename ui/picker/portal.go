//go:build !windows && !darwin

package picker

import (
	"context"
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
)

// The codes of the portal's response.
const (
	chosen uint32 = iota
	cancelled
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

// Ask blocks until the user has chosen in the desktop portal's dialogue. It returns no path if they cancel.
func Ask(r Request) ([]string, error) {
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
	if bus.Object(portalName, portalPath).CallWithContext(ctx, method, 0, "", r.Title, options).Store(&handle) != nil {
		return nil, ErrUnavailable
	}
	for signal := range signals {
		if signal.Path == handle && signal.Name == portalRequest+".Response" {
			return pathsIn(signal)
		}
	}
	return nil, ErrUnavailable
}

func portalCall(r Request) (method string, options map[string]dbus.Variant) {
	wanted := filter{Name: r.Kind}
	for _, suffix := range r.Suffixes {
		wanted.Patterns = append(wanted.Patterns, pattern{Text: "*." + suffix}, pattern{Text: "*." + strings.ToUpper(suffix)})
	}
	options = map[string]dbus.Variant{
		"filters":        dbus.MakeVariant([]filter{wanted, {"All files", []pattern{{Text: "*"}}}}),
		"current_folder": dbus.MakeVariant([]byte(r.Folder + "\x00")),
	}
	if r.Saving() {
		options["current_name"] = dbus.MakeVariant(r.NewName)
		return portalChooser + ".SaveFile", options
	}
	options["multiple"] = dbus.MakeVariant(true)
	return portalChooser + ".OpenFile", options
}

func pathsIn(response *dbus.Signal) (paths []string, err error) {
	var code uint32
	var results map[string]dbus.Variant
	if dbus.Store(response.Body, &code, &results) != nil || code > cancelled {
		return nil, ErrUnavailable
	}
	uris, _ := results["uris"].Value().([]string)
	for _, uri := range uris {
		if parsed, err := url.Parse(uri); err == nil && parsed.Scheme == "file" && code == chosen {
			paths = append(paths, parsed.Path)
		}
	}
	return paths, nil
}
