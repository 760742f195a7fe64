package app

import "github.com/AllenDang/cimgui-go/imgui"

// eventKind says how an event must be spaced from its neighbours.
type eventKind uint8

const (
	plainEvent eventKind = iota
	moveEvent
	clickEvent    // comes a frame after a move: ImGui's tabs take a click only once they have been hovered
	shortcutEvent // gets frames of its own: its modifiers must hold, and it may open a field
)

// focusFrames is how long it takes for a field to appear and get the keyboard.
const focusFrames = 4

// eventQueue holds events back so that none is lost, however quick the user or slow the frames.
type eventQueue struct {
	events []event
	pause  int // frames
}

type event struct {
	kind eventKind
	feed func()
}

// deliver gives ImGui the events of one frame, and reports whether there was anything to do.
func (q *eventQueue) deliver() (busy bool) {
	if q.pause > 0 || imgui.CurrentContext().InputEventsQueue().Size > 0 { // ImGui spaces clicks and keys too
		q.pause = max(q.pause-1, 0)
		return true
	}
	for moved := false; len(q.events) > 0 && q.pause == 0; busy = true {
		e := q.events[0]
		if e.kind == clickEvent && moved {
			break
		}
		e.feed()
		q.events, moved = q.events[1:], moved || e.kind == moveEvent
		if e.kind == shortcutEvent {
			q.pause = focusFrames
		}
	}
	return busy
}
