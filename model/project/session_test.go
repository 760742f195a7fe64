package project_test

import (
	"strings"
	"testing"

	"lintel/model/project"
	"lintel/model/view/viewtest"
)

func TestASessionComesBackWithItsProject(t *testing.T) {
	saved := inSite(t)
	session := &project.Session{Folder: "config"}
	_, found := session.Last()
	viewtest.Equal(t, "a session at first", found, false)

	project.SetPath(saved.View, "job/site.lintel")
	session.Note(saved.View)
	session.Flush()
	session.Close(viewtest.OpenHut(t).View) // which is not on disk

	last, _ := session.Last()
	viewtest.Equal(t, "the summary", last.Project+": "+strings.Join(last.Models, " "), "site.lintel: a.ifc b.ifc")

	h := open(t)
	project.OpenSession(h.View, "config")
	h.Wait()
	isAsSaved(h, saved)
	viewtest.Equal(t, "the project", project.Path(h.View), project.Path(saved.View))
}

func TestANewerSessionIsLeftAlone(t *testing.T) {
	h := inSite(t)
	const newer = `{"format":"lintel-project","version":2}`
	write(t, "config/session.lintel", newer)

	failures := 0
	session := &project.Session{Folder: "config", Failed: func(error) { failures++ }}
	session.Close(h.View)
	session.Close(h.View)

	viewtest.Equal(t, "the failures told", failures, 1)
	viewtest.Equal(t, "the file", compact(t, "config/session.lintel"), newer)
}
