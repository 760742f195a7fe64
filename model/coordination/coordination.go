// Package coordination is a view's clash tests and the decisions on their clashes, and runs those tests on it.
package coordination

import (
	"errors"
	"fmt"
	"slices"

	"lintel/model/clash"
	"lintel/model/view"
)

// State is what a project keeps of clashes. Its slices are replaced, never changed.
type State struct {
	Tests     []clash.Test     `json:"tests,omitempty"` // the one with no name is that of the command clash
	Decisions []clash.Decision `json:"decisions,omitempty"`
}

// A report shows the decisions and is not undone, so neither are they.
var state = view.Slot[State]{Lifetime: view.Lasting}

// Stored returns the view's tests and decisions.
func Stored(v *view.View) State { return state.Get(v) }

// Restore gives a view the tests and decisions of a project.
func Restore(v *view.View, s State) error {
	for _, test := range s.Tests {
		if err := test.Validate(); err != nil {
			return fmt.Errorf("in the test %q, %w", test.Name, err)
		}
	}
	for _, d := range s.Decisions {
		if !slices.Contains(clash.Statuses(), d.Status) {
			return fmt.Errorf("%q is not a status: write new, active, approved or resolved", d.Status)
		}
	}

	state.Set(v, s)
	return nil
}

// Names returns those of the view's named tests.
func Names(v *view.View) (names []string) {
	for _, test := range Stored(v).Tests {
		if test.Name != "" {
			names = append(names, test.Name)
		}
	}
	return names
}

// TestNamed returns one of the view's tests or, if it has none of that name, a usual one and false.
func TestNamed(v *view.View, name string) (clash.Test, bool) {
	for _, test := range Stored(v).Tests {
		if test.Name == name {
			return test, true
		}
	}
	return clash.Test{Name: name, Tolerance: clash.UsualTolerance}, false
}

// Keep stores a test, in place of any with its name.
func Keep(v *view.View, test clash.Test) error {
	if err := test.Validate(); err != nil {
		return err
	}

	s := Stored(v)
	s.Tests = slices.Clone(s.Tests)
	if i := slices.IndexFunc(s.Tests, func(t clash.Test) bool { return t.Name == test.Name }); i >= 0 {
		s.Tests[i] = test
	} else {
		s.Tests = append(s.Tests, test)
	}

	state.Set(v, s)
	return nil
}

// Forget removes a test. Its decisions stay, for a later test of that name.
func Forget(v *view.View, name string) {
	s := Stored(v)
	s.Tests = slices.DeleteFunc(slices.Clone(s.Tests), func(t clash.Test) bool { return t.Name == name })
	state.Set(v, s)
}

// Apply returns a result with the view's decisions, which take on the GlobalIds that their clashes have now.
func Apply(v *view.View, result *clash.Result) *clash.Result {
	return applyDecisions(v, result, Stored(v).Decisions)
}

func applyDecisions(v *view.View, result *clash.Result, decisions []clash.Decision) *clash.Result {
	s := Stored(v)
	result, decisions = result.With(decisions)

	if !slices.Equal(decisions, s.Decisions) {
		s.Decisions = append([]clash.Decision(nil), decisions...) // nil if there are none, which a project leaves out
		state.Set(v, s)
	}
	return result
}

// ErrNoClash says that a command needs a chosen clash.
var ErrNoClash = errors.New("no clash is chosen; run clash, and then next-finding")
