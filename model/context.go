package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// ContextID is an index into Model.Contexts.
type ContextID int32

// NoContext stands where a representation names no context, or a context has no parent.
const NoContext ContextID = -1

// Context is a representation context or sub-context.
type Context struct {
	Entity     step.Entity // the first of the records that state it
	Parent     ContextID
	Name       string  // for display; never empty
	Identifier string  // such as Body or Axis
	Type       string  // Model or Plan; in old releases Sketch, Outline, Design or Detail
	TargetView string  // such as MODEL_VIEW or PLAN_VIEW
	Scale      float64 // 0.01 for 1:100, or 0
	Dimension  int     // 2 or 3, or 0 if not stated
	Precision  float64 // the distance within which points are one, in the file's length unit, or 0
}

// readContexts lists the contexts that say the same as one, since some writers repeat theirs for
// each representation.
func (m *Model) readContexts() {
	m.contextRecords = m.File.Indices(schema.IfcRepresentationContext)
	m.contextIDs = make([]ContextID, len(m.contextRecords))
	known := map[Context]ContextID{}
	for _, subContexts := range [...]bool{false, true} { // a parent may come late in the file
		for i, index := range m.contextRecords {
			e := m.File.At(index)
			parent := e.Link(attr.ParentContext)
			if subContexts != (parent.Is(schema.IfcRepresentationContext) && !parent.Has(attr.ParentContext)) {
				continue
			}
			c := readContext(e)
			if subContexts {
				c.Parent = m.ContextOf(parent)
				c.Precision = cmp.Or(c.Precision, m.Contexts[c.Parent].Precision)
				c.Dimension = cmp.Or(c.Dimension, m.Contexts[c.Parent].Dimension)
			}
			id, repeated := known[c]
			if !repeated {
				id = ContextID(len(m.Contexts))
				known[c], c.Entity = id, e
				m.Contexts = append(m.Contexts, c)
			}
			m.contextIDs[i] = id
		}
	}
}

// readContext returns what a record says, without its Entity and what it inherits.
func readContext(e step.Entity) Context {
	c := Context{
		Parent:     NoContext,
		Identifier: e.Text(attr.ContextIdentifier),
		Type:       cmp.Or(e.Text(attr.ContextType), titleCase(e.Enum(attr.DetailType))),
		TargetView: cmp.Or(e.Text(attr.UserDefinedTargetView), e.Enum(attr.TargetView), e.Enum(attr.ViewType)),
	}
	c.Scale, _ = e.Get(attr.TargetScale).AsFloat()
	c.Dimension, _ = e.Get(attr.CoordinateSpaceDimension).AsInt()
	c.Precision, _ = e.Get(attr.Precision).AsFloat()
	if c.Precision >= 1 && e.File().Schema.Version == schema.IFC151 {
		c.Precision = math.Pow(10, -c.Precision) // an integer there: the number of decimal places
	}
	c.Precision = max(c.Precision, 0)
	if e.Is(schema.IfcGeometricRepresentationSubContext) {
		c.Name = cmp.Or(c.Identifier, titleCase(c.TargetView), c.Type, "Sub-context")
	} else {
		c.Name = cmp.Or(c.Type, c.Identifier, "Context")
	}
	return c
}

// titleCase turns "PLAN_VIEW" into "Plan view".
func titleCase(enum string) string {
	if enum == "" {
		return ""
	}
	return enum[:1] + strings.ToLower(strings.ReplaceAll(enum[1:], "_", " "))
}

// ContextOf returns the context that a record is, or NoContext.
func (m *Model) ContextOf(e step.Entity) ContextID {
	if i, found := slices.BinarySearch(m.contextRecords, e.Index()); found && e.Valid() {
		return m.contextIDs[i]
	}
	return NoContext
}

// ScaleNumber returns 100 for a context at 1:100, or 0 if it states no scale. The standard wants
// 0.01 for that, but some writers state 100, and no building is drawn larger than life.
func (c *Context) ScaleNumber() float64 {
	if c.Scale <= 0 {
		return 0
	}

	return max(c.Scale, 1/c.Scale)
}

// ScaleText returns a context's scale as "1:100", or "" if it states none.
func (c *Context) ScaleText() string {
	if c.Scale <= 0 {
		return ""
	}

	return fmt.Sprintf("1:%.6g", c.ScaleNumber())
}

// ViewText returns a context's target view as "Plan view", or "" if it states none.
func (c *Context) ViewText() string {
	if c.TargetView != strings.ToUpper(c.TargetView) {
		return c.TargetView // the user's own words
	}

	return titleCase(c.TargetView)
}

// ContextTitle returns a context's name with the scale or the view that tells it from its namesakes
// under the same parent, as in "Annotation 1:50".
func (m *Model) ContextTitle(id ContextID) string {
	own := &m.Contexts[id]

	var byScale, byView bool
	for i := range m.Contexts {
		if other := &m.Contexts[i]; other.Parent == own.Parent && other.Name == own.Name {
			byScale = byScale || other.Scale != own.Scale
			byView = byView || other.TargetView != own.TargetView
		}
	}

	title := own.Name
	if byScale && own.Scale > 0 {
		title += " " + own.ScaleText()
	}
	if byView && own.TargetView != "" {
		title += " (" + strings.ToLower(own.ViewText()) + ")"
	}

	return title
}
