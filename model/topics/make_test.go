package topics

import (
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/bcf"
	"lintel/model/clash"
	"lintel/model/clash/clashtest"
	"lintel/model/compare"
	"lintel/model/coordination"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/revisions"
	"lintel/model/view"
	"lintel/model/view/viewtest"
	"lintel/model/viewpoint"
)

func made(t *testing.T, set bcf.Set, v *view.View, source Source) (bcf.Set, string) {
	t.Helper()

	maker := NewMaker(v, source, "us", photographGrey)
	defer maker.Close()

	set, tally, err := maker.Make(t.Context(), set)
	must(t, err)
	return set, tally.String()
}

// clashing returns a view of the wall and some parts in a second file, and their clashes.
func clashing(t *testing.T, parts ...clashtest.Part) (*view.View, *report.Report) {
	v := viewtest.OpenText(t, clashtest.Text("a", clashtest.Wall), clashtest.Text("b", parts...))
	result, err := coordination.Run(t.Context(), v, clash.Test{Tolerance: clash.UsualTolerance})
	must(t, err)
	return v, result.Report(v.Units)
}

func madeOfClashes(t *testing.T, set bcf.Set, grain Grain, parts ...clashtest.Part) (bcf.Set, string) {
	v, r := clashing(t, parts...)
	return made(t, set, v, SourceOf(findings.NewList(r), grain))
}

func TestEachClashGetsATopicThatShowsIt(t *testing.T) {
	v, r := clashing(t, clashtest.Duct, clashtest.Pipe)
	set, tally := made(t, bcf.Set{}, v, SourceOf(findings.NewList(r), EachFinding))
	equal(t, "the tally", tally, "2 new topics")

	topic := set.Topics[1]
	equal(t, "the topic", strings.Join([]string{topic.Type, topic.Title, topic.Description}, "|"),
		"Clash|Clash: Wall and Pipe|Wall and Pipe: hard clash, 100 mm deep, 2000 cm³")

	outcome := viewpoint.Apply(v, &topic.Viewpoints[0].Scene)
	equal(t, "the notes on its viewpoint", len(outcome.Notes()), 0)
	equal(t, "the selection", viewtest.Names(v.Selection()...), "Wall Pipe")

	if middle, _ := v.Camera.Project(geom.V3(3.05, 0.1, 1.05)); middle.Dist(v.Camera.Viewport.Scale(0.5)) > 1 || !topic.Viewpoints[0].HasSnapshot() {
		t.Errorf("the clash is at the pixel %v, or has no snapshot", middle)
	}
}

// Topics that earlier releases have sent are found again by these.
func TestTheGUIDOfAClashFollowsFromItsTestAndItsGlobalIds(t *testing.T) {
	set, _ := madeOfClashes(t, bcf.Set{}, EachFinding, clashtest.Pipe)
	equal(t, "the GUID", set.Topics[0].GUID, "f02395e4-171c-5c2a-9217-7841a3a17df7")

	v := viewtest.OpenText(t, clashtest.Text("b", clashtest.Pipe), clashtest.Text("a", clashtest.Wall))
	for name, same := range map[string]bool{"": true, "Services": false} {
		result, err := coordination.Run(t.Context(), v, clash.Test{Name: name})
		must(t, err)

		other, _ := made(t, bcf.Set{}, v, SourceOf(findings.NewList(result.Report(v.Units)), EachFinding))
		equal(t, "whether the files in the other order give it, in the test "+name, other.Topics[0].GUID == set.Topics[0].GUID, same)
	}
}

