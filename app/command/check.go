package command

import (
	"context"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/check"
	"lintel/model/report"
	"lintel/model/view"
)

func (c commands) check() []*row {
	return []*row{{
		Name: "check", Title: "Check against the standard", Menu: "Tools", Icon: icon.Check,
		Args: args{{Name: "SKIPPED", Kind: action.Text, Optional: true}},
		Help: "Holds the open models against the standard's rules, and lists the breaches under Findings. Rules and families that are named are left out.",
		Long: c.startCheck,
	}}
}

func (c commands) startCheck(words []string) (action.Task, error) {
	skip, err := check.ParseSkip(optional(words, 0))
	if err != nil {
		return action.Task{}, err
	}

	return c.reporting("check", "Checking against the standard", func(ctx context.Context, v *view.View, _ []string) (*report.Report, error) {
		return check.Report(ctx, skip, v.Models()...)
	})(words)
}
