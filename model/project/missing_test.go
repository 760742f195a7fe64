package project_test

import (
	"os"
	"strings"
	"testing"

	"lintel/model/project"
	"lintel/model/savedview"
	"lintel/model/view/viewtest"
)

func TestAMissingModelIsNamedKeptAndFound(t *testing.T) {
	for _, name := range []string{"a.ifc", "b.ifc"} {
		saved := inSite(t)
		viewtest.Must(t, os.Rename("job/models/"+name, "renamed.ifc"))

		h := open(t, "job/site.lintel")
		viewtest.Equal(t, "the models", len(h.Documents), 1)
		contains(t, project.Wanted(h.View)[0].Error(), "site.lintel needs "+name)

		save(h, "job/site.lintel")
		h = open(t, "job/site.lintel")
		viewtest.Must(t, project.Find(h.View, "renamed.ifc"))
		h.Wait()

		isAsSaved(h, saved)
		contains(t, save(h, "job/site.lintel"), `"path":"../renamed.ifc"`)
	}
}

func TestFindingOneModelFindsThoseBesideIt(t *testing.T) {
	saved := inSite(t)
	viewtest.Must(t, os.Rename("job/models", "elsewhere"))

	h := open(t, "job/site.lintel")
	viewtest.Equal(t, "the missing models", len(project.Wanted(h.View)), 2)

	viewtest.Must(t, project.Find(h.View, "elsewhere/b.ifc"))
	h.Wait()
	isAsSaved(h, saved)
}

func TestGoingOnDropsAMissingModel(t *testing.T) {
	inSite(t)
	viewtest.Must(t, os.Remove("job/models/b.ifc"))

	h := open(t, "job/site.lintel")
	viewtest.Must(t, project.GoOn(h.View))
	viewtest.Equal(t, "b.ifc is a model", strings.Contains(save(h, "job/site.lintel"), `"name":"b.ifc"`), false)
}

func TestASavedViewAsksForItsModels(t *testing.T) {
	both := inSite(t)
	saved := savedview.Save(both.View, "Both")

	h := open(t, "job/models/a.ifc")
	_, lacking, err := project.RestoreView(h.View, saved)
	viewtest.Must(t, err)
	contains(t, lacking[0].Error(), "the view Both needs b.ifc")

	viewtest.Must(t, project.Find(h.View, lacking[0].Path))
	viewtest.Equal(t, "what is shown", viewtest.Shown(h.View), viewtest.Shown(both.View))
	viewtest.Equal(t, "the missing models", len(project.Wanted(h.View)), 0)
}
