//go:build linux

package app

import (
	"os"
	"strings"
	"testing"
)

func (d *desktop) move(from, to string) {
	d.t.Helper()
	if err := os.Rename(d.path(from), d.path(to)); err != nil {
		d.t.Fatal(err)
	}
}

func (s *session) quit() {
	s.t.Helper()
	s.send("key ctrl+q")
	s.await("the window to close", s.ended.Load)
}

func TestAProjectIsSavedMovedAndOpenedAgain(t *testing.T) {
	d := newTestDesktop(t)
	if err := os.Mkdir(d.path("job"), 0o700); err != nil {
		t.Fatal(err)
	}
	d.write("job/hut.ifc", hut(t))
	d.write("job/shed.ifc", hut(t))

	s := d.launch(reportingRole, "job/hut.ifc", "job/shed.ifc", "--do", "occlusion off", "--do", "move-model 0,8,0",
		"--do", "hide name=Deck", "--do", "isometric", "--do", "measure-distance 0,0,0 4,0,3", "--do", "save-view Open")
	s.sees("Saved the view Open")
	s.choose("File", "Save the project…")
	s.click("Save")
	s.sees("Wrote *")
	camera := s.now().Camera
	s.quit()

	d.move("job", "moved")
	s = d.launch(reportingRole, "moved/hut.lintel", "--do", "occlusion off")
	s.sees("5.000 m", "Show shed.ifc")
	s.showsAt(s.pixelOf(2, 8.25, 3), red)
	s.showsNo(yellow)
	if got := s.now().Camera; got != camera {
		s.failf("the camera is %v, want %v", got, camera)
	}
	s.quit()

	d.move("moved/shed.ifc", "moved/barn.ifc")
	s = d.launch(reportingRole)
	s.drop("moved/hut.lintel")
	s.sees("shed.ifc is missing from hut.lintel")
	s.click("Find…", "barn.ifc", "Open")
	s.sees("Show barn.ifc", "5.000 m")
	s.showsAt(s.pixelOf(2, 8.25, 3), red)
	s.showsNo(yellow)
}

func TestTheWelcomeScreenOffersASessionThatCrashed(t *testing.T) {
	s := openHut(t)
	s.do("hide name=Deck")
	s.do("measure-distance 0,0,0 4,0,3")
	s.await("the session to be kept", func() bool {
		text, _ := os.ReadFile(s.path("config/session.lintel"))
		return strings.Contains(string(text), "measurements")
	})

	if err := s.process.Kill(); err != nil {
		t.Fatal(err)
	}
	s.await("the window to vanish", s.ended.Load)

	s = s.launch(reportingRole)
	s.sees("Carry on where you left off")
	s.click("Carry on where you left off")
	s.sees("5.000 m")
	s.shows(red)
	s.showsNo(yellow)
}
