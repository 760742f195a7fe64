package ifcxml

import (
	"fmt"

	"lintel/model/step"
)

const maxListed = 1000 // problems

// problemList has each wording once, and at most one more than maxListed of them.
type problemList struct {
	problems []step.Problem
	reported map[string]bool
}

func (l *problemList) report(severity step.Severity, line int, format string, args ...any) {
	if len(l.reported) <= maxListed {
		l.add(step.Problem{Severity: severity, Line: line, Message: fmt.Sprintf(format, args...)})
	}
}

func (l *problemList) add(p step.Problem) {
	if l.reported[p.Message] || len(l.reported) > maxListed {
		return
	}

	if l.reported == nil {
		l.reported = map[string]bool{}
	}
	l.reported[p.Message] = true
	l.problems = append(l.problems, p)
}

// listed returns the problems, of which the one too many says so.
func (l *problemList) listed() []step.Problem {
	if len(l.reported) > maxListed {
		l.problems[len(l.problems)-1].Message = "further problems with the XML are not listed"
	}
	return l.problems
}
