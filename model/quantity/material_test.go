package quantity

import (
	"math"
	"strings"
	"testing"
)

// material adds a material, with a density in kg/m³ unless that is 0.
func (f *file) material(name string, density float64) string {
	material := f.add("Material{Name='%s'}", name)
	if density > 0 {
		property := f.add("PropertySingleValue{Name='MassDensity'; NominalValue=IFCMASSDENSITYMEASURE(%f)}", density)
		f.add("MaterialProperties{Name='Pset_MaterialCommon'; Properties=(%s); Material=%s}", property, material)
	}
	return material
}

func (f *file) madeOf(element, material string) {
	f.add("RelAssociatesMaterial{RelatedObjects=(%s); RelatingMaterial=%s}", element, material)
}

// cavityWall returns layers of 100 mm brick, a gap of 50 mm and 150 mm concrete.
func (f *file) cavityWall() string {
	const layer = "MaterialLayer{Material=%s; LayerThickness=%f}"
	return f.add("MaterialLayerSet{MaterialLayers=(%s,%s,%s)}",
		f.add(layer, f.material("Brick", 1800), 0.1), f.add(layer, "$", 0.05), f.add(layer, f.material("Concrete", 2400), 0.15))
}

func (f *file) usage(set, direction, sense string, offset float64) string {
	return f.add("MaterialLayerSetUsage{ForLayerSet=%s; LayerSetDirection=.%s.; DirectionSense=.%s.; OffsetFromReferenceLine=%f}",
		set, direction, sense, offset)
}

func wantPortions(t *testing.T, q *Quantities, basis Basis, volumes map[string]float64) {
	t.Helper()
	if len(q.Portions) != len(volumes) {
		t.Fatalf("portions = %+v, want %v", q.Portions, volumes)
	}

	for _, p := range q.Portions {
		if want := volumes[p.Material]; !p.HasVolume || !near(p.Volume, want) || p.Basis != basis {
			t.Errorf("%s has %v by %q, want %.6g by %q", p.Material, p.Volume, p.Basis, want, basis)
		}
	}
}

func TestLayersOfAMitredWall(t *testing.T) {
	// The wall is 5 m long at y = 0, and 2y shorter further in. Its window takes 1.5 m².
	volume := func(from, to float64) float64 { return (to - from) * (3*(5-from-to) - 1.5) }

	for sense, want := range map[string]map[string]float64{
		"POSITIVE": {"Brick": volume(0, 0.1), Gap: volume(0.1, 0.15), "Concrete": volume(0.15, 0.3)},
		"NEGATIVE": {"Brick": volume(0.2, 0.3), Gap: volume(0.15, 0.2), "Concrete": volume(0, 0.15)},
	} {
		anywhere(t, func(t *testing.T, f *file) {
			wall := f.element("Wall", f.extruded(f.polygon(0, 0, 5, 0, 4.7, 0.3, 0.3, 0.3), "#95", 3))
			f.void(wall, f.box(1, -1, 1, 2.5, 1, 2))
			f.madeOf(wall, f.usage(f.cavityWall(), "AXIS2", sense, 0))

			q := f.measure(t, wall)
			wantPortions(t, q, ByLayers, want)
			wantFigures(t, q, figures{Mass: 1800*want["Brick"] + 2400*want["Concrete"]})
		})
	}
}

func TestLayersOfACurvedWall(t *testing.T) {
	anywhere(t, func(t *testing.T, f *file) {
		// The axis runs anticlockwise along the middle, so the layers start to its right, at the outer face.
		const middle = 1.85
		axis := f.path(2, "(IFCARCINDEX((1,2,3)))", middle, 0, middle/math.Sqrt2, middle/math.Sqrt2, 0, middle)
		wall := f.elementWith("Wall", f.representation("Body", f.extruded(f.sector(1.7, 2, 0, pi/2), "#95", 3)), f.representation("Axis", axis))
		f.madeOf(wall, f.usage(f.cavityWall(), "AXIS2", "POSITIVE", -0.15))

		volume := func(inner, outer float64) float64 { return 3 * pi / 4 * (outer*outer - inner*inner) }
		wantPortions(t, f.measure(t, wall), ByLayers, map[string]float64{"Brick": volume(1.9, 2), Gap: volume(1.85, 1.9), "Concrete": volume(1.7, 1.85)})
	})
}

func TestRecessCostsOnlyTheLayerItLiesIn(t *testing.T) {
	f := &file{}
	slab := f.element("Slab", f.box(0, 0, -0.3, 4, 5, 0))
	f.void(slab, f.box(1, 1, -0.1, 3, 3, 1))
	f.madeOf(slab, f.usage(f.cavityWall(), "AXIS3", "NEGATIVE", 0))

	wantPortions(t, f.measure(t, slab), ByLayers, map[string]float64{"Brick": 1.6, Gap: 1, "Concrete": 3})
}

func TestLayersThatDoNotFitAreTakenInProportion(t *testing.T) {
	f := &file{}
	slab := f.element("Slab", f.box(0, 0, 0, 4, 5, 0.6))
	f.madeOf(slab, f.usage(f.cavityWall(), "AXIS3", "POSITIVE", 0))

	wantPortions(t, f.measure(t, slab), ByThickness, map[string]float64{"Brick": 4, Gap: 2, "Concrete": 6})
}

