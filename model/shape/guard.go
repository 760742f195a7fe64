package shape

import (
	"slices"

	"lintel/model/step"
)

// guard runs do, and reports the fault or the bug that stops it, if any, as a problem with e.
// It returns whether do ran to its end.
func (b *Builder) guard(e step.Entity, do func()) (ok bool) {
	depth := b.depth
	defer func() {
		if ok {
			return
		}
		b.depth = depth
		switch cause := recover().(type) {
		case *step.Fault:
			b.report(cause.Problem)
		default:
			b.report(e.Problem(step.Error, "Lintel failed on this record (%v)", cause))
		}
	}()
	do()
	return true
}

// try runs do, and returns the fault that stops it, if any, without reporting it.
func (b *Builder) try(do func()) *step.Fault {
	depth := b.depth
	fault := step.Try(do)
	b.depth = depth

	return fault
}

// warn reports that e is shown, but not quite as the file meant it.
func (b *Builder) warn(e step.Entity, format string, args ...any) {
	if len(b.problems) <= maxProblems {
		b.report(e.Problem(step.Warning, format, args...))
	}
}

func (b *Builder) report(p step.Problem) {
	switch {
	case len(b.problems) > maxProblems, slices.Contains(b.problems, p):
	case len(b.problems) == maxProblems:
		b.problems = append(b.problems, b.model.Elements[b.element].Entity.Problem(p.Severity, "it has more problems, which are not listed"))
	default:
		b.problems = append(b.problems, p)
	}
}

// enter must be called, and leave after it, around each step of a recursion that follows
// references. A fault unwinds without leave.
func (b *Builder) enter(e step.Entity) {
	if b.depth++; b.depth > maxDepth {
		b.work += maxWork / 1000 // a cycle with two ways around would otherwise be tried 2^maxDepth times
		e.Fail("it lies in or below a record that refers to itself, or is nested more than %d deep", maxDepth)
	}
	b.spend(e, enterCost)
}

// enterCost is what entering a record counts in units of work: about one triangle's time each.
const enterCost = 5

func (b *Builder) leave() { b.depth-- }

// spend counts points or triangles, before they are made if the file can ask for any number.
// It fails once the representation has had its share, or loading is cancelled.
func (b *Builder) spend(e step.Entity, count int) {
	if count < 0 || count > maxTriangles {
		e.Fail("it needs more than the limit of %d points or triangles for one item", maxTriangles)
	}
	if b.work += count; b.work > maxWork {
		b.model.Elements[b.element].Entity.Fail("its shape needs more than the limit of %d steps; the rest is left out", maxWork)
	}
	if b.cancelled() != nil {
		b.model.Elements[b.element].Entity.Fail("loading was cancelled")
	}
}
