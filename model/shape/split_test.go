package shape_test

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

// openItems returns a model whose element #9000 has a body of several items.
func openItems(t testing.TB, items []string, others string) *model.Model {
	var records strings.Builder
	numbers := make([]string, len(items))
	for i, item := range items {
		numbers[i] = item
		if !strings.HasPrefix(item, "#") {
			numbers[i] = fmt.Sprint("#", 100+i)
			records.WriteString(numbered(100+i, item))
		}
	}

	proxy := strings.Replace(shapetest.Proxy, "(#1)", listOf(numbers...), 1)
	return modeltest.Open(t, "IFC4", outOfLine(records.String()+others)+proxy)
}

// wantSameOnAnyCores builds the element #9000 on one core and on several, and returns the result.
func wantSameOnAnyCores(t *testing.T, m *model.Model) shapetest.Result {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := shapetest.Body(t, m, 9000)

	for _, cores := range []int{2, 8} {
		runtime.GOMAXPROCS(cores)
		got := shapetest.Body(t, m, 9000)
		if !reflect.DeepEqual(got.Instances, want.Instances) || !slices.Equal(got.Problems, want.Problems) {
			t.Errorf("%d cores give %d instances and %v, but one gives %d and %v",
				cores, len(got.Instances), got.Problems, len(want.Instances), want.Problems)
		}
	}

	return want
}

// ballOf returns an advanced B-rep of bands round a sphere, from one rim to the next.
func ballOf(radius float64, heights ...float64) string {
	sphere := inline("SPHERICALSURFACE", axes3D(0, 0, 0), radius)
	rim := func(i int) string { return rimAt(radius*math.Sqrt(1-heights[i]*heights[i]), radius*heights[i]) }

	faces := []string{faceOn(sphere, ".T.", boundOf(against(rim(0)))), faceOn(sphere, ".T.", boundOf(along(rim(len(heights)-1))))}
	for i := 1; i < len(heights); i++ {
		faces = append(faces, faceOn(sphere, ".T.", boundOf(along(rim(i-1))), boundOf(against(rim(i)))))
	}

	return inline("ADVANCEDBREP", shellOf(faces...))
}

func TestManyFacesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	r := wantSameOnAnyCores(t, openItems(t, []string{ballOf(2, -0.8, -0.5, -0.2, 0.2, 0.5, 0.8)}, ""))
	r.WantSolid(t, 32*math.Pi/3, shapetest.Curved)
}

func TestManyItemsAndTheirProblemsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	for _, faulty := range []int{3, 30} { // the latter are more than are listed
		var items []string
		for i := range 12 {
			items = append(items, ballOf(0.2+0.01*float64(i), 0))
		}
		for i := range faulty {
			items = slices.Insert(items, i*len(items)/faulty, fmt.Sprint("#", 5000+i))
		}

		r := wantSameOnAnyCores(t, openItems(t, items, ""))
		if len(r.Instances) != 12 || len(r.Problems) != min(faulty, 21) {
			t.Errorf("%d instances, problems %v", len(r.Instances), r.Problems)
		}
	}
}

func TestALimitStopsAtTheSameItemOnAnyNumberOfCores(t *testing.T) {
	// Each map holds forty of the one before, so the last holds 64,000 boxes and the fourth use of it is too many.
	const copies = 40
	maps := numbered(10, inline("BLOCK", axes3D(0, 0, 0), 1, 1, 1))
	for level := 1; level <= 3; level++ {
		inner := slices.Repeat([]string{fmt.Sprint("#", 9+level)}, copies)
		representation := inline("SHAPEREPRESENTATION", "#9003,'Body','CSG'", listOf(inner...))
		maps += numbered(10+level, inline("MAPPEDITEM", inline("REPRESENTATIONMAP", axes3D(0, 0, 0), representation), "$"))
	}

	r := wantSameOnAnyCores(t, openItems(t, slices.Repeat([]string{"#13"}, 6), maps))
	if len(r.Instances) != 3*copies*copies*copies || len(r.Problems) == 0 {
		t.Errorf("%d instances, problems %v", len(r.Instances), r.Problems)
	}
}

// BenchmarkHeavyElement builds one element of many curved items. Compare -cpu 1,2.
func BenchmarkHeavyElement(b *testing.B) {
	var items []string
	for i := range 16 {
		items = append(items, ballOf(1+0.01*float64(i), -0.5, 0.5))
	}

	m := openItems(b, items, "")
	body, _ := m.BodyOf(modeltest.Element(b, m, 9000))
	for b.Loop() {
		shape.NewLibrary(m, shape.Fine).NewBuilder(b.Context()).Build(body)
	}
}
