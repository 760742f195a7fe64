package command

import (
	"context"

	"lintel/geom/icon"
	"lintel/model/check"
	"lintel/model/report"
	"lintel/model/view"
)

func (c commands) check() []*row {
	return []*row{{
		Name: "check", Title: "Check against the standard", Menu: "Tools", Icon: icon.Check,
		Help: "Holds the open models against the rules of their IFC releases, and lists the breaches under Findings.",
		Long: c.reporting("check", "Checking against the standard", func(ctx context.Context, v *view.View, _ []string) (*report.Report, error) {
			return check.Report(ctx, nil, v.Models()...)
		}),
	}}
}
