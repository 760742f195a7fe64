package shape

import (
	"hash/maphash"
	"slices"
	"unsafe"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Many writers repeat a solid without mapping it: they list one record in many representations, or write
// the same records again. A builder remembers the solids that it has drawn lately, and knows a repeat
// before the costly work. What it then places is exactly what it would have built, so the result does not
// depend on which builder gets which element.

const (
	repeatSlots = 512
	// longestTree is the most text, in bytes, that is compared to recognise a boolean result.
	longestTree = 32 << 10
	// deepestRepeat keeps repeats clear of maxDepth, which they do not count towards.
	deepestRepeat = 16
)

// repeats is a builder's memory of solids. Each has one slot, and displaces what was there.
type repeats struct {
	byRecord, byContent [repeatSlots]repeatSlot
	tree                step.Tree
}

// repeatSlot holds its key apart from the solid, so that a miss touches little memory.
type repeatSlot struct {
	key   solidKey
	solid *drawnSolid // nil until the slot is first used
}

// solidKey is all that a solid's surface depends on.
type solidKey struct {
	digest  geom.Fingerprint // of its content, or else its record's index
	context model.ContextID
	mapped  bool
}

func (k solidKey) slot() uint64 { return k.digest[0] * 0x9E3779B97F4A7C15 >> 32 % repeatSlots }

// drawnSolid is a solid that was built without a problem.
type drawnSolid struct {
	frame   geom.Affine
	surface finishedSurface
	usage   usage
}

// drawShape draws an item that is no group.
func (b *Builder) drawShape(e step.Entity) {
	if !b.mayRepeat(e) {
		b.emit(e, b.shape(e))
		return
	}

	record := solidKey{geom.Fingerprint{uint64(e.Index())}, b.context, b.openMaps > 0}
	byRecord := &b.repeats.byRecord[record.slot()]
	if b.placeAgain(e, byRecord, record) {
		return
	}

	digest, digested := b.contentOf(e)
	content := solidKey{digest, record.context, record.mapped}
	byContent := &b.repeats.byContent[content.slot()]
	if digested && b.placeAgain(e, byContent, content) {
		byRecord.remember(record, byContent.solid)
		return
	}

	before := b.usage()
	s := b.shape(e)
	if len(b.problems) > 0 || len(s.Mesh.Tris) == 0 || len(s.Lines)+len(s.Dots) > 0 {
		b.emit(e, s)
		return
	}

	solid := drawnSolid{frame: s.Frame, surface: b.finishShape(e, s)}
	solid.surface.styles = slices.Clone(s.Styles)
	solid.usage = usage{work: b.work - before.work, cutSteps: b.cuts.spent - before.cutSteps}
	b.placeSolid(e, &solid)

	byRecord.remember(record, &solid)
	if digested {
		byContent.remember(content, &solid)
	}
}

// mayRepeat reports whether an item is a solid whose surface owes nothing to the element or the scope that it is drawn in.
func (b *Builder) mayRepeat(e step.Entity) bool {
	if b.collected != nil || b.hasOpenings() || b.model.HasTextures() || b.depth > deepestRepeat {
		return false
	}

	return e.Is(schema.IfcSolidModel) || e.Is(schema.IfcBooleanResult) || e.Is(schema.IfcTessellatedFaceSet) || e.Is(schema.IfcConnectedFaceSet)
}

// remember copies a solid into the slot.
func (s *repeatSlot) remember(key solidKey, solid *drawnSolid) {
	if s.solid == nil {
		s.solid = new(drawnSolid)
	}

	s.key, *s.solid = key, *solid
}

// placeAgain places a remembered solid as the item e, and reports true, if it has the key and building
// it again would pass no limit.
func (b *Builder) placeAgain(e step.Entity, slot *repeatSlot, key solidKey) bool {
	solid := slot.solid
	if solid == nil || slot.key != key || !b.usage().plus(solid.usage).withinLimits() {
		return false
	}

	b.work, b.cuts.spent = b.work+solid.usage.work, b.cuts.spent+solid.usage.cutSteps
	b.placeSolid(e, solid)

	return true
}

func (b *Builder) placeSolid(e step.Entity, solid *drawnSolid) {
	var frame geom.Affine
	frame.SetProduct(&b.scope.at, &solid.frame)
	b.placeSurface(e, &frame, solid.surface)
}

// contentOf digests a solid, if it is of a kind that costs much less to compare than to build.
func (b *Builder) contentOf(e step.Entity) (digest geom.Fingerprint, ok bool) {
	switch {
	case b.model.File.Suspects() > 0: // each damaged record must be read to be reported
		return digest, false
	case e.Class() == schema.IfcFacetedBrep:
		return b.shellContent(e.Link(attr.Outer), true)
	case e.Is(schema.IfcConnectedFaceSet):
		return b.shellContent(e, false)
	case e.Is(schema.IfcBooleanResult), e.Is(schema.IfcCsgSolid):
		return b.treeContent(e)
	}

	return digest, false
}

// shellContent digests the polygons of a shell that is one run of faces. They stay decoded for building it.
func (b *Builder) shellContent(shell step.Entity, ofSolid bool) (digest geom.Fingerprint, ok bool) {
	r := &b.faces.run
	if !shell.Is(schema.IfcConnectedFaceSet) || !r.readAhead(shell) || slices.ContainsFunc(r.faces, b.model.IsStyledAt) {
		return digest, false
	}

	var style model.Style // a shell's own is in the scope, unless it bounds a solid
	if ofSolid {
		style = b.model.StyleOf(shell, b.context)
	}

	digest = addStyle(digest, 0, style)
	digest = addNumbers(digest, r.positions)
	digest = addNumbers(digest, r.corners)
	digest = addNumbers(digest, r.loopEnds)
	digest = addNumbers(digest, r.faceEnds)

	return addNumbers(digest, r.forward), true
}

// treeContent digests the text of a record and of all below it, with their styles.
func (b *Builder) treeContent(root step.Entity) (digest geom.Fingerprint, ok bool) {
	tree := &b.repeats.tree
	if !tree.Read(root, longestTree) {
		return digest, false
	}

	for i, index := range tree.Records {
		// These take part of their meaning from records that refer to them, or from being one record and not two equal ones.
		e := b.model.File.At(index)
		if e.Is(schema.IfcTessellatedItem) || e.Is(schema.IfcEdge) || e.Is(schema.IfcMappedItem) || e.Is(schema.IfcSegment) {
			return digest, false
		}

		if b.model.IsStyled(e) {
			digest = addStyle(digest, i, b.model.StyleOf(e, b.context))
		}
	}

	return addNumbers(digest, tree.Text), true
}

// contentSeeds differ from run to run. That changes which repeats are recognised, but no result.
var contentSeeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// addNumbers continues a digest with the bytes of a slice, whose elements must have no padding.
func addNumbers[T geom.Vec3 | uint32 | int | bool | byte](digest geom.Fingerprint, numbers []T) geom.Fingerprint {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), len(numbers)*int(unsafe.Sizeof(numbers[0])))
	return digest.With(maphash.Bytes(contentSeeds[0], bytes), maphash.Bytes(contentSeeds[1], bytes))
}

// addStyle continues a digest with the style of the record at some position.
func addStyle(digest geom.Fingerprint, position int, style model.Style) geom.Fingerprint {
	return digest.With(uint64(position), maphash.Comparable(contentSeeds[0], style))
}
