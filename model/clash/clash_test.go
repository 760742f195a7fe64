package clash_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/clash"
	"lintel/model/clash/clashtest"
	"lintel/model/coordination"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

type part = clashtest.Part

var (
	block            = clashtest.Block
	wall, duct, pipe = clashtest.Wall, clashtest.Duct, clashtest.Pipe
	usual            = clash.Test{Tolerance: clash.UsualTolerance}
)

func runText(t *testing.T, test clash.Test, texts ...[]byte) *clash.Result {
	t.Helper()
	result, err := coordination.Run(t.Context(), viewtest.OpenText(t, texts...), test)
	viewtest.Must(t, err)
	return result
}

func run(t *testing.T, test clash.Test, parts ...part) *clash.Result {
	t.Helper()
	return runText(t, test, clashtest.Text("a", parts...))
}

func clashesOf(r *clash.Result) (all []*clash.Clash) {
	for _, g := range r.Groups {
		all = append(all, g.Clashes...)
	}
	return all
}

func pairOf(c *clash.Clash) string {
	a, b := model.NameOf(c.A.Entity()), model.NameOf(c.B.Entity())
	return min(a, b) + "+" + max(a, b)
}

func listed(r *clash.Result) string {
	var lines []string
	for _, c := range clashesOf(r) {
		lines = append(lines, string(c.Kind)+" "+pairOf(c))
	}
	slices.Sort(lines)
	return strings.Join(lines, ", ")
}

func only(t *testing.T, r *clash.Result) *clash.Clash {
	t.Helper()
	if len(clashesOf(r)) != 1 {
		t.Fatalf("found %q, want one clash", listed(r))
	}
	return clashesOf(r)[0]
}

// moved returns the parts, turned about the origin and then shifted.
func moved(angle float64, by geom.Vec3, parts ...part) []part {
	parts = slices.Clone(parts)
	for i := range parts {
		parts[i].Along, parts[i].Origin = geom.V2(math.Cos(angle), math.Sin(angle)), by
	}
	return parts
}

func TestTouchingIsNoClash(t *testing.T) {
	for _, depth := range []float64{-0.001, 0, 1e-7, 0.0019, 0.002} {
		for _, angle := range []float64{0, 0.5} {
			slab := part{Name: "Slab", Blocks: block(-1, -1, 2.5-depth, 6, 3, 0.2)}
			next := part{Name: "Next", Blocks: block(1, 0.2-depth, 0, 0.2, 3, 2)}
			viewtest.Equal(t, fmt.Sprint("at a depth of ", depth), listed(run(t, usual, moved(angle, geom.Vec3{}, wall, slab, next)...)), "")
		}
	}
}

func TestOverlapsHaveTheirDepthAndVolumeAnywhereAndInEitherOrder(t *testing.T) {
	layers := slices.Concat(block(1, 0, 1, 1, 0.0015, 1), block(1, 0.0015, 1, 1, 0.0015, 1), block(1, 0.003, 1, 1, 0.0015, 1))
	for name, c := range map[string]struct {
		blocks        []geom.Box
		depth, volume float64
	}{
		"two walls on one axis":      {block(3, 0, 0, 4, 0.2, 2.5), 0.2, 0.5},
		"one solid inside another":   {block(1, 0.05, 1, 0.1, 0.1, 0.1), 0.1, 0.001},
		"right through":              {pipe.Blocks, 0.1, 0.002},
		"a wide and shallow contact": {block(0, 0.197, 0, 4, 0.2, 2.5), 0.003, 0.03},
		"solids that overlap":        {slices.Concat(block(1, -1, 1, 1, 2, 1), block(1.5, -1, 1, 1, 2, 1)), 0.2, 0.3},
		"thin layers that add up":    {layers, 0.0045, 0.0045},
		"skins on two faces":         {slices.Concat(block(0, 0.195, 0, 4, 1, 2.5), block(3.995, -1, 0, 1, 1.195, 2.5)), 0.005, 0.05 + 0.005*0.195*2.5},
	} {
		for _, other := range []string{"Able", "Zebra"} { // before and after the wall
			for _, by := range []geom.Vec3{{}, viewtest.OnMap} {
				got := only(t, run(t, usual, moved(by.X, by, wall, part{Name: other, Blocks: c.blocks})...))
				if got.Kind != clash.Hard || !got.Sure || math.Abs(got.Depth/c.depth-1) > 0.02 || math.Abs(got.Volume/c.volume-1) > 0.001 {
					t.Errorf("%s at %v: %s, want %v deep and %v m³", name, by, got.Describe(unit.Metric), c.depth, c.volume)
				}
			}
		}
	}

	viewtest.NearPoint(t, "the place", only(t, run(t, usual, wall, pipe)).Point, geom.V3(3.05, 0.1, 1.05))
}

