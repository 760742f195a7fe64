package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/report"
	"lintel/model/topics"
	"lintel/ui/kit"
)

const topicsTitle = "Topics"

// topicsPanel lists the topics, or shows one of them.
type topicsPanel struct {
	atTopic  bool
	page     topicPage
	words    kit.Field
	revealed bcf.GUID // the topic that the list was last scrolled to

	// missing lists the models that counted names and that are not open.
	missing string
	counted []*bcf.Topic
}

func (p *topicsPanel) reset(*UI) { p.counted, p.missing = nil, "" }

// drawAlone fills the window while there are topics but no model.
func (p *topicsPanel) drawAlone(u *UI, window kit.Rect) {
	column := window.Centred(min(u.Px(560), window.W), window.H)
	imgui.SetCursorScreenPos(column.Min())
	if imgui.BeginChildStrV("alone", column.Size(), 0, imgui.WindowFlagsNoScrollbar) {
		p.draw(u)
	}
	imgui.EndChild()

	stack := window.Inset(0, u.Px(24))
	u.drawJobs(&stack)
	u.toasts.draw(&u.Kit, stack)
}

func (p *topicsPanel) draw(u *UI) {
	p.drawFileRow(u, u.Row(44).Inset(0, u.Px(8)))
	if !u.desk.InUse() {
		u.EmptyState(icon.Topic, "No topics yet", "Press P to make one of the view, make them from the findings of a check, or drop a BCF file here.")
		return
	}

	p.drawNotices(u)
	if t := u.desk.Chosen(); t != nil && p.atTopic {
		p.page.draw(u, t)
		return
	}

	p.drawFilters(u, u.Row(36).Inset(0, u.Px(4)))
	switch {
	case len(u.desk.Listed()) > 0:
		u.Scrolling("list", 0, func() { p.drawList(u) })
	case len(u.desk.Set().Topics) > 0:
		u.EmptyState(icon.Search, "No topic matches", "The filter asks for "+u.desk.Filter().String()+".")
	default:
		u.EmptyState(icon.Topic, "No topics", "Press P to make one of the view.")
	}
}

func (p *topicsPanel) drawFileRow(u *UI, r kit.Rect) {
	more := r.CutRight(r.H)
	if u.IconButton(more, icon.More, kit.Tip{Title: "More about topics"}, kit.State{}) {
		imgui.OpenPopupStr("more")
	}
	u.MenuAt("more", more, kit.MenuWidth, u.drawTopicsMenu)
	u.commandButton(r.CutRight(r.H), "new-topic")
	r.CutRight(u.Px(kit.Gap))

	if !u.desk.InUse() {
		if u.ButtonRight(&r, kit.Button{Title: "Open…", Icon: icon.Open}) {
			u.invoke(u.command("open-bcf"))
		}
		return
	}

	if !u.desk.Unsaved() {
		u.TextRight(&r, "Saved", kit.Caption, u.Faint)
	} else if u.ButtonRight(&r, kit.Button{Title: "Save", Primary: true}) {
		u.saveTopics(nil)
	}

	if notes := u.desk.Notes(); len(notes) > 0 {
		u.Sign(r.CutLeft(u.Px(22)), icon.Warning, kit.Tip{Title: "The file has faults", Detail: strings.Join(notes[:min(len(notes), 8)], "\n")})
	}
	u.Text(r, u.desk.Name(), kit.Strong, u.Ink)
}

func (u *UI) drawTopicsMenu() {
	inUse := kit.State{Disabled: !u.desk.InUse()}

	u.commandEntries("open-bcf", "import-bcf")
	if u.MenuEntry(kit.Entry{Title: "Save as…", Icon: icon.Save, State: inUse}) {
		u.saveTopicsAs(nil)
	}

	u.Submenu(kit.Entry{Title: "Export the list", Icon: icon.Export, State: inUse}, func() {
		for _, c := range u.commands.Commands {
			if c.Group == topics.WritersGroup {
				u.commandEntry(c)
			}
		}
	})
	u.commandEntries("", "pins", "bcf-version", "author", "", "restore-deleted", "close-bcf")
}

// drawNotices names the models that are missing, and offers to take back a deletion.
func (p *topicsPanel) drawNotices(u *UI) {
	if all := u.desk.Set().Topics; !same(all, p.counted) {
		p.counted, p.missing = all, u.desk.MissingModels()
	}

	found := len(u.desk.FoundModels()) > 0
	switch {
	case u.view.Reading():
	case p.missing != "" && found, found && len(u.documents) == 0:
		if u.drawPanelNotice("Not open: "+cmp.Or(p.missing, "the models"), "Open them") {
			u.run("open-topic-models")
		}
	case p.missing != "":
		if u.drawPanelNotice("Not open: "+p.missing, "Find…") {
			u.invoke(u.command("add"))
		}
	case len(u.documents) == 0:
		if u.drawPanelNotice("No model is open, and the topics name none.", "Find…") {
			u.invoke(u.command("add"))
		}
	}

	if deletion, fresh := u.desk.LastDeletion(); fresh && deletion.Latest && u.drawPanelNotice("Deleted "+deletion.What, "Bring back") {
		u.run("restore-deleted")
	}
}

