package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/takeoff"
	"lintel/model/unit"
	"lintel/model/view/viewtest"
)

func TestEachEditIsNamed(t *testing.T) {
	before := block{id: "a", name: "a", rating: "60", width: 0.2, typ: "T", material: "Oak", code: "21", container: "Ground"}

	for want, edit := range map[string]func(*block){
		"a moved":          func(b *block) { b.at.Z = 0.002 },
		"a shape":          func(b *block) { b.length = 2.0015 },
		"a class":          func(b *block) { b.class = "IFCMEMBER" },
		"b attributes":     func(b *block) { b.name = "b" },
		"a properties":     func(b *block) { b.rating = "" },
		"a quantities":     func(b *block) { b.width = 0.201 },
		"a type":           func(b *block) { b.typ = "U" },
		"a material":       func(b *block) { b.material = "Ash" },
		"a classification": func(b *block) { b.code = "22" },
		"a container":      func(b *block) { b.container = "Loft" },
		"":                 func(b *block) { b.at.Z = 0.0009 },
	} {
		after := before
		edit(&after)
		expect(t, compared(t, plain.revision(t, before), plain.revision(t, after)), want)
		expect(t, compared(t, plain.revision(t, before), newIDs.revision(t, after)), want)
	}
}

func TestWhatATypePassesOnCountsUnlessItIsOverridden(t *testing.T) {
	withRatings := func(own, ofType string) Revision {
		return built(t, modeltest.Open(t, "IFC4", fmt.Sprintf(`#1=IFCCOLUMN('a',$,'a',$,$,$,$,$,$);
			#2=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('%s'),$);#3=IFCPROPERTYSET('s',$,'Pset',$,(#2));
			#4=IFCCOLUMNTYPE('t',$,'T',$,$,(#3),$,$,$,.NOTDEFINED.);#5=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#4);
			#6=IFCPROPERTYSINGLEVALUE('%s',$,IFCLABEL('30'),$);#7=IFCPROPERTYSET('u',$,'Pset',$,(#6));
			#8=IFCRELDEFINESBYPROPERTIES('v',$,$,$,(#1),#7);`, ofType, own)), shape.Normal)
	}

	expect(t, compared(t, withRatings("Other", "60"), withRatings("Other", "90")), "a properties")
	expect(t, compared(t, withRatings("FireRating", "60"), withRatings("FireRating", "90")), "")
}

func TestNewGlobalIDsAreMatchedAndTold(t *testing.T) {
	after := row(4)
	after[1].rating, after[2].length, after[3].at.Y = "90", 2.2, 30

	r := compared(t, plain.revision(t, row(4)...), newIDs.revision(t, after...))
	expect(t, r, "b properties; c shape; d moved")
	viewtest.Equal(t, "the number rematched", len(r.Rematched), 4)
	viewtest.Equal(t, "telling so", slices.Contains(r.notes(unit.Metric), "Matched by content and place, since the GlobalId is new: 4 elements."), true)
}

func TestWhereGlobalIDsLastANewOneElsewhereIsANewElement(t *testing.T) {
	after := row(4)
	after[3].id, after[3].at.Y = "other", 30
	expect(t, compared(t, plain.revision(t, row(4)...), plain.revision(t, after...)), "d added; d removed")
}

func TestRepeatedPartsAreToldApartByPlace(t *testing.T) {
	before := row(5)
	for i := range before {
		before[i].name = "bolt"
	}

	after := slices.Clone(before)
	after[3].at.Y, after[4].at.Y = 20, 40 // either could be either
	slices.Reverse(after)

	r := compared(t, plain.revision(t, before...), newIDs.revision(t, after...))
	expect(t, r, "bolt added; bolt added; bolt removed; bolt removed")
	viewtest.Equal(t, "the number rematched", len(r.Rematched), 3)
	for _, p := range r.Rematched {
		viewtest.Equal(t, "the place in the reversed file", p.New, 6-p.Old) // the project is element 0
	}
}

