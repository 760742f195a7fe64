package view

import "errors"

// ErrInterrupted is the failure of work that has been given up.
var ErrInterrupted = errors.New("it was cancelled")

// Interruptibly runs work, which any goroutine can cut short by closing stop. From then on waiting,
// tables, quantities and [View.Shown] give up, so work must drop their results if [View.Interrupted].
func (v *View) Interruptibly(stop <-chan struct{}, work func()) {
	v.stop = stop
	defer func() { v.stop = nil }()
	work()
}

// Interrupted reports whether the work that [View.Interruptibly] runs is to end. Its helper goroutines may ask too.
func (v *View) Interrupted() bool {
	select {
	case <-v.stop:
		return true
	default:
		return false
	}
}
