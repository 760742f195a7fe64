//go:build linux

package app

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/model/bcf"
	"lintel/model/bcf/bcftest"
	"lintel/model/clash/clashtest"
)

func (s *session) savedTopics(name string) []*bcf.Topic {
	s.t.Helper()

	file, err := bcf.Open(s.t.Context(), s.path(name))
	if err != nil {
		s.failf("%v", err)
	}
	return file.Topics
}

// killOnceJournalled waits until a text has reached the journal, and then kills the program.
func (s *session) killOnceJournalled(text string) {
	s.t.Helper()

	s.await("the journal", func() bool {
		paths, _ := filepath.Glob(s.path("config/journals/*.journal"))
		content, _ := os.ReadFile(strings.Join(paths, ""))
		return strings.Contains(string(content), text) && strings.HasSuffix(string(content), "\n")
	})

	if err := s.process.Kill(); err != nil {
		s.t.Fatal(err)
	}
	s.await("the end", s.ended.Load)
}

func TestClashesBecomeTopicsThatOpenAfreshWithTheirModels(t *testing.T) {
	d := newTestDesktop(t)
	d.write("walls.ifc", clashtest.Text("a", clashtest.Wall))
	d.write("pipes.ifc", clashtest.Text("b", clashtest.Duct, clashtest.Pipe))

	s := d.launch(reportingRole, "walls.ifc", "pipes.ifc", "--do", "occlusion off", "--do", "clash")
	s.click("Make topics", "A topic for each finding")
	s.sees("1. Clash: Duct and Wall", "2 topics")

	s.press("ctrl+q")
	s.click("Cancel")
	s.press("ctrl+q")
	s.sees("You have 2 topics with no file yet.")
	s.click("Save")
	s.sees("Save the topics")
	s.send("key Return")
	s.await("the end", s.ended.Load)

	s = d.launch(reportingRole, "walls topics.bcf", "--do", "occlusion off")
	s.sees("pipes.ifc", "Saved")
	s.click("Pin of Clash: Pipe and Wall")
	s.hasSelected("Pipe", "Wall")
	s.shows(yellow)

	s.click("Choose the status", "Closed", "Back to the list", "Filter the topics", "Status")
	s.choose("Closed")
	s.sees("1 of 2")
	s.seesNo("Pin of Clash: Duct and Wall")

	s.press("ctrl+s")
	s.sees("Saved")
	if got := s.savedTopics("walls topics.bcf")[1].Status; got != "Closed" {
		s.failf("the status in the file is %q", got)
	}
}

func TestATopicIsMadeWithOneKeyAndOutlastsAKill(t *testing.T) {
	s := openHut(t)
	s.press("p")
	s.sees("Snapshot to draw on")
	s.press("Escape")
	s.press("Escape")
	s.seesNo("New topics") // it was a slip

	s.press("p")
	picture := s.sees("Snapshot to draw on")
	s.typeText("The door is missing")
	s.drag(1, picture.Min.Add(image.Pt(20, 20)), image.Pt(picture.Dx()/2, 0))
	s.click("Text")
	s.clickAt(middle(picture))
	s.enter("Here")
	s.click("Done", "1. The door is missing", "Write a comment")

	s.typeText("Half a thou")
	s.press("Escape")
	s.sees("Half a thou")
	s.killOnceJournalled("Half a thou")

	s = s.launch(reportingRole)
	s.sees("Your unsaved work on 1 topic is back.")
	s.click("Open them", "1. The door is missing")
	s.sees("Picture", "Half a thou")

	s.do("save-bcf a.bcf")
	s.sees("Saved")
	snapshot, err := s.savedTopics("a.bcf")[0].Viewpoints[0].Picture(bcf.SnapshotSide)
	if err != nil {
		t.Fatal(err)
	}

	top := image.Rect(0, 0, snapshot.Rect.Dx(), snapshot.Rect.Dy()/8)
	if countPixels(top, func(x, y int) bool { return red.matches(snapshot.RGBAAt(x, y)) }) < 200 {
		t.Error("the saved snapshot has no arrow")
	}
}

func TestADroppedFileNamesItsModelsAndAnAnswerIsMerged(t *testing.T) {
	d := newTestDesktop(t)
	files := bcftest.Full()
	for i := range files {
		files[i] = strings.ReplaceAll(files[i], "hut.ifc", "tower.ifc")
	}
	d.write("a.bcf", bcftest.Zip(files...))

	for i := range files {
		files[i] = strings.NewReplacer(bcftest.Comment, "second", "梁を移動", "100%s ## done").Replace(files[i])
	}
	d.write("answer.bcfzip", bcftest.Zip(files...))

	s := d.launch(reportingRole)
	s.drop("a.bcf")
	s.sees("Not open: tower.ifc", "1. Duct & wall")

	s.drop("answer.bcfzip")
	s.click("Merge")
	s.sees("Merged answer.bcfzip: 1 changed topic.")

	s.click("1. Duct & wall", "Delete the topic", "Bring back")
	s.rest(middle(s.sees("Snapshot")))
	s.send("click --repeat 12 --delay 10 5")
	s.sees("梁を移動", "100%s ## done")

	s.press("ctrl+q")
	s.send("mousemove %d %d click 1", middle(s.sees("Don't save")).X, middle(s.sees("Don't save")).Y)
	s.await("the end", s.ended.Load)

	if left, _ := os.ReadDir(s.path("config/journals")); len(left) > 0 || len(s.savedTopics("a.bcf")[0].Comments) != 1 {
		t.Errorf("after giving up the work, the file has changed, or %v are left", left)
	}
}
