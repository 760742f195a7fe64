package shape

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Limits for one representation, all far above real use. They turn cycles and explosions of
// nested maps into messages.
const (
	maxDepth     = 200        // of items, curves, profiles and placements within one another
	maxInstances = 250_000    // meshes placed
	maxTriangles = 20_000_000 // of one item
	maxWork      = 50_000_000 // records entered, and points and triangles made
	maxProblems  = 20
)

// Instance is a mesh at one place in the world.
type Instance struct {
	Transform      geom.Affine // to the file's world coordinates in metres; may mirror and scale unevenly
	Mesh           *geom.Display
	Style          model.Style // Surface is never nil
	Representation model.RepresentationID
	Layer          model.LayerID

	aspect model.AspectID // a map is shared by elements whose materials differ, so its aspects get their styles last
}

// Library holds the meshes that the builders of one model share.
type Library struct {
	model   *model.Model
	quality Quality
	meshes  parallel.Memo[meshKey, []finish.Piece]
	maps    parallel.Memo[mapKey, *builtMap]

	showroom showroom
}

// NewLibrary returns an empty library.
func NewLibrary(m *model.Model, quality Quality) *Library {
	return &Library{model: m, quality: quality}
}

// Builder tessellates representations one after another. Each goroutine needs its own.
type Builder struct {
	*Library
	cancelled func() error
	units     model.Units
	tolerance geom.Tolerance // in file units
	cores     int            // that it may share a heavy element among

	// The representation being built. What an item inherits of this must also be in [sharedList].
	representation model.Representation
	record         step.Entity
	element        model.ElementID
	context        model.ContextID
	precision      float64     // distance within which points are one, in file units
	world          geom.Affine // the element's placement
	scope          scope
	collected      *[]*Shape // where emit puts shapes instead of finishing them, or nil
	instances      []Instance
	problems       []step.Problem
	depth          int
	work           int
	openMaps       int
	generation     int // 0 for the representation's own builder, 1 for its helpers, and so on

	// Scratch memory. What is taken from the arenas lasts until the representation is built.
	shapes       []*Shape
	shapesInUse  int
	points2      geom.Arena[geom.Vec2]
	points3      geom.Arena[geom.Vec3]
	loops        geom.Arena[geom.Loop]
	regions      geom.Arena[geom.Region]
	triangulator poly.Triangulator
	welder       geom.Welder
	finisher     finish.Finisher
	faces        faceState
	repeats      repeats
	normals      normalTable
	placements   placementCache
	directions   directionCache
	cuts         cutState
	curves       curveState
	surfaces     surfaceState
	idleHelpers  []*Builder
}

// scope is what an item inherits from the items around it.
type scope struct {
	at     geom.Affine // from the item's coordinates to the element's, or to those of the map being built
	style  model.Style
	layer  model.LayerID
	aspect model.AspectID
}

// NewBuilder returns a builder that gives up its work soon after ctx is cancelled.
func (l *Library) NewBuilder(ctx context.Context) *Builder {
	b := &Builder{Library: l, cancelled: ctx.Err, units: l.model.Units, tolerance: l.quality.Tolerance(), cores: runtime.GOMAXPROCS(0)}
	b.tolerance.Chord /= b.units.Length
	return b
}

// Build tessellates a representation. The results are valid until the next call.
func (b *Builder) Build(id model.RepresentationID) ([]Instance, []step.Problem) {
	r := b.model.Representations[id]
	element, channel := b.model.Elements[r.Element].Entity, &b.model.Channels[r.Channel]
	b.begin(r)

	busyCores.Add(1)
	defer busyCores.Add(-1)

	b.guard(r.Entity, func() {
		b.world = b.elementPlacement(r.Element)
		if element.Is(schema.IfcTypeProduct) {
			b.world = geom.Translation(b.placeOfType())
		}
		if element.Is(schema.IfcSpaceBoundary) {
			b.scope.style = styleOfConnection(element)
		}

		body := channel.IsBody()
		if body {
			b.guard(r.Entity, b.prepareOpenings)
		}
		for part := range r.Parts {
			b.draw(part)
		}

		if len(b.instances) == 0 && channel.Primary && element.Is(schema.IfcAlignment) {
			b.alignmentStandIn(element)
		}
		if len(b.instances) == 0 && body {
			b.statedBox(r)
		}
	})

	b.place(id)
	return b.instances, b.problems
}

func (b *Builder) begin(r model.Representation) {
	b.record, b.element, b.context = r.Entity, r.Element, b.model.Channels[r.Channel].Context
	b.precision = b.contextPrecision()
	b.scope = scope{at: geom.Identity(), layer: model.NoLayer}
	b.instances, b.problems = b.instances[:0], b.problems[:0]
	b.representation, b.generation = r, 0
	b.work, b.shapesInUse = 0, 0
	b.points2.Reset()
	b.points3.Reset()
	b.loops.Reset()
	b.regions.Reset()
	b.curves.reset()
	b.dropOpenings()
}

