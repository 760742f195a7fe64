package agreements

import (
	"context"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"lintel/assets"
	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/step"
)

var update = flag.Bool("update", false, "rewrite the list of rules in docs/agreements.md")

const (
	v2x3 = schema.IFC2X3
	v4   = schema.IFC4
	v43  = schema.IFC4X3
)

// example is a model that keeps to a rule, and changes to it that do or do not.
type example struct {
	code    string
	version schema.Version
	records string
	changes []change
}

// change replaces the first place at which the records have a text. An empty text is at their start.
type change struct {
	text, replacement string
	finding           string // a part of the message, or "" if the rule still holds
}

func allExamples() []example {
	return slices.Concat(projectExamples, unitExamples, deprecationExamples, objectExamples, propertyExamples, spatialExamples,
		placementExamples, georeferencingExamples, representationExamples, geometryExamples, shellExamples, outlineExamples,
		layoutExamples, matchExamples, alignmentShapeExamples)
}

// findings returns, sorted, what one rule says of a model. Each starts with the record's # number.
func findings(ctx context.Context, m *model.Model, code string) (found []string) {
	var mu sync.Mutex

	for _, test := range Book().Tests(ctx, m) {
		if test.Rules[0].Code != code {
			continue
		}

		test.Run(func(_ *rulebook.Rule, record step.Entity, message string) {
			mu.Lock()
			defer mu.Unlock()
			found = append(found, fmt.Sprintf("#%d %s", record.ID(), message))
		})
	}

	slices.Sort(found)
	return found
}

func expect(t *testing.T, m *model.Model, code, wanted string) {
	t.Helper()

	found := strings.Join(findings(t.Context(), m, code), "\n")
	if (found == "") != (wanted == "") || !strings.Contains(found, wanted) {
		t.Errorf("%s finds %q, want %q", code, found, wanted)
	}
}

func TestExamples(t *testing.T) {
	for _, e := range allExamples() {
		t.Run(e.code, func(t *testing.T) {
			expect(t, modeltest.OpenNamed(t, e.version, e.records), e.code, "")

			for _, c := range e.changes {
				if !strings.Contains(e.records, c.text) {
					t.Fatalf("the records do not have %q", c.text)
				}

				t.Run(c.replacement, func(t *testing.T) {
					expect(t, modeltest.OpenNamed(t, e.version, strings.Replace(e.records, c.text, c.replacement, 1)), e.code, c.finding)
				})
			}
		})
	}
}

func TestEachRuleIsDescribedAndHasAFailingExample(t *testing.T) {
	failing := map[string]bool{"IFC101": true, "SPS001": true} // depend on the header, and have tests of their own
	for _, e := range allExamples() {
		failing[e.code] = failing[e.code] || slices.ContainsFunc(e.changes, func(c change) bool { return c.finding != "" })
	}

	seen := map[string]bool{}
	for _, r := range Book().Rules {
		if !failing[r.Code] {
			t.Errorf("%s has no failing example", r.Code)
		}
		if seen[r.Code] || seen[r.Name] || !strings.HasSuffix(r.Why, ".") {
			t.Errorf("%s needs a code and a name of its own, and a sentence on why it matters", r.Code)
		}
		seen[r.Code], seen[r.Name] = true, true
	}
}

// TestDamagedModelsCauseNoPanic runs all rules on each example, with its references bent in several ways.
func TestDamagedModelsCauseNoPanic(t *testing.T) {
	book := Book()
	bends := []*strings.Replacer{
		strings.NewReplacer("=#", "=#9", "(#", "(#9"),
		strings.NewReplacer("=#2", "=#1", "=#3", "=#2", "=#4", "=#3", "(#2", "(#1", "(#3", "(#2", ",#3", ",#1"),
		strings.NewReplacer("(#", "((),#", "(0.", "('a'", "(1,", "(0,"),
	}

	for _, e := range allExamples() {
		for _, bend := range bends {
			for _, test := range book.Tests(t.Context(), modeltest.OpenNamed(t, e.version, bend.Replace(e.records))) {
				test.Run(func(r *rulebook.Rule, _ step.Entity, message string) {
					if message == "" || strings.Contains(message, "%!") {
						t.Errorf("%s says %q", r.Code, message)
					}
				})
			}
		}
	}
}

func TestACancelledCheckStops(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, `#1=Wall{GlobalId='short'}`)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	if found := findings(ctx, m, "PJS003"); found != nil {
		t.Errorf("found %q after the check was cancelled", found)
	}
}

func TestTheManualListsTheRules(t *testing.T) {
	const path = "../../../docs/agreements.md"
	const marker = "<!-- The rest is written by: go test ./model/check/agreements -update -->\n"

	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}

	manual := strings.ReplaceAll(string(text), "\r\n", "\n")
	head, _, _ := strings.Cut(manual, marker)
	wanted := head + marker + listRules()

	switch {
	case *update:
		if err := os.WriteFile(path, []byte(wanted), 0o644); err != nil {
			t.Fatal(err)
		}
	case manual != wanted:
		t.Error("docs/agreements.md is out of date: run go test ./model/check/agreements -update")
	}
}

func listRules() string {
	words := map[releases]string{
		in2x3: "2x3", in43: "4.3", in2x3 | in4: "2x3, 4", from4: "4, 4.3", inAll: "all", inAll | inOthers: "any",
	}

	var list strings.Builder
	for _, f := range families() {
		fmt.Fprintf(&list, "\n### %s (`%s`)\n\n", f.title, f.name)
		list.WriteString("| Code and name | Severity | Releases | What must hold | Why it matters |\n|---|---|---|---|---|\n")

		for _, r := range f.rules {
			fmt.Fprintf(&list, "| %s `%s` | %s | %s | %s | %s |\n", r.code, r.name, r.describe(f).Severity, words[r.in], r.demand, r.why)
		}
	}

	return list.String()
}

func BenchmarkAllRules(b *testing.B) {
	book, m := Book(), modeltest.OpenText(b, assets.Sample)

	for b.Loop() {
		for _, test := range book.Tests(b.Context(), m) {
			test.Run(func(*rulebook.Rule, step.Entity, string) {})
		}
	}
}