func TestClearanceGivesTheGap(t *testing.T) {
	test := clash.Test{Tolerance: 0.002, Clearance: 0.06}
	corner := part{Name: "Corner", Blocks: block(4.03, 0.24, 0, 1, 1, 1)}
	viewtest.Near(t, "the gap", only(t, run(t, test, wall, corner)).Gap, 0.05)
	viewtest.Equal(t, "what is just far enough", listed(run(t, test, wall, part{Name: "Far", Blocks: block(0, 0.26, 0, 1, 1, 1)})), "")
	viewtest.Equal(t, "a hard clash", listed(run(t, test, wall, pipe)), "hard Pipe+Wall")

	foil := only(t, run(t, test, wall, part{Name: "Foil", Blocks: block(1, 0.1, 1, 1, 0.001, 1)}))
	viewtest.Equal(t, "a foil within the wall", foil.Describe(unit.Metric), "no clearance: they touch · new")
}

func TestOpenMeshesAreTestedAndLessSure(t *testing.T) {
	for name, blocks := range map[string][]geom.Box{"through": pipe.Blocks, "inside": block(1, 0.05, 1, 0.1, 0.1, 0.1)} {
		r := run(t, usual, wall, part{Name: "Tube", Blocks: blocks, Open: true})
		if c := only(t, r); c.Kind != clash.Hard || c.Sure || c.Volume != 0 || r.Open != 1 {
			t.Errorf("%s: %s, with %d open", name, c.Describe(unit.Metric), r.Open)
		}
	}

	sheet := string(clashtest.Text("a", wall, part{Name: "Sheet", Blocks: block(1, -1, 1, 1, 2, 0), Open: true}))
	sheet = strings.Replace(sheet, ",(5,6,8),(5,8,7),(1,5,7),(1,7,3),(2,4,8),(2,8,6))", ")", 1)
	viewtest.Equal(t, "a flat sheet through the wall", listed(runText(t, usual, []byte(sheet))), "hard Sheet+Wall")

	shallow := part{Name: "Tube", Blocks: block(1, 0.199, 1, 0.1, 1, 0.1), Open: true}
	viewtest.Equal(t, "a tube that ends at the wall", listed(run(t, usual, moved(0.5, geom.Vec3{}, wall, shallow)...)), "")

	a, b := part{Name: "A", Blocks: pipe.Blocks, Open: true}, part{Name: "B", Blocks: pipe.Blocks, Open: true}
	viewtest.Equal(t, "open copies", listed(run(t, usual, a, b)), "duplicate A+B")
}

func TestOpenItemsThatCloseEachOtherAreOneSolid(t *testing.T) {
	text := string(clashtest.Text("a", wall, part{Name: "Box", Blocks: slices.Concat(pipe.Blocks, pipe.Blocks), Open: true}))
	faces := strings.LastIndex(text, "((1,3,4)")
	text = text[:faces] + "((1,2,6),(1,6,5),(3,7,8),(3,8,4))" + text[faces+strings.Index(text[faces:], "))")+2:]

	c := only(t, runText(t, usual, []byte(text)))
	viewtest.Equal(t, "the clash", c.Describe(unit.Metric), "hard clash, 100 mm deep, 2000 cm³ · new")
}

func TestDuplicatesAreWholeElementsAndThreeAreOneGroup(t *testing.T) {
	halves := part{Name: "Halves", Blocks: slices.Concat(block(0, 0, 0, 2, 0.2, 2.5), block(2, 0, 0, 2, 0.2, 2.5))}
	r := run(t, usual, wall, halves, part{Name: "Copy", Blocks: wall.Blocks})
	viewtest.Equal(t, "the clashes", listed(r), "duplicate Copy+Halves, duplicate Copy+Wall, duplicate Halves+Wall")
	viewtest.Equal(t, "the groups", len(r.Groups), 1)
	viewtest.Equal(t, "its name", r.Groups[0].Name, "3 copies of Copy")
	viewtest.Near(t, "the volume", r.Groups[0].Clashes[0].Volume, 2)

	ends := part{Name: "Ends", Blocks: slices.Concat(block(0, 0, 0, 1, 0.2, 2.5), block(3, 0, 0, 1, 0.2, 2.5))}
	viewtest.Equal(t, "one with the same box", listed(run(t, usual, wall, ends)), "hard Ends+Wall")
	viewtest.Equal(t, "only duplicates", listed(run(t, clash.Test{OnlyDuplicates: true}, wall, ends, halves, pipe)), "duplicate Halves+Wall")
}

