package quantity

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Portion is the part of an element that is of one material.
type Portion struct {
	// Material is its name, "" if none is stated, or [Gap]. For an [Undivided] portion it lists them all.
	Material string
	Basis    Basis
	// Among are the materials of an [Undivided] portion.
	Among []string

	Volume, Mass       float64
	HasVolume, HasMass bool
	// Thickness is that of the layers of this material together, in metres, or 0.
	Thickness float64
}

// Gap is the material of a layer that has none, such as a cavity.
const Gap = "(gap)"

// Basis says how a portion's share of its element was found.
type Basis uint8

// The bases.
const (
	Whole       Basis = iota // the element has one material, or none
	ByLayers                 // the shape is cut where the layers meet
	ByThickness              // in proportion to the layers' thickness, since they do not fit the shape
	BySolids                 // each solid is of one material
	ByFractions              // as the file states them
	Undivided                // the file names several materials, and does not say which is where
)

// String words the basis for users.
func (b Basis) String() string {
	return [...]string{"whole", "layers", "layers, in proportion", "solids", "stated fractions", "not divided"}[b]
}

// divide fills in the portions and the mass of an element whose volume has been measured.
func (w *worker) divide(q *Quantities, b *body) {
	element := w.model.Elements[b.element]
	if element.Role != model.Physical {
		return
	}

	materials := decisive(w.model.MaterialsOf(element.Entity))
	volume, hasVolume := q.Get(Volume)
	shares, basis := w.sharesOf(b, materials, hasVolume)
	if basis == Undivided || len(materials.Parts) == 0 {
		names, density := namesOf(materials), w.densityOf(element.Entity)
		q.Portions = []Portion{{
			Material: strings.Join(names, " + "), Among: names, Basis: basis, Volume: volume, Mass: volume * density, HasMass: density > 0,
		}}
	}

	for i, share := range shares {
		part := materials.Parts[i]
		density := w.densityOf(part.Material)
		if density == 0 && basis == Whole {
			density = w.densityOf(element.Entity)
		}

		q.addPortion(Portion{
			Material: nameOf(part), Basis: basis, Thickness: w.thicknessOf(part),
			Volume: share * volume, Mass: share * volume * density, HasMass: density > 0 || nameOf(part) == Gap || share == 0,
		})
	}

	mass, weighed := 0.0, true
	for i := range q.Portions {
		p := &q.Portions[i]
		mass, weighed = mass+p.Mass, weighed && p.HasMass
		p.HasVolume, p.HasMass = hasVolume, hasVolume && p.HasMass
		p.Volume, p.Mass = Round(p.Volume, vertexDigits), Round(p.Mass, vertexDigits)
	}

	switch {
	case !hasVolume:
		q.withhold(Mass, q.Doubt(Volume))
	case !weighed:
		q.withhold(Mass, NoDensity)
	default:
		q.set(Mass, mass)
	}
}

// decisive returns the association that says how an element is divided: its layers, since they fill
// it, or else one with all of its materials.
func decisive(all model.Materials) model.MaterialAssociation {
	for _, association := range all {
		if association.Set.Is(schema.IfcMaterialLayerSet) {
			return association
		}
	}
	return model.MaterialAssociation{Parts: all.Parts()}
}

// addPortion adds a portion to that of the same material, if there is one.
func (q *Quantities) addPortion(p Portion) {
	i := slices.IndexFunc(q.Portions, func(other Portion) bool { return other.Material == p.Material })
	if i < 0 {
		q.Portions = append(q.Portions, p)
		return
	}

	same := &q.Portions[i]
	same.Volume += p.Volume
	same.Mass += p.Mass
	same.Thickness += p.Thickness
	same.HasMass = same.HasMass && p.HasMass
}

// sharesOf returns the share of the volume for each part of an association. It returns none for an element
// that has no material, or is undivided.
func (w *worker) sharesOf(b *body, materials model.MaterialAssociation, closed bool) ([]float64, Basis) {
	parts := materials.Parts
	if len(parts) == 0 {
		return nil, Whole
	}

	if !slices.ContainsFunc(parts, func(p model.MaterialPart) bool { return nameOf(p) != nameOf(parts[0]) }) {
		shares := make([]float64, len(parts))
		shares[0] = 1
		return shares, Whole
	}

	if closed {
		if shares := w.sharesByAspect(b, parts); shares != nil {
			return shares, BySolids
		}
		if shares := sharesByStyle(b, parts); shares != nil {
			return shares, BySolids
		}
	}

	if thicknesses := w.thicknessesOf(b.element, parts); thicknesses != nil {
		if shares := w.sharesByLayer(b, materials.Usage, thicknesses); closed && shares != nil {
			return shares, ByLayers
		}
		return normalised(thicknesses), ByThickness
	}

	if shares := statedFractions(parts); shares != nil {
		return shares, ByFractions
	}
	return nil, Undivided
}