// contextPrecision returns the context's precision within the range that files can mean: writers
// state anything from 1e-12 mm to a centimetre.
func (b *Builder) contextPrecision() float64 {
	const finest, usual, coarsest = 1e-8, 1e-6, 1e-4 // metres
	if b.context == model.NoContext || b.model.Contexts[b.context].Precision == 0 {
		return usual / b.units.Length
	}
	return min(max(b.model.Contexts[b.context].Precision, finest/b.units.Length), coarsest/b.units.Length)
}

// place moves the instances into the world and settles the styles that their items left open.
func (b *Builder) place(id model.RepresentationID) {
	world := b.inMetres(b.world)
	var elementStyle model.Style
	allPlausible := true

	for i := range b.instances {
		in := &b.instances[i]
		in.Representation = id
		in.Transform.SetProduct(&world, &in.Transform)
		allPlausible = allPlausible && plausible(&in.Transform)

		if in.Layer != model.NoLayer {
			in.Style = in.Style.Or(b.model.Layers[in.Layer].Style)
		}
		if elementStyle.Surface == nil {
			elementStyle = b.model.ElementStyle(b.element)
		}
		in.Style = in.Style.Or(b.model.AspectStyle(b.element, in.aspect)).Or(elementStyle)
	}

	if !allPlausible {
		b.instances = slices.DeleteFunc(b.instances, func(in Instance) bool { return !plausible(&in.Transform) })
		b.report(b.model.Elements[b.element].Entity.Problem(step.Error, "its placement or scale is zero or out of range, so geometry is left out"))
	}
}

// plausible reports whether a transform in metres neither flattens nor leaves the range of float32.
func plausible(m *geom.Affine) bool {
	const largest = 1e9
	return m.X.Dot(m.Y.Cross(m.Z)) != 0 && m.Origin.Dot(m.Origin) < geom.Farthest*geom.Farthest && m.X.Dot(m.X)+m.Y.Dot(m.Y)+m.Z.Dot(m.Z) < largest*largest
}

// inMetres converts a map between file units to the same map between metres.
func (b *Builder) inMetres(m geom.Affine) geom.Affine {
	m.Origin = m.Origin.Scale(b.units.Length)
	return m
}

// draw builds an item, or all items of a representation, in the current scope with the item's own
// style and layer. If that fails, it reports why and returns.
func (b *Builder) draw(e step.Entity) {
	outer, shapesInUse := b.scope, b.shapesInUse
	b.scope.style = b.model.StyleOf(e, b.context).Or(outer.style)
	if layer := b.model.LayerOf(e); layer != model.NoLayer {
		b.scope.layer = layer
	}
	if b.scope.style.Surface == nil {
		b.scope.aspect = cmp.Or(b.model.AspectOfItem(e), outer.aspect)
	}
	if group := groupFuncs[builderClass(b.model.File.Schema, e.Class())]; group != nil {
		b.guard(e, func() {
			b.enter(e)
			group(b, e)
			b.leave()
		})
	} else if !b.guard(e, func() { b.drawShape(e) }) {
		b.standIn(e)
	}
	if b.scope = outer; b.collected == nil {
		b.shapesInUse = shapesInUse
	}
}

// shape builds the geometry of an item that is no group. It lasts until the item that is being
// drawn is done.
func (b *Builder) shape(e step.Entity) *Shape {
	build := shapeFuncs[builderClass(b.model.File.Schema, e.Class())]
	if build == nil {
		e.Fail("Lintel cannot draw this kind of record here")
	}
	s := b.newShape()
	b.enter(e)
	build(b, e, s)
	b.leave()
	b.spend(e, len(s.Mesh.Tris))
	return s
}

// newShape returns an empty shape that lasts until the item that is being drawn is done.
func (b *Builder) newShape() *Shape {
	if b.shapesInUse == len(b.shapes) {
		b.shapes = append(b.shapes, new(Shape))
	}
	s := b.shapes[b.shapesInUse]
	b.shapesInUse++
	s.reset()
	return s
}

// collect returns the uncut shapes of an item or a representation, mapped ones too, each with at
// applied to its frame and with its style in its tags. They last as long as one from newShape.
func (b *Builder) collect(dst []*Shape, e step.Entity, at geom.Affine) []*Shape {
	outerScope, outerCollected := b.scope, b.collected
	defer func() { b.scope, b.collected = outerScope, outerCollected }()
	b.scope, b.collected = scope{at: at, layer: model.NoLayer}, &dst
	b.draw(e)
	return dst
}

func init() {
	groupFuncs[schema.IfcRepresentation] = (*Builder).items
	groupFuncs[schema.IfcShapeRepresentation] = (*Builder).items // it has no supertype in IFC 1.5.1
}

func (b *Builder) items(e step.Entity) { b.drawEach(e.Get(attr.Items)) }

// drawEach draws the items of a list. One that is missing costs only itself.
func (b *Builder) drawEach(list step.Value) {
	drawn, workBefore := 0, b.work
	for item := range list.List().Items() {
		if b.worthSharing(item, b.work-workBefore) {
			b.drawShared(list, drawn)
			return
		}
		b.drawMember(item)
		drawn++
	}
}

// drawMember draws one item of a list.
func (b *Builder) drawMember(item step.Value) {
	if e := item.AsEntity(); e.Valid() {
		b.draw(e)
	} else {
		b.guard(item.Owner(), func() { item.Ref() })
	}
	b.spend(item.Owner(), 0)
}
