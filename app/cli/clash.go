package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"lintel/model/clash"
	"lintel/model/coordination"
	"lintel/model/project"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/unit"
	"lintel/model/view"
)

// clashCall is the options of clash.
type clashCall struct {
	flags *pflag.FlagSet
	given clash.Test
}

func setUpClash(p *program, flags *pflag.FlagSet) func() error {
	call := &clashCall{flags: flags}
	given := &call.given

	flags.StringVar(&given.First, "first", "", "test the elements that `QUERY` finds")
	flags.StringVar(&given.Second, "second", "", "against those that `QUERY` finds")
	flags.Float64Var(&given.Tolerance, "tolerance", clash.UsualTolerance, "let overlaps up to `METRES` deep pass (0.002)")
	flags.Float64Var(&given.Clearance, "clearance", 0, "add the pairs that are nearer than `METRES`")
	flags.BoolVar(&given.OnlyDuplicates, "duplicates", false, "look only for duplicates")
	flags.BoolVar(&given.NoExclusions, "no-exclusions", false, "add what overlaps by design, as in an assembly")
	flags.StringVar(&given.Name, "test", "", "run the project's test called `NAME`")
	flags.Func("ignore", "only count the clashes of `CLASS,CLASS`", func(text string) error {
		classes, err := coordination.ParseClasses(text)
		given.Ignored = append(given.Ignored, classes)
		return err
	})

	return p.reporting(flags, func(ctx context.Context) (*report.Report, error) { return p.clash(ctx, call) })
}

func (p *program) clash(ctx context.Context, call *clashCall) (*report.Report, error) {
	if err := call.given.Validate(); err != nil {
		return nil, wrongCall{err} // before a long load
	}

	v := view.New(p.viewOptions())
	defer v.CloseAll()

	project.Open(v, p.inputs...)
	if err := p.wait(v); err != nil {
		return nil, err
	}
	if project.Incomplete(v) {
		for _, missing := range project.Wanted(v) {
			p.tell(missing.Error())
		}
		return nil, errReported
	}
	p.lap("load")

	test, err := call.testFor(v)
	if err != nil {
		return nil, wrongCall{err}
	}

	result, err := coordination.Run(ctx, v, test)
	if errors.As(err, new(*query.Error)) || errors.As(err, new(*coordination.EmptySetError)) {
		return nil, wrongCall{err}
	} else if err != nil {
		return nil, err
	}
	p.lap("clash")
	p.tested = v.Snapshot()

	for _, d := range v.Documents {
		p.tellProblems(d.Model, d.Problems())
	}
	return coordination.Apply(v, result).Report(unit.Metric), nil
}

// testFor returns the project's test, or a usual one, as the options change it.
func (call *clashCall) testFor(v *view.View) (clash.Test, error) {
	given := call.given
	test, known := coordination.TestNamed(v, given.Name)
	if names := coordination.Names(v); !known && given.Name != "" {
		if len(names) == 0 {
			return test, fmt.Errorf("there is no test %q: --test needs a project that has clash tests", given.Name)
		}
		return test, fmt.Errorf("there is no test %q; the project has: %s", given.Name, strings.Join(names, ", "))
	}

	call.flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed {
			return
		}

		switch flag.Name {
		case "first":
			test.First = given.First
		case "second":
			test.Second = given.Second
		case "tolerance":
			test.Tolerance = given.Tolerance
		case "clearance":
			test.Clearance = given.Clearance
		case "duplicates":
			test.OnlyDuplicates = given.OnlyDuplicates
		case "no-exclusions":
			test.NoExclusions = given.NoExclusions
		}
	})

	for _, classes := range given.Ignored {
		test = coordination.WithIgnored(test, classes, true)
	}
	return test, nil
}
