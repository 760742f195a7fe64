package ui

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/action"
	"lintel/ui/icon"
)

// palette finds a command by any word of it and runs it, or asks for a command's argument.
type palette struct {
	open    bool
	asking  *action.Command // the command whose argument is being typed, or nil
	input   field
	choices []string // for the argument
	cursor  int
}

// offer is a line of the palette.
type offer struct {
	entry
	remark, help string
	take         func()
}

const paletteRow = 34

func (p *palette) show(asking *action.Command) {
	*p = palette{open: true, asking: asking, input: field{focus: true}}
	if asking != nil && asking.Args[0].Choices != nil {
		p.choices = asking.Args[0].Choices()
	}
}

func (p *palette) offers(u *UI) (offers []offer) {
	text := strings.TrimSpace(p.input.text)
	if p.asking != nil {
		return p.answers(u, text)
	}
	var unavailable []offer
	for _, c := range u.commands.Search(text) {
		o := offer{entry{c.Title, keyOf(c), commandIcons[c.Name], stateOf(c)}, strings.ReplaceAll(c.Menu, "/", " › "), c.Help, func() { u.invoke(c) }}
		if o.disabled {
			unavailable = append(unavailable, o)
		} else {
			offers = append(offers, o)
		}
	}
	if c, args, err := u.commands.Parse(text); err == nil && len(args) > 0 {
		place := 0
		if len(offers) > 0 && hasWords(offers[0].title, text) { // "show all" means the command of that title
			place = 1
		}
		offers = slices.Insert(offers, place, offer{entry{title: text, icon: icon.Commands}, "Run as typed", c.Help, func() { u.runLine(text) }})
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
			offers = append(offers, offer{entry{title: choice}, "", c.Help, func() { u.run(c.Name, choice) }})
		}
	}
	typed := offer{entry{title: c.Name + " " + text, icon: icon.Commands}, "Run as typed", c.Help, func() { u.runLine(c.Name + " " + text) }}
	if text == "" {
		typed.title, typed.remark, typed.disabled = c.Usage(), "", true
	}
	return append(offers, typed)
}

func (p *palette) draw(u *UI) {
	u.dialogue("palette", &p.open, 600, 460, func() {
		r, hint := u.row(52), "Type a command"
		u.iconSized(r.cutLeft(u.px(32)), icon.Search, u.faint, 20)
		if p.asking != nil {
			r.cutLeft(u.px(4))
			u.textLeft(&r, p.asking.Title, heading, u.accent)
			hint = strings.ToLower(p.asking.Args[0].Name)
		}
		e := u.bareField(r.inset(u.px(4), 0), &p.input, lead, hint)
		p.input.focus = !p.input.active && !imgui.IsAnyMouseDown()
		u.rule(u.strip(u.px(gap)))
		offers := p.offers(u)
		moved := p.moveCursor(len(offers), e.changed)
		u.scrolling("offers", -u.px(52), func() {
			if len(offers) == 0 {
				u.emptyState(icon.Commands, "No such command", "Try another word for it.")
			} else if moved {
				u.scrollTo(p.cursor, paletteRow)
			}
			u.list(len(offers), paletteRow, func(i int, r rect) { p.drawOffer(u, offers[i], i, r) })
		})
		if len(offers) > 0 {
			p.drawHelp(u, offers[p.cursor].help)
			if e.entered {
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

func (p *palette) drawOffer(u *UI, o offer, index int, r rect) {
	if u.sense("offer", r).clicked {
		p.take(u, o)
	}
	r = u.rowBackground(r, index == p.cursor)
	if o.on && o.icon == icon.None {
		o.icon = icon.Tick
	}
	u.icon(r.cutLeft(u.px(36)), o.icon, u.inkFor(o.state, u.muted))
	r = r.inset(u.px(2), 0)
	u.keyCap(&r, o.key)
	u.textLeft(&r, o.title, body, u.inkFor(state{disabled: o.disabled}, u.ink))
	u.text(r, o.remark, caption, u.faint)
}

func (p *palette) drawHelp(u *UI, help string) {
	r := u.remaining()
	u.rule(r)
	r = r.inset(u.px(18), 0)
	lines := u.wrapWithin(help, caption, r.w, 3)
	r = r.centred(r.w, float32(len(lines))*u.leading(caption))
	u.lines(&r, lines, caption, u.muted, left)
}

func (p *palette) take(u *UI, o offer) {
	if !o.disabled {
		p.open = false
		u.later(o.take)
	}
}