func TestRunningAgainUpdatesTopicsAndKeepsWhatPeopleDid(t *testing.T) {
	set, _ := madeOfClashes(t, bcf.Set{}, EachFinding, clashtest.Duct, clashtest.Pipe)
	again, tally := madeOfClashes(t, set, EachFinding, clashtest.Pipe, clashtest.Duct)
	equal(t, "the tally of the same run", tally, "0 new topics, 2 unchanged")
	equal(t, "whether the topics are the same", slices.Equal(again.Topics, set.Topics), true)

	edited := set.Topics[0].Clone()
	edited.Title, edited.Description, edited.Status = "Ours", "Our words", "In Progress"

	wider, thicker := clashtest.Duct, clashtest.Pipe
	wider.Blocks, thicker.Blocks = clashtest.Block(1, -1, 1, 0.6, 2, 0.4), clashtest.Block(3, -1, 1, 0.15, 2, 0.15)
	set, tally = madeOfClashes(t, set.With(edited), EachFinding, wider, thicker)
	equal(t, "the tally", tally, "0 new topics, 2 updated")

	duct, pipe := set.Topics[0], set.Topics[1]
	equal(t, "the edited topic", duct.Title+duct.Description+duct.Status+"|"+commentsOf(duct), "OursOur wordsIn Progress|Wall and Duct: hard clash, 200 mm deep, 0.0480 m³")
	equal(t, "the other", pipe.Description+commentsOf(pipe), "Wall and Pipe: hard clash, 150 mm deep, 4500 cm³")
	equal(t, "their viewpoints", [2]int{len(duct.Viewpoints), len(pipe.Viewpoints)}, [2]int{2, 1})

	for range 2 {
		set, tally = madeOfClashes(t, set, EachFinding, wider)
		equal(t, "the tally with one mended", tally, "0 new topics, 1 unchanged, 1 no longer found")
	}
	set, _ = madeOfClashes(t, set, EachFinding, wider, thicker)
	equal(t, "the comments on one that went and came", commentsOf(set.Topics[1])+" "+set.Topics[1].Status, goneText+"|"+foundText+" Open")
}

func TestAGroupKeepsItsTopicAsItsClashesAreMended(t *testing.T) {
	for _, left := range []clashtest.Part{clashtest.Duct, clashtest.Pipe} {
		set, tally := madeOfClashes(t, bcf.Set{}, EachGroup, clashtest.Duct, clashtest.Pipe)
		equal(t, "the first tally", tally+": "+set.Topics[0].Title, "1 new topic: Clashes: Wall")

		for _, want := range []string{"0 new topics, 1 updated", "0 new topics, 1 unchanged"} {
			set, tally = madeOfClashes(t, set, EachGroup, left)
			equal(t, "the tally", tally, want)
		}
	}
}

func TestApprovedAndFilteredClashesAreNeitherSentNorTakenForGone(t *testing.T) {
	v, r := clashing(t, clashtest.Duct, clashtest.Pipe)
	all, _ := made(t, bcf.Set{}, v, SourceOf(findings.NewList(r), EachFinding))

	list := findings.NewList(r)
	list.SetFilter("Pipe")
	_, tally := made(t, all, v, SourceOf(list, EachFinding))
	equal(t, "the tally with a filter", tally, "0 new topics, 1 unchanged")

	r.Groups[0].Findings[0].Accepted = true
	_, tally = made(t, bcf.Set{}, v, SourceOf(findings.NewList(r), EachFinding))
	equal(t, "the tally with one approved", tally, "1 new topic, 1 left out as approved")
}

func TestAChangeIsShownInItsOwnRevision(t *testing.T) {
	v := viewtest.OpenText(t, clashtest.Text("a", clashtest.Wall, clashtest.Duct), clashtest.Text("a", clashtest.Wall))
	must(t, revisions.Choose(v, v.Documents[0], v.Documents[1]))
	result, err := revisions.Run(t.Context(), v)
	must(t, err)

	set, _ := made(t, bcf.Set{}, v, SourceOf(findings.NewList(result.Report(v.Units)), EachFinding))
	topic := set.Topics[0]
	equal(t, "the topic", topic.Type+"|"+topic.Title+"|"+namesOf(topic.Models), "Change|"+compare.Removed.String()+": Duct|1.ifc")
	equal(t, "the elements that it shows", len(topic.Viewpoints[0].Scene.Selected), 1)
}

func TestAFindingWithNoElementShowsTheWholeModel(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	r := &report.Report{Title: "Check", Models: v.Models(), Groups: []report.Group{{Name: "Units", Findings: []report.Finding{{Message: "no unit"}}}}}

	set, _ := made(t, bcf.Set{}, v, SourceOf(findings.NewList(r), EachGroup))
	outcome := viewpoint.Apply(v, &set.Topics[0].Viewpoints[0].Scene)
	equal(t, "the outcome", outcome, viewpoint.Outcome{})
	equal(t, "what is shown", viewtest.Shown(v), viewtest.AtFirst)
}