// sharesByAspect measures the shape aspects that are named after constituents, layers or profiles. It
// returns nil unless they make up the whole body.
func (w *worker) sharesByAspect(b *body, parts []model.MaterialPart) []float64 {
	volumes := make([]float64, len(parts))
	for _, aspect := range w.model.AspectsOf(b.element) {
		i := slices.IndexFunc(parts, func(p model.MaterialPart) bool { return strings.EqualFold(p.Part.Text(attr.Name), aspect.Name) })
		if i >= 0 {
			volumes[i] += w.newBody(w.builder(b.halvings).BuildCut(aspect.Representation)).volume
		}
	}

	return sharesOfWhole(volumes, b.volume)
}

// sharesByStyle measures the solids whose styles are named after materials, as the glass and the frame
// of a window often are. It returns nil unless they make up the whole body, and are of several materials.
func sharesByStyle(b *body, parts []model.MaterialPart) []float64 {
	volumes := make([]float64, len(parts))
	for _, in := range b.instances {
		i := slices.IndexFunc(parts, func(p model.MaterialPart) bool { return nameOf(p) == in.Style.Surface.Name })
		if i < 0 {
			return nil
		}

		volume, _ := in.Mesh.Measure(in.Transform)
		volumes[i] += volume
	}

	// One solid that is painted in several colours, or in that of its outer layer, tells nothing.
	if slices.Max(volumes) >= (1-unionNoise)*b.volume || len(b.solids) < len(b.instances) {
		return nil
	}
	return sharesOfWhole(volumes, b.volume)
}

// sharesOfWhole returns the shares of some amounts, or nil if they do not add up to a whole.
func sharesOfWhole(amounts []float64, whole float64) []float64 {
	const slack = 0.002
	if !(math.Abs(sum(amounts)-whole) < slack*whole) {
		return nil
	}
	return normalised(amounts)
}

func statedFractions(parts []model.MaterialPart) []float64 {
	fractions := make([]float64, len(parts))
	for i, p := range parts {
		fraction, stated := p.Part.Get(attr.Fraction).AsFloat()
		if !stated || fraction < 0 {
			return nil
		}
		fractions[i] = fraction
	}

	const rounded = 0.015 // three thirds may be written as 0.33
	if math.Abs(sum(fractions)-1) > rounded {
		return nil
	}
	return normalised(fractions)
}

func sum(amounts []float64) (total float64) {
	for _, amount := range amounts {
		total += amount
	}
	return total
}

func normalised(amounts []float64) []float64 {
	total, shares := sum(amounts), make([]float64, len(amounts))
	for i, amount := range amounts {
		shares[i] = amount / total
	}
	return shares
}

func nameOf(part model.MaterialPart) string {
	if !part.Material.Valid() && part.Part.Is(schema.IfcMaterialLayer) {
		return Gap
	}
	return model.TitleOf(cmp.Or(part.Material, part.Part))
}

// namesOf lists the materials of an association, each once.
func namesOf(materials model.MaterialAssociation) (names []string) {
	for _, part := range materials.Parts {
		if name := nameOf(part); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// densityOf returns the density that is stated for a material or an element, in kg/m³, or 0.
func (m *Meter) densityOf(e step.Entity) float64 {
	switch {
	case !e.Valid():
		return 0
	case e.Is(schema.IfcMaterial):
		return m.densities.Get(e, func() float64 { return m.readDensity(e) })
	}
	return m.readDensity(e)
}

func (m *Meter) readDensity(e step.Entity) float64 {
	// Air and osmium, in kg/m³. Anything else is a placeholder, or is in a unit that the file does not give.
	const lightest, heaviest = 1, 22_600

	for record := range m.model.SetRecords(e) {
		if !e.Is(schema.IfcMaterial) && !mayNameDensity(record) {
			continue
		}

		for _, p := range m.model.ReadSet(record).Properties {
			unit := p.Value.Unit
			typed := unit != nil && unit.Type == "MASSDENSITYUNIT"
			if p.Value.Kind != model.NumberValue || p.Name != "MassDensity" && !typed || unit != nil && !typed {
				continue
			}

			// An element may state the density of something else, such as the fluid in it.
			if !e.Is(schema.IfcMaterial) && p.Name != "MassDensity" && p.Name != "Density" {
				continue
			}

			density := p.Value.Number
			if typed {
				density *= unit.Factor
			}
			if density >= lightest && density <= heaviest {
				return density
			}
		}
	}
	return 0
}

// mayNameDensity reports false, without decoding a set, if no name in it ends in "Density". An element has
// dozens of properties, and hardly ever that one.
func mayNameDensity(set step.Entity) bool {
	members := model.Members(set)
	for member := range members.Entities() {
		name := member.Get(attr.Name).Raw()
		plain := len(name) > len("''") && !bytes.ContainsRune(name, '\\')
		if !plain || bytes.HasSuffix(name, []byte("Density'")) {
			return true
		}
	}
	return members.Null()
}
