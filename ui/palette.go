package ui

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/ui/kit"
)

// palette finds a command by any word of it and runs it, or asks for a command's argument.
type palette struct {
	open    bool
	asking  *action.Command // the command whose argument is being typed, or nil
	input   kit.Field
	choices []string // for the argument
	cursor  int
}

// offer is a line of the palette.
type offer struct {
	kit.Entry
	remark, help string
	take         func()
}

const paletteRow = 34

func (p *palette) show(asking *action.Command) {
	*p = palette{open: true, asking: asking, input: kit.Field{Focus: true}}
	if asking != nil && asking.Args[0].Choices != nil {
		p.choices = asking.Args[0].Choices()
	}
}

func (p *palette) offers(u *UI) (offers []offer) {
	text := strings.TrimSpace(p.input.Text)
	if p.asking != nil {
		return p.answers(u, text)
	}

	var unavailable []offer
	for _, c := range u.commands.Search(text) {
		o := offer{kit.Entry{Title: c.Title, Key: keyOf(c), Icon: c.Icon, State: stateOf(c)}, strings.ReplaceAll(c.Menu, "/", " › "), c.Help, func() { u.invoke(c) }}
		if o.Disabled {
			unavailable = append(unavailable, o)
		} else {
			offers = append(offers, o)
		}
	}

	if c, args, err := u.commands.Parse(text); err == nil && len(args) > 0 {
		place := 0
		if len(offers) > 0 && hasWords(offers[0].Title, text) { // "show all" means the command of that title
			place = 1
		}
		offers = slices.Insert(offers, place, offer{kit.Entry{Title: text, Icon: icon.Commands}, "Run as typed", c.Help, func() { u.runLine(text) }})
	}
	return append(offers, unavailable...)
}

// hasWords reports whether a title holds each word of text, in any case.
func hasWords(title, text string) bool {
	title = strings.ToLower(title)
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(text)), func(word string) bool { return !strings.Contains(title, word) })
}

// answers lists the choices that hold text, and then text itself.
func (p *palette) answers(u *UI, text string) (offers []offer) {
	c := p.asking
	for _, choice := range p.choices {
		if strings.Contains(strings.ToLower(choice), strings.ToLower(text)) {
			offers = append(offers, offer{kit.Entry{Title: choice}, "", c.Help, func() { u.run(c.Name, choice) }})
		}
	}
	typed := offer{kit.Entry{Title: c.Name + " " + text, Icon: icon.Commands}, "Run as typed", c.Help, func() { u.runLine(c.Name + " " + text) }}
	if text == "" {
		typed.Title, typed.remark, typed.Disabled = c.Usage(), "", true
	}
	return append(offers, typed)
}

func (p *palette) draw(u *UI) {
	u.Dialogue("palette", &p.open, 600, 460, func() {
		r, hint := u.Row(52), "Type a command"
		u.IconSized(r.CutLeft(u.Px(32)), icon.Search, u.Faint, 20)
		if p.asking != nil {
			r.CutLeft(u.Px(4))
			u.TextLeft(&r, p.asking.Title, kit.Heading, u.Accent)
			hint = strings.ToLower(p.asking.Args[0].Name)
		}

		e := u.BareField(r.Inset(u.Px(4), 0), &p.input, kit.Lead, hint)
		p.input.Focus = !p.input.Active && !imgui.IsAnyMouseDown()
		u.Rule(u.Strip(u.Px(kit.Gap)))
		offers := p.offers(u)
		moved := p.moveCursor(len(offers), e.Changed)
		u.Scrolling("offers", -u.Px(52), func() {
			if len(offers) == 0 {
				u.EmptyState(icon.Commands, "No such command", "Try another word for it.")
			} else if moved {
				u.ScrollTo(p.cursor, paletteRow)
			}
			u.List(len(offers), paletteRow, func(i int, r kit.Rect) { p.drawOffer(u, offers[i], i, r) })
		})

		if len(offers) > 0 {
			p.drawHelp(u, offers[p.cursor].help)
			if e.Entered {
				p.take(u, offers[p.cursor])
			}
		}
	})
}

func (p *palette) moveCursor(count int, toTop bool) (moved bool) {
	before := p.cursor
	switch {
	case toTop:
		p.cursor = 0
	case imgui.IsKeyPressedBool(imgui.KeyDownArrow):
		p.cursor++
	case imgui.IsKeyPressedBool(imgui.KeyUpArrow):
		p.cursor--
	}
	p.cursor = max(0, min(p.cursor, count-1))
	return toTop || p.cursor != before
}

func (p *palette) drawOffer(u *UI, o offer, index int, r kit.Rect) {
	if u.Sense("offer", r).Clicked {
		p.take(u, o)
	}

	r = u.RowBackground(r, index == p.cursor)
	if o.On && o.Icon == icon.None {
		o.Icon = icon.Tick
	}

	u.Icon(r.CutLeft(u.Px(36)), o.Icon, u.InkFor(o.State, u.Muted))
	r = r.Inset(u.Px(2), 0)
	u.KeyCap(&r, o.Key)
	u.TextLeft(&r, o.Title, kit.Body, u.InkFor(kit.State{Disabled: o.Disabled}, u.Ink))
	u.Text(r, o.remark, kit.Caption, u.Faint)
}

func (p *palette) drawHelp(u *UI, help string) {
	r := u.Remaining()
	u.Rule(r)
	r = r.Inset(u.Px(18), 0)
	lines := u.WrapWithin(help, kit.Caption, r.W, 3)
	r = r.Centred(r.W, float32(len(lines))*u.Leading(kit.Caption))
	u.Lines(&r, lines, kit.Caption, u.Muted, kit.Left)
}

func (p *palette) take(u *UI, o offer) {
	if !o.Disabled {
		p.open = false
		u.later(o.take)
	}
}
