package coordination

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/clash"
	"lintel/model/schema"
	"lintel/model/unit"
)

// Settings lists what can be set in a test.
func Settings() []string {
	return []string{"first", "second", "tolerance", "clearance", "duplicates", "no-exclusions"}
}

// ParseLength reads a length, in metres unless it names its unit. An empty text gives the usual one.
func ParseLength(text string, usual float64) (float64, error) {
	if strings.TrimSpace(text) == "" {
		return usual, nil
	}
	return unit.Metric.ParseLength(text)
}

// ParseClasses reads two classes with a comma between them.
func ParseClasses(text string) ([2]string, error) {
	a, b, _ := strings.Cut(text, ",")
	classes := [2]string{strings.TrimSpace(a), strings.TrimSpace(b)}

	for _, name := range classes {
		if schema.Lookup(name) == schema.Unknown {
			return classes, fmt.Errorf("%q is not a pair of classes: write them as in IfcWall,IfcSlab", text)
		}
	}
	return classes, nil
}

// WithIgnored returns a test that ignores a pair of classes, or no longer does.
func WithIgnored(test clash.Test, classes [2]string, ignored bool) clash.Test {
	test.Ignored = slices.DeleteFunc(slices.Clone(test.Ignored), func(pair [2]string) bool { return clash.SameClasses(pair, classes) })
	if ignored {
		test.Ignored = append(test.Ignored, classes)
	}
	return test
}
