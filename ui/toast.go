package ui

import (
	"slices"
	"strconv"
	"time"

	"lintel/model/step"
	"lintel/ui/icon"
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
	text = sentence(text)
	shown := slices.DeleteFunc(u.toasts.shown, func(t toast) bool { return t.text == text || t.severity == step.Note })
	shown = append(shown, toast{severity: severity, text: text})
	u.toasts.shown = shown[max(0, len(shown)-maxToasts):]
	u.wakeAt(u.now)
}

// readingTime is how long a toast stays.
func (t toast) readingTime() time.Duration {
	return time.Duration(2+4*int(t.severity))*time.Second + time.Duration(len(t.text))*50*time.Millisecond
}

// draw stacks the toasts upwards from the foot of area.
func (s *toasts) draw(k *kit, area rect) {
	for i := len(s.shown) - 1; i >= 0; i-- {
		t := &s.shown[i]
		if t.until.IsZero() {
			t.until = k.now.Add(t.readingTime())
		}
		lasting := t.severity == step.Error
		if !lasting && k.now.After(t.until) || t.draw(k, "toast"+strconv.Itoa(i), &area) {
			s.shown = slices.Delete(s.shown, i, i+1)
			k.wakeAt(k.now)
		} else if !lasting {
			k.wakeAt(t.until)
		}
	}
}

func (t *toast) draw(k *kit, id string, area *rect) (dismissed bool) {
	frame := k.px(84)
	lines := k.wrap(t.text, body, min(k.px(520), area.w-frame-k.px(24)))
	var width float32
	for _, line := range lines {
		width = max(width, k.textWidth(line, body))
	}
	height := float32(len(lines))*k.leading(body) + k.px(20)
	r := area.cutBottom(height).centred(width+frame, height)
	area.cutBottom(k.px(8))
	k.floating(id, r, func() {
		sign, ink := k.severityLook(t.severity)
		k.icon(r.cutLeft(k.px(40)), sign, ink)
		r.cutRight(k.px(8))
		dismissed = k.smallButton(&r, icon.Close, "Dismiss")
		r.cutTop(k.px(10))
		k.lines(&r, lines, body, k.ink, left)
	})
	return dismissed
}
