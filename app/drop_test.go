//go:build linux

package app

import (
	"io"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

func init() { xgb.Logger.SetOutput(io.Discard) } // it would note that it connects without a key

// fileManager is the source of a drag, as the XDND protocol has it.
type fileManager struct {
	*desktop
	x           *xgb.Conn
	own, target xproto.Window
}

func (m fileManager) must(err error) {
	m.t.Helper()
	if err != nil {
		m.t.Fatal(err)
	}
}

func (m fileManager) atom(name string) xproto.Atom {
	m.t.Helper()
	reply, err := xproto.InternAtom(m.x, false, uint16(len(name)), name).Reply()
	m.must(err)
	return reply.Atom
}

func (m fileManager) tell(kind string, data [4]uint32) {
	m.t.Helper()
	message := xproto.ClientMessageEvent{
		Format: 32, Window: m.target, Type: m.atom(kind),
		Data: xproto.ClientMessageDataUnionData32New(append([]uint32{uint32(m.own)}, data[:]...)),
	}
	m.must(xproto.SendEventChecked(m.x, false, m.target, 0, string(message.Bytes())).Check())
}

// drop lets go of files of the home folder over the window.
func (s *session) drop(names ...string) {
	s.t.Helper()
	x, err := xgb.NewConnDisplay(s.display)
	m := fileManager{desktop: s.desktop, x: x}
	m.must(err)
	s.t.Cleanup(x.Close)
	target, err := strconv.Atoi(strings.TrimSpace(s.output("xdotool", "search", "--class", "lintel")))
	m.must(err)
	m.target = xproto.Window(target)
	m.own, err = xproto.NewWindowId(x)
	m.must(err)
	root := xproto.Setup(x).DefaultScreen(x).Root
	m.must(xproto.CreateWindowChecked(x, 0, m.own, root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil).Check())
	m.must(xproto.SetSelectionOwnerChecked(x, m.own, m.atom("XdndSelection"), xproto.TimeCurrentTime).Check())

	const version = 5
	m.tell("XdndEnter", [4]uint32{version << 24, uint32(m.atom("text/uri-list"))})
	m.tell("XdndDrop", [4]uint32{})
	var request xproto.SelectionRequestEvent
	s.await("the window to ask what was dropped", func() (asked bool) {
		event, _ := x.PollForEvent()
		request, asked = event.(xproto.SelectionRequestEvent)
		return asked
	})
	m.answer(request, names)
}

func (m fileManager) answer(request xproto.SelectionRequestEvent, names []string) {
	m.t.Helper()
	var list []byte
	for _, name := range names {
		list = append(list, (&url.URL{Scheme: "file", Path: m.path(name)}).String()+"\r\n"...)
	}
	m.must(xproto.ChangePropertyChecked(m.x, xproto.PropModeReplace, request.Requestor, request.Property, request.Target, 8, uint32(len(list)), list).Check())
	notice := xproto.SelectionNotifyEvent{Requestor: request.Requestor, Selection: request.Selection, Target: request.Target, Property: request.Property}
	m.must(xproto.SendEventChecked(m.x, false, request.Requestor, 0, string(notice.Bytes())).Check())
}

func TestDroppedFilesOpenTogether(t *testing.T) {
	d := newTestDesktop(t)
	d.write("l'été 100%.ifc", hut(t))
	s := d.launch(reportingRole)
	s.drop("hut.ifc", "l'été 100%.ifc")
	s.sees("Show hut.ifc", "Show l'été 100%.ifc")
	s.shows(red)
}
