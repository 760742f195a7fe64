//go:build linux

package app

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"lintel/geom/sysfont/fonttest"
)

func (s *session) copied(texts ...string) {
	s.t.Helper()
	got := s.output("xclip", "-selection", "clipboard", "-out")
	for _, want := range texts {
		if !strings.Contains(got, want) {
			s.t.Errorf("the clipboard lacks %q:\n%s", want, got)
		}
	}
}

func TestAboutIsCopiedForAReport(t *testing.T) {
	s := openHut(t)
	s.choose("Help", "About Lintel")
	s.click("Copy for a report")

	s.copied("Version: ", "System: linux", "OpenGL 4.", "open after ", " elements in ", "Last load: ", "Last full picture: ")
}

func TestACrashIsOfferedAtTheNextStartOnly(t *testing.T) {
	d := newTestDesktop(t)
	self, _ := os.Executable()
	program := d.command(self)
	program.Env = append(program.Env, roleVariable+"="+plainRole)
	d.start(program)
	d.send("search --sync --onlyvisible --class lintel")
	if err := program.Process.Signal(syscall.SIGABRT); err != nil { // as a driver's failed assertion does
		t.Fatal(err)
	}
	_, _ = program.Process.Wait()

	s := d.launch(reportingRole)
	s.sees("Lintel closed unexpectedly last time")
	s.click("Copy the log")
	s.copied("Graphics: ", "SIGABRT", "app.Main")
	s.send("key ctrl+q")
	s.await("the window to close", s.ended.Load)

	d.launch(reportingRole).seesNo("Copy the log")
}

func TestACharacterOfASymbolFontLeavesTheWindowOpen(t *testing.T) {
	d := newTestDesktop(t)
	if err := os.Mkdir(d.path(".fonts"), 0o700); err != nil {
		t.Fatal(err)
	}
	d.write(".fonts/segoeui.ttf", fonttest.Symbol()) // under a name that is tried first
	name := "hut " + string(fonttest.Private) + ".ifc"
	d.write(name, hut(t))

	s := d.launch(reportingRole, name)
	s.shows(red)
}

func TestTheWindowsOwnDialogueOpensSeveralFiles(t *testing.T) {
	d := newTestDesktop(t)
	d.write("shed.ifc", hut(t))
	s := d.launch(reportingRole)

	s.press("ctrl+o")
	s.click("hut.ifc")
	s.send("keydown ctrl")
	s.click("shed.ifc")
	s.send("keyup ctrl")
	s.click("Open 2 files")

	s.await("both models", func() bool {
		return s.command("xdotool", "search", "--name", "hut.ifc and 1 more").Run() == nil
	})
}
