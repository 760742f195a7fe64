package command

import (
	"lintel/model/unit"
	"lintel/model/view"
)

func (c commands) preferences() []*row {
	return []*row{{
		Name: "units", Title: "Units", Menu: "View", Help: "Shows measures in metres, in feet and inches, or with lengths in millimetres.",
		Args: args{{Name: "metric|imperial|mm", Choices: among("metric", "imperial", "mm")}},
		Current: func() string {
			return [...]string{unit.Metric: "metric", unit.Imperial: "imperial", unit.Millimetres: "mm"}[c.Units]
		},
		Run: quietly(func(words []string) error {
			i, err := parseKeyword(words[0], "metric", "imperial", "mm")
			if err == nil {
				c.Units = unit.System(i)
			}
			return err
		}),
	}, {
		Name: "quality", Title: "Curve quality", Menu: "View", Help: "Sets how finely curves are divided, and builds all shapes again.",
		Args:    args{{Name: "coarse|normal|fine", Choices: among("coarse", "normal", "fine")}},
		Current: func() string { return c.Quality().String() },
		Run: quietly(func(words []string) error {
			quality, err := view.ParseQuality(words[0])
			if err == nil {
				c.SetQuality(quality)
			}
			return err
		}),
	}}
}
