package shape

import (
	"slices"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcBooleanResult] = (*Builder).booleanResult
	shapeFuncs[schema.IfcCsgSolid] = (*Builder).booleanResult
}

// maxBooleanChain is the number of results that can follow each other as first operands.
const maxBooleanChain = 100_000

// booleanResult builds a tree of booleans. Files chain hundreds of cuts through the first operand,
// so that side is followed in a loop, and a run of differences is cut in one go.
// An operand that cannot be built is reported and passed over.
func (b *Builder) booleanResult(e step.Entity, out *Shape) {
	c := &b.cuts
	if c.gathering && isEndless(e, endlessDepth) {
		c.endless = append(c.endless, placedHalfSpace{e, b.scope.at})
		return
	}

	firstResult, firstCutter := len(c.chain), len(c.pending)
	defer func() { c.chain, c.pending = c.chain[:firstResult], c.pending[:firstCutter] }()

	base, style := b.pushChain(e)
	b.solidOperand(base, out)
	hadSurface := len(out.Mesh.Tris) > 0
	for _, result := range slices.Backward(c.chain[firstResult:]) {
		b.guard(result, func() {
			if slices.Contains(c.within, result) {
				result.Fail("it refers to itself")
			}
			c.within = append(c.within, result)
			defer func() { c.within = c.within[:len(c.within)-1] }()
			_, operand := operandsOf(result)
			switch operator := result.Get(attr.Operator); {
			case operator.IsEnum("DIFFERENCE"):
				b.pushCutter(result, operand.Ref(), out)
			case operator.IsEnum("INTERSECTION"):
				b.intersect(result, operand.Ref(), out) // waiting cutters do the same before or after
			case operator.IsEnum("UNION"):
				b.subtractPending(result, out, firstCutter)
				b.unite(result, operand.Ref(), out)
			default:
				result.Fail("its operator is not UNION, INTERSECTION or DIFFERENCE")
			}
		})
	}
	b.subtractPending(e, out, firstCutter)
	if hadSurface && len(out.Mesh.Tris) == 0 && (c.host == nil || !base.Is(schema.IfcHalfSpaceSolid)) {
		b.report(e.Problem(step.Note, "its cuts leave nothing of it"))
	}
	if style.Surface != nil {
		tag := out.tag(style)
		for i := range out.Mesh.Tris {
			out.Mesh.Tris[i].Tag = tag
		}
	}
}

// pushChain pushes the results from e down to the solid that they all start from. It returns that
// solid, and the outermost style on the way, which overrides those of the operands.
func (b *Builder) pushChain(e step.Entity) (base step.Entity, style model.Style) {
	for length := 0; e.Is(schema.IfcBooleanResult) || e.Is(schema.IfcCsgSolid); length++ {
		if length == maxBooleanChain {
			e.Fail("it refers to itself, or is in a chain of more than %d booleans", maxBooleanChain)
		}
		next := e.Get(attr.TreeRootExpression)
		if e.Is(schema.IfcBooleanResult) {
			b.cuts.chain = append(b.cuts.chain, e)
			next, _ = operandsOf(e)
		}
		b.spend(e, enterCost)
		style, e = style.Or(b.model.StyleOf(e, b.context)), next.Ref()
	}
	return e, style
}

// operandsOf returns a result's operands, with the bounded one first where their order is free.
func operandsOf(result step.Entity) (first, second step.Value) {
	first, second = result.Get(attr.FirstOperand), result.Get(attr.SecondOperand)
	if result.Get(attr.Operator).IsEnum("INTERSECTION") && isEndless(first.AsEntity(), endlessDepth) {
		return second, first
	}

	return first, second
}

// endlessDepth is the number of levels of booleans in which isEndless looks for half spaces.
const endlessDepth = 6

// isEndless reports whether an operand is a half space, or a result of half spaces that no solid bounds.
func isEndless(e step.Entity, depth int) bool {
	switch {
	case depth > 0 && e.Is(schema.IfcCsgSolid):
		return isEndless(e.Link(attr.TreeRootExpression), depth-1)
	case depth == 0 || !e.Is(schema.IfcBooleanResult):
		return e.Is(schema.IfcHalfSpaceSolid)
	}

	first := isEndless(e.Link(attr.FirstOperand), depth-1)
	switch operator := e.Get(attr.Operator); {
	case first && operator.IsEnum("INTERSECTION"), !first && operator.IsEnum("UNION"):
		return isEndless(e.Link(attr.SecondOperand), depth-1)
	default:
		return first
	}
}