func TestRepeatedGlobalIDsArePairedOneToOne(t *testing.T) {
	before := row(3)
	for i := range before {
		before[i].id = "same"
	}

	after := []block{before[2], before[1], before[0], {id: "same", name: "d", at: geom.V3(0, 50, 0)}}
	after[0].at.Y = 1

	r := compared(t, plain.revision(t, before...), plain.revision(t, after...))
	expect(t, r, "c moved; d added")
	viewtest.Equal(t, "the number rematched", len(r.Rematched), 0)
}

func TestAnotherTriangulationIsNoChange(t *testing.T) {
	expect(t, compared(t, plain.revision(t, block{id: "a"}), newIDs.revision(t, block{id: "a", extraCorner: true})), "")

	pipe := plain.revision(t, block{id: "a", name: "a", radius: 0.1})
	expect(t, compared(t, built(t, pipe.Model, shape.Coarse), built(t, pipe.Model, shape.Fine)), "")
	expect(t, compared(t, pipe, plain.revision(t, block{id: "a", name: "a", radius: 0.102})), "a shape")
}

func TestRoundingAtTheBorderOfACellIsNoChange(t *testing.T) {
	before := block{id: "a", radius: 1, at: geom.V3(cellSize/2-1e-5, cellSize/2-1e-5, 0), width: 0.12345678949}
	after := block{id: "a", radius: 1, at: geom.V3(cellSize/2+1e-5, cellSize/2+1e-5, 0), width: 0.12345678951}
	before.name, after.name = "before", "after" // so that only the place can pair them

	expect(t, compared(t, plain.revision(t, before), newIDs.revision(t, after)), "after attributes")
}

func TestAMoveIsJudgedInTheWorld(t *testing.T) {
	before := plain.revision(t, block{id: "a", name: "a"})
	after := func(b block) *Result {
		b.id, b.name = "a", "a"
		return compared(t, before, plain.revision(t, b))
	}

	expect(t, after(block{at: geom.V3(-3, 0, 0), inset: 3}), "")

	shifted := after(block{at: geom.V3(0, 4, 0), inset: 3})
	expect(t, shifted, "a moved")
	viewtest.Near(t, "the distance", shifted.Changes[0].Distance, 5)

	turned := after(block{degrees: 30, extraCorner: true})
	expect(t, turned, "a moved")
	viewtest.Equal(t, "the turn", rounded(turned.Changes[0].Degrees, 2), 30)

	expect(t, after(block{at: geom.V3(0, 4, 0), length: 2.01}), "a shape")
}

func TestAStandardCaseIsNoOtherClassBetweenReleases(t *testing.T) {
	standard, wall := block{id: "a", name: "a", class: "IFCWALLSTANDARDCASE"}, block{id: "a", name: "a", class: "IFCWALL"}
	earlier := dialect{schema: "IFC2X3"}

	expect(t, compared(t, earlier.revision(t, standard), plain.revision(t, wall)), "")
	expect(t, compared(t, earlier.revision(t, standard), plain.revision(t, block{id: "a", name: "a"})), "a class")
	expect(t, compared(t, plain.revision(t, standard), plain.revision(t, wall)), "a class")
}

func TestAShiftOfTheWholeModelIsToldOnce(t *testing.T) {
	for _, degrees := range []float64{0, 25} {
		after := row(12)
		for i := range after {
			after[i].at = geom.Rotation(geom.V3(0, 0, 1), degrees/57.29577951308232).Point(after[i].at).Add(viewtest.OnMap)
			after[i].degrees = degrees
		}
		after[4].at.Z++

		older, newer := plain.revision(t, row(12)...), newIDs.revision(t, after...)
		r := compared(t, older, newer)
		if r.Shift == nil {
			t.Fatalf("a shift with a turn of %v° is not found", degrees)
		}
		viewtest.NearPoint(t, "the offset", r.Shift.Offset, viewtest.OnMap)
		viewtest.Equal(t, "the changes", len(r.Changes), 12)

		listed := r.Report(unit.Metric)
		viewtest.Equal(t, "the findings", listed.Count(), 2)

		without := compared(t, older, newer, FieldOf(&listed.Groups[0]))
		expect(t, without, "e moved")
		viewtest.Near(t, "the distance", without.Changes[0].Distance, 1)
	}
}

