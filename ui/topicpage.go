package ui

import (
	"cmp"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/topics"
	"lintel/ui/kit"
)

// topicPage shows one topic: its viewpoints, its fields and its comments.
type topicPage struct {
	guid    bcf.GUID
	form    topicForm
	comment kit.Field
	wrapped map[wrapKey][]string
}

type wrapKey struct {
	text         string
	width, scale float32
}

func (p *topicPage) draw(u *UI, t *bcf.Topic) {
	if t.GUID != p.guid {
		*p = topicPage{guid: t.GUID, wrapped: map[wrapKey][]string{}}
	}

	p.drawControls(u, t, u.Row(32).Inset(-u.Px(4), u.Px(2)))
	u.Rule(u.Strip(u.Hairline()))

	imgui.PushIDStr(string(t.GUID)) // so that neither the scroll nor a field that is being typed in carries over
	u.Scrolling("topic", 0, func() {
		u.Space(10)
		p.drawViewpoints(u, t)
		p.form.draw(u, t)
		p.drawReferences(u, t)
		p.drawComments(u, t)
	})
	imgui.PopID()
}

func (p *topicPage) drawControls(u *UI, t *bcf.Topic, r kit.Rect) {
	if u.IconButton(r.CutLeft(r.H), icon.ArrowLeft, kit.Tip{Title: "Back to the list"}, kit.State{}) {
		u.desk.Post()
		u.topics.atTopic = false
	}

	for _, name := range [...]string{"delete-topic", "next-topic", "previous-topic"} {
		u.commandButton(r.CutRight(r.H), name)
	}

	place := fmt.Sprintf("Topic %d of %d", u.desk.Number(t), len(u.desk.Set().Topics))
	if t.ServerID != "" {
		place += " · #" + t.ServerID
	}
	u.Text(r.Inset(u.Px(4), 0), place, kit.Label, u.Muted)
}

func (p *topicPage) drawViewpoints(u *UI, t *bcf.Topic) {
	const shape, tallest = 0.625, 260

	current := u.desk.Viewpoint()
	if len(t.Viewpoints) > 0 {
		r := u.Strip(min(kit.Whole((u.Remaining().W-u.Px(2*kit.Margin))*shape), u.Px(tallest))).Inset(u.Px(kit.Margin), 0)
		u.snapshots.draw(u, r, t.Viewpoints[current], 4*thumbnailSide)
		u.Announce("Snapshot", r)

		touch := u.Sense("snapshot", r)
		if touch.Hovered && len(u.documents) > 0 {
			u.OfferTip(r, kit.Tip{Title: "Show this viewpoint"})
			imgui.SetMouseCursor(imgui.MouseCursorHand)
		}
		if touch.Clicked {
			u.showTopic(t, current)
		}
	}

	r := u.Row(36).Inset(0, u.Px(4))
	if len(t.Viewpoints) > 0 {
		u.commandButton(r.CutRight(r.H), "delete-viewpoint")
		about := kit.Tip{Title: "Draw on it", Detail: "Opens the snapshot large, to draw arrows, boxes and text."}
		if u.IconButton(r.CutRight(r.H), icon.Pencil, about, kit.State{Disabled: !t.Viewpoints[current].HasSnapshot()}) {
			u.editor.start(topics.ChosenTopic)
		}
	}
	u.commandButton(r.CutRight(r.H), "add-viewpoint")

	if len(t.Viewpoints) < 2 {
		u.Text(r, strings.Trim(t.Created.Author+", "+t.Created.Date.Day(), ", "), kit.Caption, u.Faint)
		return
	}

	u.DropDown(&r, "viewpoints", fmt.Sprintf("Viewpoint %d of %d", current+1, len(t.Viewpoints)), 200, func() {
		for i := range t.Viewpoints {
			if u.MenuEntry(kit.Entry{Title: "Viewpoint " + strconv.Itoa(i+1), State: kit.State{On: i == current}}) {
				u.showTopic(t, i)
			}
		}
	})
}