// drawPanelNotice adds a line or two with a link, and reports a click on that.
func (u *UI) drawPanelNotice(text, verb string) bool {
	link := u.TextWidth(verb, kit.Label) + u.Px(16)
	lines := u.WrapWithin(text, kit.Caption, u.Remaining().W-link-u.Px(2*kit.Margin+16), 3)

	r := u.Strip(float32(len(lines))*u.Leading(kit.Caption)+u.Px(14)).Inset(u.Px(kit.Margin), 0)
	u.Space(kit.Gap)
	u.Fill(r, u.Sunken, kit.CornerRadius)

	r = r.Inset(u.Px(4), u.Px(7))
	clicked := u.Link(r.CutRight(link), verb)
	r.CutLeft(u.Px(4))
	u.Lines(&r, lines, kit.Caption, u.Muted, kit.Left)
	return clicked
}

// filterFields are those that the window filters by.
var filterFields = []bcf.Field{bcf.Status, bcf.Type, bcf.Priority, bcf.Assignee, bcf.Labels}

func (p *topicsPanel) drawFilters(u *UI, r kit.Rect) {
	filter, all := u.desk.Filter(), len(u.desk.Set().Topics)

	count := report.Counted(all, "topic")
	if listed := len(u.desk.Listed()); listed < all {
		count = report.Grouped(listed) + " of " + report.Grouped(all)
	}
	u.TextRight(&r, count, kit.Caption, u.Muted)

	button := r.CutRight(r.H)
	r.CutRight(u.Px(4))
	tip, state := kit.Tip{Title: "Filter the topics", Detail: filter.String()}, kit.State{On: filter.Values != bcf.Filter{}.Values}
	if u.IconButton(button, icon.Filter, tip, state) {
		imgui.OpenPopupStr("filters")
	}

	u.MenuAt("filters", button, 240, func() {
		for _, f := range filterFields {
			entry := kit.Entry{Title: kit.Sentence(f.String()), Key: filter.Values[f], State: kit.State{On: filter.Values[f] != ""}}
			u.Submenu(entry, func() { drawFilterValues(u, f) })
		}

		u.MenuRule()
		if u.MenuEntry(kit.Entry{Title: "List all topics"}) {
			u.later(func() { u.desk.SetFilter(bcf.Filter{}) })
		}
	})

	p.words.Text = filter.Words
	if u.Field(r, &p.words, icon.Search, "Search the topics").Changed {
		filter.Words = p.words.Text
		u.later(func() { u.desk.SetFilter(filter) })
	}
}

func drawFilterValues(u *UI, f bcf.Field) {
	filter := u.desk.Filter()

	for _, value := range slices.Concat([]string{""}, u.desk.Set().Used(f), []string{bcf.NoValue}) {
		if u.MenuEntry(kit.Entry{Title: cmp.Or(value, "Any"), State: kit.State{On: filter.Values[f] == value}}) {
			changed := filter
			changed.Values[f] = value
			u.later(func() { u.desk.SetFilter(changed) })
		}
	}
}

func (p *topicsPanel) drawList(u *UI) {
	const height = 72

	listed, chosen := u.desk.Listed(), u.desk.Chosen()
	if chosen != nil && chosen.GUID != p.revealed {
		p.revealed = chosen.GUID
		u.ScrollTo(max(slices.Index(listed, chosen), 0), height)
	}

	u.List(len(listed), height, func(i int, r kit.Rect) {
		t := listed[i]
		if u.Sense("topic", r).Clicked {
			u.showTopic(t, 0)
		}

		r = u.RowBackground(r, t == chosen).Inset(u.Px(2), u.Px(6))
		u.snapshots.draw(u, r.CutLeft(u.Px(96)), t.Cover(), thumbnailSide)
		r.CutLeft(u.Px(10))
		drawTopicFacts(u, r.CutBottom(u.Px(20)), t)

		title := fmt.Sprintf("%d. %s", u.desk.Number(t), topics.TitleOf(t))
		u.Lines(&r, u.WrapWithin(title, kit.Strong, r.W, 2), kit.Strong, u.Ink, kit.Left)
	})
}

func drawTopicFacts(u *UI, r kit.Rect, t *bcf.Topic) {
	said := 0
	for _, c := range t.Comments {
		if c.Text != "" {
			said++
		}
	}

	if said > 0 {
		u.TextRight(&r, report.Grouped(said), kit.Caption, u.Faint)
		u.IconSized(r.CutRight(u.Px(12)), icon.Topic, u.Faint, 13)
		r.CutRight(u.Px(kit.Gap))
	}

	dot := r.CutLeft(u.Px(13))
	u.Canvas().AddCircleFilled(kit.At(dot.X+u.Px(4), dot.Centre().Y), u.Px(4), u.inkOfTopic(t))

	facts := slices.DeleteFunc([]string{t.Status, t.Priority, t.Assignee}, func(fact string) bool { return fact == "" })
	u.Text(r, strings.Join(facts, " · "), kit.Caption, u.Muted)
}

func (u *UI) inkOfTopic(t *bcf.Topic) kit.Colour {
	if t.Settled() {
		return u.Good
	}
	return measureInk
}

// showTopic turns to a topic, and shows one of its viewpoints.
func (u *UI) showTopic(t *bcf.Topic, viewpoint int) {
	u.run("topic", string(t.GUID), fmt.Sprint(viewpoint+1))
}