// constituents returns a set of steel and glass, with their fractions.
func (f *file) constituents(steel, glass string) string {
	const constituent = "MaterialConstituent{Name='%s'; Material=%s; Fraction=%s}"
	return f.add("MaterialConstituentSet{MaterialConstituents=(%s,%s)}",
		f.add(constituent, "Frame", f.material("Steel", 7850), steel), f.add(constituent, "Pane", f.material("Glass", 0), glass))
}

func TestConstituents(t *testing.T) {
	t.Run("by fraction", func(t *testing.T) {
		f := &file{}
		door := f.element("Door", f.box(0, 0, 0, 1, 0.1, 2))
		f.madeOf(door, f.constituents("0.25", "0.75"))

		q := f.measure(t, door)
		wantPortions(t, q, ByFractions, map[string]float64{"Steel": 0.05, "Glass": 0.15})
		wantNone(t, q, Mass, NoDensity) // the steel alone would be a believable wrong number
		if steel := q.Portions[0]; !steel.HasMass || !near(steel.Mass, 392.5) {
			t.Errorf("steel = %+v, want 392.5 kg", steel)
		}
	})

	t.Run("by aspect", func(t *testing.T) {
		f := &file{}
		frame, pane := f.box(0, 0, 0, 1, 0.1, 0.5), f.box(0, 0, 0.5, 1, 0.01, 2)
		door := f.element("Door", frame, pane)
		for name, item := range map[string]string{"Frame": frame, "Pane": pane} {
			f.add("ShapeAspect{ShapeRepresentations=(%s); Name='%s'; PartOfProductDefinitionShape=%s}",
				f.representation("Body", item), name, f.firstOf("ProductDefinitionShape"))
		}
		f.void(door, f.box(0, -1, 1, 1, 1, 1.5))
		f.madeOf(door, f.constituents("$", "$"))

		wantPortions(t, f.measure(t, door), BySolids, map[string]float64{"Steel": 0.05, "Glass": 0.01})
	})

	t.Run("by style", func(t *testing.T) {
		f := &file{}
		frame, pane := f.box(0, 0, 0, 1, 0.1, 0.5), f.box(0, 0, 0.5, 1, 0.01, 2)
		for name, item := range map[string]string{"Steel": frame, "Glass": pane} {
			shading := f.add("SurfaceStyleShading{SurfaceColour=%s}", f.add("ColourRgb{Red=1.; Green=0.; Blue=0.}"))
			f.add("StyledItem{Item=%s; Styles=(%s)}", item, f.add("SurfaceStyle{Name='%s'; Side=.BOTH.; Styles=(%s)}", name, shading))
		}
		door := f.element("Door", frame, pane)
		f.madeOf(door, f.constituents("$", "$"))

		wantPortions(t, f.measure(t, door), BySolids, map[string]float64{"Steel": 0.05, "Glass": 0.015})
	})

	t.Run("by width", func(t *testing.T) {
		f := &file{}
		wall := f.element("Wall", f.box(0, 0, 0, 1, 0.1, 2))
		const layer = "PhysicalComplexQuantity{Name='%s'; HasQuantities=(%s); Discrimination='Layer'}"
		const width = "QuantityLength{Name='Width'; LengthValue=%f}"
		set := f.add("ElementQuantity{Name='Qto'; Quantities=(%s,%s)}", f.add(layer, "Pane", f.add(width, 0.08)), f.add(layer, "Frame", f.add(width, 0.02)))
		f.add("RelDefinesByProperties{RelatedObjects=(%s); RelatingPropertyDefinition=%s}", wall, set)
		f.madeOf(wall, f.constituents("$", "$"))

		wantPortions(t, f.measure(t, wall), ByThickness, map[string]float64{"Steel": 0.04, "Glass": 0.16})
	})

	t.Run("not at all", func(t *testing.T) {
		f := &file{}
		door := f.element("Door", f.box(0, 0, 0, 1, 0.1, 2))
		f.madeOf(door, f.constituents("$", "$"))

		wantPortions(t, f.measure(t, door), Undivided, map[string]float64{"Steel + Glass": 0.2})
	})
}

func (f *file) firstOf(class string) string {
	for _, record := range f.records {
		if ref, _, found := strings.Cut(record, "="+class+"{"); found {
			return ref
		}
	}
	return "$"
}

func TestDensityIsConverted(t *testing.T) {
	f := &file{}
	grams := f.add("DerivedUnitElement{Unit=%s; Exponent=1}", f.add("SIUnit{UnitType=.MASSUNIT.; Name=.GRAM.}"))
	centimetres := f.add("DerivedUnitElement{Unit=%s; Exponent=-3}", f.add("SIUnit{UnitType=.LENGTHUNIT.; Prefix=.CENTI.; Name=.METRE.}"))
	unit := f.add("DerivedUnit{Elements=(%s,%s); UnitType=.MASSDENSITYUNIT.}", grams, centimetres)

	steel := f.material("Steel", 0)
	f.add("MaterialProperties{Properties=(%s); Material=%s}",
		f.add("PropertySingleValue{Name='MassDensity'; NominalValue=IFCMASSDENSITYMEASURE(7.85); Unit=%s}", unit), steel)
	bar := f.element("Member", f.extruded(f.circle(0.01), "#95", 2))
	f.madeOf(bar, steel)

	wantFigures(t, f.measure(t, bar), figures{Mass: 7850 * pi * 2e-4})
}
