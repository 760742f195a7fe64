package schema

import (
	"slices"
	"testing"

	"lintel/model/schema/attr"
)

func TestEveryTableIsConsistent(t *testing.T) {
	simple := []string{"REAL", "INTEGER", "NUMBER", "STRING", "BOOLEAN", "LOGICAL", "BINARY"}
	for v := range VersionCount {
		r := v.Release()
		if !r.Is(IfcWall, IfcRoot) || r.Is(IfcRoot, IfcWall) || r.Is(Unknown, Unknown) {
			t.Errorf("%v: the inheritance tree is wrong", v)
		}
		for c := range Class(ClassCount) {
			for i, a := range r.Attributes(c) {
				base := a.Type.Base()
				if a.Key == 0 || r.keys[c][i] != a.Key {
					t.Errorf("%v: %v.%s has no key", v, c, a.Name)
				}
				if r.Entity(Lookup(base)) == nil && r.Type(base) == nil && !slices.Contains(simple, base) {
					t.Errorf("%v: %v.%s has the unknown type %s", v, c, a.Name, a.Type)
				}
			}
		}
	}
}

func TestAttributesMoveBetweenReleases(t *testing.T) {
	for _, c := range []struct {
		version Version
		class   Class
		key     attr.Key
		want    int
	}{
		{IFC2X3, IfcWall, attr.Representation, 6},
		{IFC2X3, IfcWall, attr.PredefinedType, -1},
		{IFC4, IfcWall, attr.PredefinedType, 8},
		{IFC151, IfcShapeRepresentation, attr.Items, 0},
		{IFC20, IfcShapeRepresentation, attr.Items, 3},
	} {
		if got := c.version.Release().Position(c.class, c.key); got != c.want {
			t.Errorf("%v: %v.%v stands at %d, want %d", c.version, c.class, c.key, got, c.want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	r := IFC4.Release()
	if a := r.Attributes(IfcSIUnit); !a[0].Derived || !a[2].Optional || r.Attributes(IfcNamedUnit)[0].Derived {
		t.Errorf("IfcSIUnit has %+v", a)
	}
	if got, _ := r.Attributes(IfcCartesianPoint)[0].Type.Aggregation(); got != (Aggregation{"LIST", 1, 3, "IfcLengthMeasure"}) {
		t.Errorf("coordinates are %+v", got)
	}
	if want := (Inverse{"HasOpenings", IfcRelVoidsElement, attr.RelatingBuildingElement, IfcElement, 0, Unbounded}); !slices.Contains(r.Inverses(IfcWall), want) {
		t.Errorf("IfcWall lacks %v", want)
	}
	if got := r.Type("IFCBOOLEANOPERATOR").Values; !slices.Equal(got, []string{"UNION", "INTERSECTION", "DIFFERENCE"}) {
		t.Errorf("operators are %v", got)
	}
}

func TestBorrowingLeavesTheReleaseAsItWas(t *testing.T) {
	r := IFC2X3.Release()
	wider := r.Borrowing([]Class{IfcTriangulatedFaceSet})
	if !wider.Is(IfcTriangulatedFaceSet, IfcRepresentationItem) || wider.Position(IfcTriangulatedFaceSet, attr.CoordIndex) != 3 {
		t.Error("the borrowed class is not linked in")
	}
	if r.Entity(IfcTriangulatedFaceSet) != nil || IFC4.Release().Entity(IfcTriangulatedFaceSet).Borrowed {
		t.Error("a shared release was changed")
	}
}
