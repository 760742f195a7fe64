// Package csg cuts, joins and intersects solids that are given as triangle meshes.
//
// Faces that lie within a tolerance of each other are taken as flush, and every result is checked
// for closedness. docs/booleans.md gives the method and each tolerance.
package csg

import (
	"cmp"
	"errors"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// After any error the host is still a sound mesh. It may lack some or all of the cuts.
var (
	ErrBudget    = errors.New("the solids are too intricate to combine")
	ErrNotFinite = errors.New("a solid has a coordinate that is not finite")
	ErrPatched   = errors.New("the solids' faces nearly coincide, and a gap in the result was patched")
)

// DefaultBudget allows an operation a few seconds.
const DefaultBudget = 600_000_000

// Kernel performs boolean operations. Its zero value is ready for use. It keeps its scratch memory
// from call to call, so it serves one goroutine.
//
// Operations replace their first operand and leave the others alone. Operands may be open, inside
// out or overlap themselves. If all are closed, so is the result. Triangles keep their tags, which
// must not be the greatest uint32, and cut faces take the tag that covers most of the host.
// Texture coordinates are dropped when the host changes.
type Kernel struct {
	// Tolerance is the greatest distance at which faces count as flush. It shrinks by itself for
	// thin operands. Zero means a millionth of the host's size.
	Tolerance float64
	// Skin is the greatest thickness of a layer of the host that [Kernel.Subtract] removes together
	// with the cutter under it. It too shrinks for a thin host.
	Skin float64
	// Budget is the number of steps that an operation may take. Zero means [DefaultBudget].
	Budget int
	// Cancelled, unless nil, is asked between faces. Once it gives an error, the budget counts as spent.
	Cancelled func() error

	tolerance float64 // of the current attempt
	granted   int
	work      int     // steps left
	solids    []solid // the host, then the others
	tree      boxTree // over solids
	near      []int32
	found     []int32
	grouper   grouper
	cut       crossSection
	convex    convexCutter
	overlay   poly.Overlay
	out       shell
	above     []bool
	flat      []geom.Vec2

	outline, otherOutline [][2]geom.Vec2 // the edges of prisms, seen along them
}

type operation int

const (
	subtract operation = iota
	intersect
	unite
)

// Subtract removes the cutters from host. Many cutters cost least when given in one call.
func (k *Kernel) Subtract(host *geom.Mesh, cutters ...*geom.Mesh) error {
	k.refill()
	return k.apply(subtract, host, cutters)
}

// Intersect keeps the part of host that lies in other.
func (k *Kernel) Intersect(host, other *geom.Mesh) error {
	k.refill()
	return k.apply(intersect, host, []*geom.Mesh{other})
}

// Unite adds the others to host, and removes the faces that end up inside.
func (k *Kernel) Unite(host *geom.Mesh, others ...*geom.Mesh) error {
	k.refill()
	return k.apply(unite, host, others)
}

// Spent returns the steps that the last operation took. They depend on its operands alone.
func (k *Kernel) Spent() int { return k.granted - k.work }

func (k *Kernel) refill() {
	k.granted = cmp.Or(k.Budget, DefaultBudget)
	k.work = k.granted
}

// goesOn reports whether there are steps left.
func (k *Kernel) goesOn() bool {
	if k.Cancelled != nil && k.Cancelled() != nil {
		k.work = min(k.work, 0)
	}
	return k.work > 0
}

func (k *Kernel) apply(op operation, host *geom.Mesh, others []*geom.Mesh) error {
	if err := k.load(host, others, op == unite); err != nil {
		return err
	}
	if op == subtract {
		k.joinHalves()
	}

	switch alone := len(k.solids) == 1; {
	case alone && op == intersect:
		host.Reset()
		return nil
	case alone, op != unite && k.cutThrough(op, host):
		return nil
	}
	build := func() { k.combine(op) }
	if k.attempt(build) || k.work <= 0 || len(others) == 1 {
		return k.deliver(host)
	}
	// No one tolerance suits all the operands, so each half gets to find its own.
	half := len(others) / 2
	return errors.Join(k.apply(op, host, others[:half]), k.apply(op, host, others[half:]))
}

// attemptScales lists the tolerances to try, as multiples of the first. A gap that is too near one
// tolerance to be judged alike from both sides is clear of the next. The last repeats the first,
// whose result is the one to patch.
var attemptScales = [...]float64{1, 3, 1.0 / 4, 8, 1.0 / 32, 1.0 / 512, 1.0 / 8192, 1}

// attempt calls build, which fills k.out, at one tolerance after another until the result is
// closed. What is left of a sheet need not be.
func (k *Kernel) attempt(build func()) bool {
	first := k.tolerance
	for _, scale := range attemptScales {
		k.tolerance = first * scale
		for i := range k.solids {
			k.grouper.findFaces(&k.solids[i], k.tolerance*planarShare, &k.work)
		}
		k.out.reset(k.tolerance * weldReach)
		if build(); k.work <= 0 {
			return false
		}
		if k.out.mend(k.tolerance, &k.work) || k.solids[0].sheet {
			return true
		}
	}
	return false
}

// deliver replaces host by the triangles of k.out.
func (k *Kernel) deliver(host *geom.Mesh) error {
	if k.work <= 0 {
		return ErrBudget
	}
	var err error
	if !k.solids[0].patched && !k.out.closed() {
		k.out.seal(k.solids[0].mainTag())
		err = ErrPatched
	}
	k.out.triangulate(host)
	k.grouper.edges.flipSlivers(host, k.tolerance)
	if slices.ContainsFunc(k.solids, func(s solid) bool { return s.patched }) {
		host.Tris = slices.DeleteFunc(host.Tris, func(t geom.Tri) bool { return t.Tag == patchTag })
	}
	k.out.dropUnusedPoints(host)
	return err
}
