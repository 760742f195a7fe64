package step

import (
	"fmt"
	"strings"
)

// Severity says how much a problem cost.
type Severity uint8

// The severities, mildest first.
const (
	Note    Severity = iota // something was assumed; nothing is lost
	Warning                 // something is shown, but not as the file meant it
	Error                   // something is left out
)

func (s Severity) String() string { return [...]string{"note", "warning", "error"}[s] }

// Problem is something wrong with a file, and where.
type Problem struct {
	Severity Severity
	ID       int64 // the record's # number, or 0 if no one record is at fault
	Line     int   // from 1, or 0 if there is no one place
	Message  string
}

func (p Problem) String() string {
	var text strings.Builder
	if p.Line > 0 {
		fmt.Fprintf(&text, "line %d: ", p.Line)
	}
	if p.ID > 0 {
		fmt.Fprintf(&text, "#%d: ", p.ID)
	}
	return text.String() + p.Message
}

// Problem returns a problem located at e. The message is prefixed with e's class.
func (e Entity) Problem(severity Severity, format string, args ...any) Problem {
	message := fmt.Sprintf(format, args...)
	if !e.Valid() {
		return Problem{Severity: severity, Message: message}
	}
	return Problem{severity, e.ID(), e.Line(), e.ClassName() + ": " + message}
}

// Fault is the panic of a strict method: a record cannot serve its purpose.
type Fault struct{ Problem }

func (f *Fault) Error() string { return f.String() }

// Fail panics with a fault located at e.
func (e Entity) Fail(format string, args ...any) {
	panic(&Fault{e.Problem(Error, format, args...)})
}

// Try runs do and returns the fault that stopped it, or nil. Other panics pass through.
func Try(do func()) (fault *Fault) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Fault:
			fault = cause
		default:
			panic(cause)
		}
	}()
	do()
	return nil
}