func TestChangesAreGroupedByFieldAndAFieldCanBeIgnored(t *testing.T) {
	after := row(3)
	for i := range after {
		after[i].rating = "90"
	}
	after[0].material = "Oak"

	older, newer := plain.revision(t, row(3)...), plain.revision(t, after...)
	var groups []string
	for _, g := range compared(t, older, newer).Report(unit.Metric).Groups {
		groups = append(groups, fmt.Sprint(FieldOf(&g), " ", g.Count(), " ", g.Findings[0].Message))
	}
	viewtest.Equal(t, "the groups", strings.Join(groups, "; "), "Pset.FireRating 3 From nothing to “90”; Material 1 From nothing to “Oak”")

	for _, word := range []string{"Pset.FireRating", "pset", "FireRating", "properties"} {
		expect(t, compared(t, older, newer, word), "a material")
	}

	mistyped := compared(t, older, newer, "Rating")
	viewtest.Equal(t, "the changes", len(mistyped.Changes), 3)
	viewtest.Equal(t, "telling so", slices.Contains(mistyped.notes(unit.Metric), `"Rating" was to be ignored, but no change goes by that name.`), true)
}

func TestQuantitiesChangeByClassAndStoreyAndKeepRoomsApart(t *testing.T) {
	before := row(3) // of 3.75 m³ each
	for i := range before {
		before[i].container = "Ground"
	}

	after := append(slices.Clone(before), block{id: "room", class: "IFCSPACE", at: geom.V3(0, 9, 0), container: "Ground"})
	after[0].length, after[1].container = 4, "Loft"

	r := compared(t, plain.revision(t, before...), plain.revision(t, after...))
	want := []Balance{
		{takeoff.Built, "Ground", "Column", -1, 3 - 3.75, 0}, {takeoff.Built, "Loft", "Column", 1, 3.75, 0}, {takeoff.Rooms, "Ground", "Space", 1, 3.75, 0},
	}
	if !slices.Equal(r.Balances, want) {
		t.Errorf("the balances are %v, want %v", r.Balances, want)
	}

	var totals []float64
	for _, line := range r.balanceTable().Rows {
		if line.Total {
			totals = append(totals, line.Cells[4].Number)
		}
	}
	viewtest.Equal(t, "the totals", fmt.Sprint(totals), "[3 3.75]")
}

func TestACancelledRunGivesNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	_, err := Run(ctx, plain.revision(t, row(2)...), plain.revision(t, row(3)...), nil)
	viewtest.Equal(t, "being cancelled", errors.Is(err, context.Canceled), true)
}

// BenchmarkCompare changes one element in ten. "load" opens and tessellates both models, for comparison.
func BenchmarkCompare(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		before := make([]block, count)
		for i := range before {
			at := geom.V3(float64(i%100), float64(i/100%100), float64(i/10_000)).Scale(5)
			before[i] = block{id: fmt.Sprint(i), name: "Column", at: at, length: 1 + float64(i%997)/500, rating: "60", width: 0.2}
		}

		after := slices.Clone(before)
		for i := 0; i < count; i += 30 {
			after[i].at.X += 0.1
			after[i+1].length += 0.1
			after[i+2].rating = "90"
		}

		oldText, newText := plain.text(before), plain.text(after)
		load := func(text string) Revision { return built(b, modeltest.Open(b, "IFC4", text), shape.Normal) }
		b.Run(fmt.Sprint("load/", count), func(b *testing.B) {
			for b.Loop() {
				load(oldText)
				load(newText)
			}
		})

		for _, c := range [...]struct{ name, text string }{{"same ids", newText}, {"new ids", newIDs.text(after)}} {
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					older, newer := load(oldText), load(c.text) // anew, as a model remembers what it has worked out
					b.StartTimer()
					compared(b, older, newer).Report(unit.Metric)
				}
			})
		}
	}
}