func TestWhatOverlapsByDesignIsLeftOut(t *testing.T) {
	text := clashtest.TextWith(`#10=IFCELEMENTASSEMBLY('0Assembly_____________',$,'Assembly',$,$,$,$,$,$,$);
#11=IFCRELAGGREGATES('0Aggregates___________',$,$,$,#10,(#2000,#3000));
#12=IFCRELVOIDSELEMENT('0Voids________________',$,$,$,#1000,#4000);
#13=IFCRELFILLSELEMENT('0Fills________________',$,$,$,#4000,#5000);`, "a", wall,
		part{Name: "Beam", Blocks: block(10, 0, 0, 1, 1, 1)}, part{Name: "Plate", Blocks: block(10.5, 0, 0, 1, 1, 1)},
		part{Name: "Hole", Class: "IFCOPENINGELEMENT", Blocks: block(1, -1, 0, 1, 2, 2)},
		part{Name: "Door", Class: "IFCDOOR", Blocks: block(0.95, 0, 0, 1.1, 0.1, 2.05)},
		part{Name: "Room", Class: "IFCSPACE", Blocks: block(0, 0, 0, 0.5, 3, 2)},
		part{Name: "Virtual", Class: "IFCVIRTUALELEMENT", Blocks: block(3, 0, 0, 0.5, 3, 2)})

	viewtest.Equal(t, "by default", listed(runText(t, usual, text)), "")
	viewtest.Equal(t, "with no exclusions", listed(runText(t, clash.Test{NoExclusions: true}, text)), "hard Beam+Plate, hard Door+Wall")
	viewtest.Equal(t, "an assembly by name", listed(runText(t, clash.Test{First: "name=Assembly", NoExclusions: true}, text)), "hard Beam+Plate")
	viewtest.Equal(t, "spaces by name", listed(runText(t, clash.Test{First: "class=IfcSpace"}, text)), "hard Room+Wall")
}

func TestIgnoredClassesAreStillCounted(t *testing.T) {
	r := run(t, clash.Test{Ignored: [][2]string{{"ifcwall", "IfcPipeSegment"}}}, wall, duct, pipe)
	viewtest.Equal(t, "the clashes", listed(r), "hard Duct+Wall")
	viewtest.Equal(t, "the counts", fmt.Sprint(r.ClassPairs()), "[{[IfcDuctSegment IfcWall] 1 false} {[IfcPipeSegment IfcWall] 1 true}]")
}

func TestSeveralModelsAreTestedAgainstEachOther(t *testing.T) {
	r := runText(t, usual, clashtest.Text("a", wall, duct), clashtest.Text("b", pipe))
	viewtest.Equal(t, "the clashes", listed(r), "hard Pipe+Wall")
	viewtest.Equal(t, "the matrix", fmt.Sprint(r.Matrix()), "[[0 1] [1 0]]")
}

func TestClashesAreGroupedByTheBusiestElement(t *testing.T) {
	tray := part{Name: "Tray", Blocks: block(0.8, 0.5, 1, 1, 0.1, 0.1)}

	var groups []string
	for _, g := range run(t, usual, wall, duct, pipe, tray, part{Name: "Bolt", Blocks: block(2, -1, 2, 0.1, 2, 0.1)}).Groups {
		groups = append(groups, fmt.Sprint(g.Name, len(g.Clashes)))
	}
	viewtest.Equal(t, "the groups", strings.Join(groups, " "), "Wall3 Duct1")
}

func TestDecisionsOutlastARevision(t *testing.T) {
	approved := func(r *clash.Result) (pairs string) {
		for _, c := range clashesOf(r) {
			if c.Status == clash.Approved && c.Note == "sleeve" {
				pairs += pairOf(c)
			}
		}
		return pairs
	}

	twin, shifted := pipe, pipe
	twin.Name, twin.Origin.X, shifted.Origin.X = "Twin", 0.2, -1
	before := run(t, usual, wall, pipe)
	decisions := before.Decide(nil, only(t, before), clash.Approved, "sleeve")

	for name, c := range map[string]struct {
		test clash.Test
		text []byte
		want string
	}{
		"the same ids, elsewhere": {usual, clashtest.Text("a", shifted, wall, twin), "Pipe+Wall"},
		"new ids":                 {usual, clashtest.Text("b", twin, pipe, wall), "Pipe+Wall"},
		"new ids, elsewhere":      {usual, clashtest.Text("b", shifted, wall, twin), ""},
		"another test":            {clash.Test{Name: "other"}, clashtest.Text("a", wall, pipe), ""},
	} {
		after, kept := runText(t, c.test, c.text).With(decisions)
		viewtest.Equal(t, name, approved(after), c.want)
		viewtest.Equal(t, "the number of decisions", len(kept), 1)
	}

	mended, _ := run(t, usual, wall).With(decisions)
	viewtest.Equal(t, "the decisions whose clash has gone", mended.Outdated, 1)

	same, _ := before.With(decisions)
	viewtest.Equal(t, "the failure of an approved clash", same.Report(unit.Metric).Failed, false)
}

