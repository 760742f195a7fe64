package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/step"
)

// tellProblems writes the gravest of a model's problems to standard error, and counts the rest.
func (p *program) tellProblems(m *model.Model, problems []model.Problem) {
	const most = 20

	problems = slices.Clone(problems)
	slices.SortStableFunc(problems, func(a, b model.Problem) int {
		return cmp.Or(urgency(b)-urgency(a), a.Line-b.Line, cmp.Compare(a.ID, b.ID), strings.Compare(a.Message, b.Message))
	})

	problems = slices.CompactFunc(problems, func(a, b model.Problem) bool { return a.Problem == b.Problem }) // of a shared shape
	for _, problem := range problems[:min(len(problems), most)] {
		p.tell(fmt.Sprintf("%s: %s: %s", m.Name, problem.Severity, problem.Problem))
	}

	if len(problems) > most {
		p.tell(fmt.Sprintf("%s: %d more problems; 'lintel info --json' lists them", m.Name, len(problems)-most))
	}
}

// urgency puts warnings about the whole file first. That it is cut off explains the errors, and must not be lost among them.
func urgency(problem model.Problem) int {
	if problem.ID == 0 && problem.Severity == step.Warning {
		return int(step.Error) + 1
	}
	return int(problem.Severity)
}
