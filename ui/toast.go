package ui

import (
	"slices"
	"strconv"
	"time"

	"lintel/geom/icon"
	"lintel/model/step"
	"lintel/ui/kit"
)

// toast is a message that floats over the picture for a while. An error stays until it is dismissed.
type toast struct {
	severity step.Severity
	text     string
	until    time.Time // zero until it has been drawn
}

type toasts struct{ shown []toast }

const maxToasts = 4

// Tell shows a message.
func (u *UI) Tell(severity step.Severity, text string) {
	text = kit.Sentence(text)
	shown := slices.DeleteFunc(u.toasts.shown, func(t toast) bool { return t.text == text || t.severity == step.Note })
	shown = append(shown, toast{severity: severity, text: text})
	u.toasts.shown = shown[max(0, len(shown)-maxToasts):]
	u.WakeAt(u.Now)
}

// readingTime is how long a toast stays.
func (t toast) readingTime() time.Duration {
	return time.Duration(2+4*int(t.severity))*time.Second + time.Duration(len(t.text))*50*time.Millisecond
}

// draw stacks the toasts upwards from the foot of area.
func (s *toasts) draw(k *kit.Kit, area kit.Rect) {
	for i := len(s.shown) - 1; i >= 0; i-- {
		t := &s.shown[i]
		if t.until.IsZero() {
			t.until = k.Now.Add(t.readingTime())
		}

		lasting := t.severity == step.Error
		if !lasting && k.Now.After(t.until) || t.draw(k, "toast"+strconv.Itoa(i), &area) {
			s.shown = slices.Delete(s.shown, i, i+1)
			k.WakeAt(k.Now)
		} else if !lasting {
			k.WakeAt(t.until)
		}
	}
}

func (t *toast) draw(k *kit.Kit, id string, area *kit.Rect) (dismissed bool) {
	frame := k.Px(84)
	lines := k.Wrap(t.text, kit.Body, min(k.Px(520), area.W-frame-k.Px(24)))
	var width float32
	for _, line := range lines {
		width = max(width, k.TextWidth(line, kit.Body))
	}

	height := float32(len(lines))*k.Leading(kit.Body) + k.Px(20)
	r := area.CutBottom(height).Centred(width+frame, height)
	area.CutBottom(k.Px(8))
	k.Floating(id, r, func() {
		sign, ink := k.SeverityLook(t.severity)
		k.Icon(r.CutLeft(k.Px(40)), sign, ink)
		r.CutRight(k.Px(8))
		dismissed = k.SmallButton(&r, icon.Close, "Dismiss")
		r.CutTop(k.Px(10))
		k.Lines(&r, lines, kit.Body, k.Ink, kit.Left)
	})

	return dismissed
}
