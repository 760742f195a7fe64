package check

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/assets"
	"lintel/model"
	"lintel/model/modeltest"
)

// glanced returns how many records a glance passes, and fails if scrutiny finds fault with one of them.
func glanced(t *testing.T, m *model.Model) (passed int) {
	t.Helper()
	c := checker{subject: newSubject(t.Context(), m)}

	for index := range uint32(m.File.Len()) {
		e := m.File.At(index)
		if l := &c.layouts[e.Class()]; !l.foreign && c.glance(e, l) {
			passed++
			if c.scrutinise(e, l); len(c.breaches) > 0 {
				t.Fatalf("a glance passes %s%s, but %s", e, e.Args().Raw(), c.breaches[0].message)
			}
		}
	}

	return passed
}

func TestAGlancePassesNothingThatScrutinyRefuses(t *testing.T) {
	sample := modeltest.OpenText(t, assets.Sample)
	if passed := glanced(t, sample); passed < sample.File.Len()*9/10 {
		t.Errorf("a glance passes only %d of the sample's %d records", passed, sample.File.Len())
	}

	const typos = `$*#.,-0019E\ A`
	random := rand.New(rand.NewPCG(1, 2))
	start := bytes.Index(assets.Sample, []byte("IFCPROJECT("))

	for range 20 {
		text := slices.Clone(assets.Sample)
		for range 2000 {
			if at := start + random.IntN(len(text)-start-100); !bytes.ContainsAny(text[at:at+1], "';=\n") {
				text[at] = typos[random.IntN(len(typos))]
			}
		}
		glanced(t, modeltest.OpenText(t, text))
	}
}