func inputOf(t testing.TB, text []byte) clash.Input {
	t.Helper()
	v := viewtest.OpenText(t, text)

	var refs []view.Ref
	for id := range model.ElementID(len(v.Documents[0].Model.Elements)) {
		refs = append(refs, view.Ref{Document: v.Documents[0], Element: id})
	}
	bodies, err := v.Bodies(t.Context(), refs)
	viewtest.Must(t, err)
	return clash.Input{Models: v.Models(), First: bodies, Second: bodies}
}

func TestAPairOverTheBudgetIsUndecided(t *testing.T) {
	in := inputOf(t, clashtest.Text("a", wall, pipe))
	for in.Budget = 1; in.Budget < 1e6; in.Budget *= 3 {
		r, err := clash.Find(t.Context(), usual, in)
		viewtest.Must(t, err)

		if c := only(t, r); c.Kind != clash.Undecided && (in.Budget < 10 || math.Abs(c.Volume-0.002) > 1e-6) || !r.Report(unit.Metric).Failed {
			t.Errorf("with %d steps: %s", in.Budget, c.Describe(unit.Metric))
		}
	}
}

func TestACancelledTestGivesNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := clash.Find(ctx, usual, inputOf(t, clashtest.Text("a", wall, pipe))); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

// Blocks on a coarse grid often touch and share faces, and arithmetic on their boxes gives the answer.
func TestRandomBlocksAgreeWithArithmeticInAnyOrderPlaceAndNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))

	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		steps := func(n int) float64 { return float64(random.IntN(n)) / 10 }

		parts := make([]part, 40)
		for i := range parts {
			parts[i] = part{Name: fmt.Sprintf("P%02d", i), Blocks: block(steps(20), steps(20), steps(8), 0.1+steps(9), 0.1+steps(9), 0.1+steps(9))}
		}
		want := byArithmetic(parts, 0.15)

		runtime.GOMAXPROCS(1 + int(seed%4))
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		parts = moved(float64(seed%3), viewtest.OnMap.Scale(float64(seed%2)), parts...)

		got := clashesOf(run(t, clash.Test{Tolerance: 0.002, Clearance: 0.15}, parts...))
		viewtest.Equal(t, fmt.Sprint("the number of clashes with seed ", seed), len(got), len(want))
		for _, c := range got {
			figures := geom.V3(c.Depth, c.Volume, c.Gap)
			if wanted, known := want[pairOf(c)]; !known || figures.Dist(wanted) > 1e-4 {
				t.Errorf("seed %d: %s has the depth, volume and gap %v, want %v", seed, pairOf(c), figures, wanted)
			}
		}
	}
}

// byArithmetic returns the depth, volume and gap of each pair that is within a clearance.
func byArithmetic(parts []part, clearance float64) map[string]geom.Vec3 {
	pairs := map[string]geom.Vec3{}
	for i, p := range parts {
		for _, q := range parts[i+1:] {
			a, b := p.Blocks[0], q.Blocks[0]
			shared := a.Size().Add(b.Size()).Sub(a.Union(b).Size())

			gap := geom.V3(min(shared.X, 0), min(shared.Y, 0), min(shared.Z, 0)).Len()
			if depth := min(shared.X, shared.Y, shared.Z); depth > 0.01 {
				pairs[p.Name+"+"+q.Name] = geom.V3(depth, shared.X*shared.Y*shared.Z, 0)
			} else if gap < clearance {
				pairs[p.Name+"+"+q.Name] = geom.V3(0, 0, gap)
			}
		}
	}
	return pairs
}

// BenchmarkFind pushes every second cube of a grid into its neighbour.
func BenchmarkFind(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			in := inputOf(b, viewtest.Blocks(count))
			for i := 1; i < count; i += 2 {
				at := &in.First[i].Instances[0].Transform
				at.Origin = at.Origin.Add(geom.V3(-1.3, 0.2, 0.1))
			}

			for b.Loop() {
				r, err := clash.Find(b.Context(), usual, in)
				if err != nil || len(r.Groups) != count/2 {
					b.Fatalf("the error is %v, and there are not %d groups", err, count/2)
				}
			}
		})
	}
}
