//go:build !windows && !darwin

package picker

import (
	"bufio"
	"errors"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
)

// privateBus starts a message bus with no services, and makes it the session's.
func privateBus(t *testing.T) *dbus.Conn {
	t.Helper()
	folder := t.TempDir()
	config := filepath.Join(folder, "bus.conf")
	write(t, config, `<busconfig><listen>unix:path=`+folder+`/bus</listen><policy context="default">
		<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`)
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--config-file="+config, "--print-address")
	output, err := daemon.StdoutPipe()
	if err != nil || daemon.Start() != nil {
		t.Skip("dbus-daemon is not installed")
	}
	t.Cleanup(func() { _ = daemon.Wait() })
	address, _ := bufio.NewReader(output).ReadString('\n')
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", strings.TrimSpace(address))
	bus, err := dbus.Connect(strings.TrimSpace(address))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { bus.Close() })
	return bus
}

// fakePortal chooses two files at once.
type fakePortal struct{ bus *dbus.Conn }

func (p fakePortal) OpenFile(parent, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	const handle = portalPath + "/request/1"
	var filters []filter
	if options["filters"].Store(&filters) != nil || filters[0].Patterns[0].Text != "*.ifc" || parent != "x11:2a" || options["multiple"].Value() != true {
		return "", &dbus.ErrMsgInvalidArg
	}
	results := map[string]dbus.Variant{"uris": dbus.MakeVariant([]string{"file:///plans/caf%C3%A9%20one.ifc", "file:///two.ifc"})}
	if err := p.bus.Emit(handle, portalRequest+".Response", chosen, results); err != nil {
		return "", dbus.MakeFailedError(err)
	}
	return handle, nil
}

func TestAskGoesThroughThePortal(t *testing.T) {
	bus, request := privateBus(t), Request{Title: "Open", Kind: "Models", Suffixes: []string{"ifc"}}
	if _, err := Over(42)(request); !errors.Is(err, ErrUnavailable) {
		t.Errorf("with no portal the error is %v", err)
	}
	if err := bus.Export(fakePortal{bus}, portalPath, portalChooser); err != nil {
		t.Fatal(err)
	}
	if _, err := bus.RequestName(portalName, 0); err != nil {
		t.Fatal(err)
	}
	if paths, err := Over(42)(request); err != nil || !slices.Equal(paths, []string{"/plans/café one.ifc", "/two.ifc"}) {
		t.Errorf("got %q, %v", paths, err)
	}
}

func TestOnlyADialogueThatNeverShowedIsUnavailable(t *testing.T) {
	for _, c := range []struct {
		name    string
		code    uint32
		showing time.Duration
		want    error
	}{
		{"Cancel", cancelled, 0, nil},
		{"Esc", ended, time.Second, nil},
		{"a portal with no dialogue", ended, time.Millisecond, ErrUnavailable},
	} {
		response := &dbus.Signal{Body: []any{c.code, map[string]dbus.Variant{"uris": dbus.MakeVariant([]string{"file:///a.ifc"})}}}
		if paths, err := pathsIn(response, c.showing); paths != nil || !errors.Is(err, c.want) {
			t.Errorf("%s gives %q, %v", c.name, paths, err)
		}
	}
}