// solidOperand fills the empty shape out with an operand, its style in its tags.
func (b *Builder) solidOperand(e step.Entity, out *Shape) {
	gathering := b.cuts.gathering
	b.cuts.gathering = false
	defer func() { b.cuts.gathering = gathering }()
	if groupFuncs[builderClass(b.model.File.Schema, e.Class())] == nil {
		solid := b.shape(e)
		*out, *solid = *solid, *out
		out.normals = statedNormals{}
		out.tagUntagged(b.model.StyleOf(e, b.context))
		return
	}
	for _, part := range b.collect(nil, e, geom.Identity()) {
		out.merge(part)
	}
}

// operand returns an operand in the coordinates of host's mesh.
func (b *Builder) operand(e step.Entity, host *Shape) *Shape {
	s := b.newShape()
	shapesInUse := b.shapesInUse
	b.solidOperand(e, s)
	s.Mesh.Transform(host.Frame.Inverse().Mul(s.Frame))
	s.Frame, b.shapesInUse = geom.Identity(), shapesInUse
	return s
}

// merge adds the triangles of part, mapped by its frame, with their styles.
func (s *Shape) merge(part *Shape) {
	s.adoptTags(part)
	s.Mesh.Append(&part.Mesh, part.Frame)
}

// adoptTags rewrites the tags of part's triangles to refer to the styles of s.
func (s *Shape) adoptTags(part *Shape) {
	for i := range part.Mesh.Tris {
		if t := &part.Mesh.Tris[i]; t.Tag > 0 {
			t.Tag = s.tag(part.Styles[t.Tag-1])
		}
	}
}

// spaceOf returns the part of space that an operand fills, as far as it concerns host.
func (b *Builder) spaceOf(e step.Entity, host *Shape) space {
	if e.Is(schema.IfcHalfSpaceSolid) {
		return b.halfSpace(e, host)
	}

	outer := b.cuts.host
	b.cuts.host = host
	defer func() { b.cuts.host = outer }()

	return space{solid: &b.operand(e, host).Mesh}
}

// pushCutter arranges for an operand to be subtracted from s. A plane is applied at once.
func (b *Builder) pushCutter(result, operand step.Entity, s *Shape) {
	if cutter := b.spaceOf(operand, s); cutter.solid != nil {
		b.cuts.pending = append(b.cuts.pending, cutter.solid)
	} else {
		b.clip(result, s, cutter.plane.Flip())
	}
}

// clip removes what lies in front of a plane.
func (b *Builder) clip(e step.Entity, s *Shape, plane geom.Plane) {
	b.operate(e, s, func(k *csg.Kernel) error { return k.Clip(&s.Mesh, plane) })
}

func (b *Builder) intersect(result, operand step.Entity, s *Shape) {
	if other := b.spaceOf(operand, s); other.solid != nil {
		b.operate(result, s, func(k *csg.Kernel) error { return k.Intersect(&s.Mesh, other.solid) })
	} else {
		b.clip(result, s, other.plane)
	}
}

// unite adds an operand to s. If they cannot be joined, they are shown overlapping.
func (b *Builder) unite(result, operand step.Entity, s *Shape) {
	other := b.operand(operand, s)
	s.adoptTags(other)
	if outOfSteps := b.operate(result, s, func(k *csg.Kernel) error { return k.Unite(&s.Mesh, &other.Mesh) }); outOfSteps {
		const copyCost = 20 // each level of a deep tree keeps its own copy
		b.spend(result, min(copyCost*len(other.Mesh.Tris), maxTriangles))
		s.Mesh.Append(&other.Mesh, geom.Identity())
	}
}

// subtractEach subtracts from s the operands in a list, which are in the coordinates of s's item.
func (b *Builder) subtractEach(list step.Value, s *Shape) {
	e, first := list.Owner(), len(b.cuts.pending)
	for operand := range list.List().Items() {
		b.guard(e, func() { b.pushCutter(e, operand.Ref(), s) })
	}
	b.subtractPending(e, s, first)
}
