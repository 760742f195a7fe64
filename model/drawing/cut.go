package drawing

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/geom/hiddenline"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/layering"
	"lintel/model/rooms"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/view"
)

// cutElement is an element that the drawing's plane may go through.
type cutElement struct {
	view.Ref
	bodies []scene.Instance // in the drawing's frame; dropped once they are cut
	tinted bool

	slice view.Slice
	bands []layering.Band
}

// coarsestLayers is the scale beyond which layers are too thin to tell apart.
const coarsestLayers = 200

var structureTone = Colour{0x4a, 0x50, 0x58}

// drawCuts draws what the plane goes through, and lets it hide what is beyond.
func (b *projection) drawCuts(ctx context.Context, lids *hiddenline.Screen) {
	var triangulator poly.Triangulator
	for i := 0; i < len(b.solids) && ctx.Err() == nil; i++ {
		e := &b.solids[i]
		e.slice = b.sliceOf(e.bodies)
		if len(e.slice.Regions) > 0 && !e.tinted && b.mm*1000 <= coarsestLayers {
			e.bands = b.bandsOf(e)
		}

		if f := b.cutFigure(*e); !f.empty() {
			b.cut = append(b.cut, f)
		}
		for _, band := range e.bands {
			b.layers = append(b.layers, Figure{Ref: e.Ref, Regions: band.Regions, Pen: hairPen, Fill: b.layerFill(band.Kind)})
		}
		e.bodies = nil

		if !isMatter(e.Ref) {
			continue
		}
		if b.isStructure(e.Ref) {
			b.structure = append(b.structure, e.slice.Regions...)
		}
		for _, region := range e.slice.Regions {
			points := slices.Concat(region...)
			for _, t := range triangulator.Region(nil, region, 0) {
				lids.Add(points[t.V[0]].At(0), points[t.V[1]].At(0), points[t.V[2]].At(0))
			}
		}
	}
}

func (p viewpoint) sliceOf(bodies []scene.Instance) view.Slice {
	return view.SliceOf(bodies, geom.Identity()).Within(p.cuts, geom.Identity())
}

// isStructure counts a stair as structure, except in a plan, where it is read by its treads.
func (p viewpoint) isStructure(ref view.Ref) bool {
	e := ref.Entity()
	stair := e.Is(schema.IfcStair) || e.Is(schema.IfcStairFlight) || e.Is(schema.IfcRamp) || e.Is(schema.IfcRampFlight)
	return layering.IsStructure(e) || stair && p.upright()
}

// outlineAll draws one heavy line around the structure, so that none runs where its elements meet.
func (b *projection) outlineAll() {
	const joint = 1e-3 // metres; a narrower gap is closed

	merged, err := poly.Union(b.structure, nil, joint)
	if err != nil {
		merged = b.structure
	}

	b.outline = Figure{Regions: merged, Pen: heavyPen}
	if b.mm*1000 > 100 {
		b.outline.Pen = mediumPen
	}
}

// cutFigure fills what bears or encloses darkly, as plans do, unless the user has coloured it or its
// layers are drawn.
func (b *projection) cutFigure(e cutElement) Figure {
	const spaceOpacity = 0.3
	earth := Colour{0xe9, 0xe6, 0xdf}

	f := Figure{Ref: e.Ref, Regions: e.slice.Regions, Strokes: e.slice.Strokes, Pen: finePen}
	own := colourOf(e.bodies[0].Style.Surface.Colour)
	switch {
	case !isMatter(e.Ref) && len(f.Regions) > 0:
		f.Pen, f.Fill = Pen{}, Fill{Colour: own, Opacity: spaceOpacity}
	case e.tinted:
		f.Fill = solid(own)
	case len(e.bands) > 0:
	case b.isStructure(e.Ref):
		f.Fill = solid(structureTone)
		if len(f.Strokes) == 0 {
			f.Pen.Colour = structureTone // so that no joints show within the outline
		}
	case e.Entity().Is(schema.IfcSite):
		f.Fill = solid(earth)
	case !layering.IsFitting(e.Entity()):
		f.Fill = b.layerFill(layering.Finish)
	}

	// An open surface has no fill to show that it is cut.
	if len(f.Regions) == 0 && !layering.IsFitting(e.Entity()) {
		f.Pen = strongPen
	}
	return f
}

func (p viewpoint) layerFill(kind layering.Kind) Fill {
	const hatchSpacing = 0.7 // millimetres

	fill := solid(structureTone)
	for i, dark := range fill.Colour {
		fill.Colour[i] = dark + uint8(kind.Lightness()*float64(255-dark))
	}

	if kind == layering.Insulation {
		fill.Hatch = hatchSpacing * p.mm
	}
	return fill
}

// bandsOf divides an element's cut among its layers, which the file may state in three ways: as a set
// of layers, as an element for each, or as a solid for each.
func (b *projection) bandsOf(e *cutElement) []layering.Band {
	d, m := e.Document, e.Document.Model
	if stack := layering.Of(m, e.Element, d.Scene.Of(e.bodies[0].Representation)); stack != nil {
		return stack.Bands(e.slice.Regions, d.Placement.Inverse().Mul(b.frame))
	}

	if e.Entity().Is(schema.IfcBuildingElementPart) {
		if kind := layering.KindOf(model.TitleOf(m.MaterialOf(e.Entity()))); kind != layering.Solid {
			return []layering.Band{{Layer: layering.Layer{Kind: kind}, Regions: e.slice.Regions}}
		}
	}

	if e.Entity().Is(schema.IfcWall) || e.Entity().Is(schema.IfcSlab) || e.Entity().Is(schema.IfcRoof) {
		return b.bandsBySolid(e)
	}
	return nil
}

// bandsBySolid returns a band for each solid, if they have several styles and together make up the cut.
func (b *projection) bandsBySolid(e *cutElement) (bands []layering.Band) {
	const slack = 0.01

	if !slices.ContainsFunc(e.bodies, func(in scene.Instance) bool { return in.Style.Surface != e.bodies[0].Style.Surface }) {
		return nil
	}

	var layers []layering.Layer
	covered := 0.0
	for i, in := range e.bodies {
		cut := b.sliceOf(e.bodies[i : i+1])
		area, perimeter := geom.AreaOfRegions(cut.Regions), 0.0
		for _, side := range cut.Sides() {
			perimeter += side[0].Dist(side[1])
		}

		if area > 0 {
			layers = append(layers, layering.Layer{Kind: layering.KindOf(in.Style.Surface.Name), Thickness: 2 * area / perimeter})
			bands, covered = append(bands, layering.Band{Regions: cut.Regions}), covered+area
		}
	}

	if whole := geom.AreaOfRegions(e.slice.Regions); covered < (1-slack)*whole || covered > (1+slack)*whole {
		return nil
	}

	layering.MarkCore(layers)
	for i := range bands {
		bands[i].Layer = layers[i]
	}
	return bands
}

// obstacles returns what is cut, for labels to keep clear of.
func (b *projection) obstacles() (obstacles []rooms.Obstacle) {
	for _, e := range b.solids {
		if o, ok := b.obstacleOf(e.Ref, e.slice); ok {
			obstacles = append(obstacles, o)
		}
	}
	return obstacles
}

func (p viewpoint) obstacleOf(ref view.Ref, cut view.Slice) (rooms.Obstacle, bool) {
	o := rooms.Obstacle{Box: geom.BoxOfRegions(cut.Regions)}
	if !layering.IsFitting(ref.Entity()) || p.isStructure(ref) {
		o.Shape = cut
	}
	return o, !o.Box.Empty() && isMatter(ref) && !view.IsTerrain(ref.Entity())
}