// drawReferences lists links and documents as text. They come from a stranger, so none is ever opened.
func (p *topicPage) drawReferences(u *UI, t *bcf.Topic) {
	line := func(i int, sign icon.Icon, text string) (clicked bool) {
		imgui.PushIDStr(fmt.Sprint(sign, i))
		defer imgui.PopID()

		r := u.Row(22)
		clicked = u.Sense("reference", r).Clicked
		u.IconSized(r.CutLeft(u.Px(20)), sign, u.Faint, 14)
		u.Text(r, text, kit.Caption, u.Muted)
		return clicked
	}

	for i, link := range t.Links {
		if line(i, icon.Link, link) {
			u.copyText(link)
		}
	}

	for i, d := range t.Documents {
		name := cmp.Or(d.Source.Address, d.Source.File.Name, path.Base(d.Source.File.Path))
		if line(i, icon.File, strings.Trim(d.Description+": "+name, ": ")) {
			u.copyText(name)
		}
	}

	for i, guid := range t.Related {
		if related := u.desk.Set().Find(guid); related == nil {
			line(i, icon.Topic, "A related topic, which is not in this file")
		} else if line(i, icon.Topic, "Related: "+topics.TitleOf(related)) {
			u.showTopic(related, 0)
		}
	}
}

func (p *topicPage) drawComments(u *UI, t *bcf.Topic) {
	draft := u.desk.Draft()
	for i, c := range t.Comments {
		if c.GUID != draft.GUID && c.Text != "" {
			imgui.PushIDInt(int32(i))
			p.drawComment(u, t, i)
			imgui.PopID()
		}
	}

	u.Space(10)
	if !p.comment.Active {
		p.comment.Text = draft.Text
	}

	typed := u.TextArea(&p.comment, kit.AreaLook{Hint: "Write a comment", Face: kit.Body, Lines: 2})
	if text := p.comment.Text; typed.Changed {
		u.later(func() { u.tellOutcome("", u.desk.Type(text)) })
	}

	r := u.Row(44).Inset(0, u.Px(8))
	if u.ButtonRight(&r, kit.Button{Title: "Comment", Primary: true, Disabled: draft.Text == ""}) || typed.Entered {
		imgui.InternalClearActiveID()
		u.later(u.desk.Post)
	}
	u.drawSignature(r)
}

// drawSignature says under what name the user writes. A click changes it.
func (u *UI) drawSignature(r kit.Rect) {
	touch := u.Sense("signature", r)
	if touch.Hovered {
		u.OfferTip(r, kit.Tip{Title: "Click to change your name"})
	}
	if touch.Clicked {
		u.invoke(u.command("author"))
	}
	u.Text(r, "As "+u.desk.Signature(), kit.Caption, u.Faint)
}

func (p *topicPage) drawComment(u *UI, t *bcf.Topic, position int) {
	c := t.Comments[position]

	u.Space(kit.Gap)
	u.Rule(u.Row(1))
	r := u.Row(28)
	if u.Hovering(r) && u.SmallButton(&r, icon.Bin, "Delete the comment") {
		u.run("delete-comment", strconv.Itoa(position+1))
	}
	if at := t.ViewpointAt(c.Viewpoint); at >= 0 && len(t.Viewpoints) > 1 && u.SmallButton(&r, icon.Show, "Show its viewpoint") {
		u.showTopic(t, at)
	}

	u.TextRight(&r, c.Created.Date.Minute(), kit.Caption, u.Faint)
	u.Text(r, c.Created.Author, kit.Label, u.Muted)

	// Wrapping is slow, so it is done once for each width.
	const plenty = 2000
	if len(p.wrapped) > plenty {
		clear(p.wrapped)
	}

	key := wrapKey{c.Text, u.Remaining().W - u.Px(2*kit.Margin), u.Scale}
	if p.wrapped[key] == nil {
		p.wrapped[key] = u.WrapAll(shortened(c.Text), kit.Body, key.width)
	}

	lines := p.wrapped[key]
	if r := u.Strip(float32(len(lines))*u.Leading(kit.Body)).Inset(u.Px(kit.Margin), 0); imgui.IsRectVisibleVec2(r.Min(), r.Max()) {
		u.Lines(&r, lines, kit.Body, u.Ink, kit.Left)
	}
}

// maxShownText is the bytes of one text that the window lays out: some ten pages.
const maxShownText = 30_000

func shortened(text string) string {
	if len(text) <= maxShownText {
		return text
	}
	return strings.ToValidUTF8(text[:maxShownText], "") + "…\n(An export of the list has the rest.)"
}
