package command

import (
	"context"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/ids"
	"lintel/model/report"
	"lintel/model/view"
)

func (c commands) ids() []*row {
	return []*row{{
		Name: "ids", Title: "Check against an IDS", Menu: "Tools", Icon: icon.Tick,
		Args: args{{Name: "FILE", Kind: action.OpenFile, Suffix: ids.Suffix}},
		Help: "Holds the open models against the specifications in an IDS file, and shows in green what passes and in red what fails.",
		Long: c.reporting("ids", "Checking against the IDS", func(ctx context.Context, v *view.View, words []string) (*report.Report, error) {
			rules, err := ids.Read(words[0])
			if err != nil {
				return nil, err
			}
			return ids.Report(ctx, rules, v.Models()...)
		}),
	}}
}
