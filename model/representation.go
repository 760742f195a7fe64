package model

import (
	"iter"
	"slices"
	"sync"

	"lintel/geom/pages"
	"lintel/model/memory"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// RepresentationID is an index into Model.Representations.
type RepresentationID int32

// Representation is one way to draw one element: the unit of tessellation.
type Representation struct {
	// Entity is an IfcRepresentation, or a record that is drawn as it is, such as a type's map or a grid.
	Entity  step.Entity
	Element ElementID // its placement is the frame of Entity
	Channel ChannelID
	// more are the further Body or Annotation representations in the same context. Writers divide one so when
	// its items are of several kinds, since one representation may hold only one kind.
	more *[]step.Entity // or nil, as it nearly always is
}

// Parts yields the records that are drawn together: Entity, and any that continue it.
func (r Representation) Parts(yield func(step.Entity) bool) {
	if !yield(r.Entity) || r.more == nil {
		return
	}

	for _, part := range *r.more {
		if !yield(part) {
			return
		}
	}
}

// addPart continues r with another record.
func (r *Representation) addPart(part step.Entity) {
	if r.more == nil {
		r.more = new([]step.Entity)
	}
	*r.more = append(*r.more, part)
}

// RepresentationsOf yields the representations of an element.
func (m *Model) RepresentationsOf(id ElementID) iter.Seq[RepresentationID] {
	return func(yield func(RepresentationID) bool) {
		for r := m.Elements[id].first; r < m.Elements[id].end && yield(r); {
			r++
		}
	}
}

// BodyOf returns the one representation that stands for an element at first, if it has one.
func (m *Model) BodyOf(id ElementID) (RepresentationID, bool) {
	for r := range m.RepresentationsOf(id) {
		if m.Channels[m.Representations[r].Channel].Primary {
			return r, true
		}
	}
	return 0, false
}

// Bodies returns the primary representations of the elements that have one of the roles.
func (m *Model) Bodies(roles ...Role) []RepresentationID {
	bodies := make([]RepresentationID, 0, len(m.Elements))
	for i, r := range m.Representations {
		if m.Channels[r.Channel].Primary && slices.Contains(roles, m.Elements[r.Element].Role) {
			bodies = append(bodies, RepresentationID(i))
		}
	}
	return bodies
}

// MainRole returns the role of the elements that a model shows when it opens: matter, or spaces if
// it has nothing else.
func (m *Model) MainRole() Role {
	if !m.hasBodies(Physical) && m.hasBodies(Space) {
		return Space
	}
	return Physical
}

func (m *Model) hasBodies(role Role) bool {
	return slices.ContainsFunc(m.Representations, func(r Representation) bool {
		return m.Channels[r.Channel].Primary && m.Elements[r.Element].Role == role
	})
}

// survey is what one task finds out about a run of elements. Its channel numbers are its own.
type survey struct {
	model           *Model
	representations []Representation
	channels        channelTable
	problems        []Problem
	candidates      []candidate
	shapes          []step.Entity
	leastRank       rank // of a representation that may be primary
	names           map[string]string
	preambles       []*preamble
	foreignItems    []step.Entity // mapped items that the element's body lists, but that are no part of it
	bodyMaps        [127]uint32   // recent maps that hold a body: the record's index plus one
}

// candidate is a representation whose channel still depends on its siblings.
type candidate struct {
	entity    step.Entity
	key       channelKey
	kind      string // its RepresentationType
	rank      rank
	unfitness int8 // of its context
}

// beats reports whether c stands for its element better than other does.
func (c *candidate) beats(other *candidate) bool {
	return c.rank > other.rank || c.rank == other.rank && c.unfitness < other.unfitness
}

func (c *candidate) styled() bool { return c.entity.Is(schema.IfcStyledRepresentation) }

func (m *Model) readRepresentations() {
	extras := m.extraRepresentations()
	problems := m.surveyElements(extras, rankBox)
	m.Problems = append(m.Problems, problems...)
	if !slices.ContainsFunc(m.Channels, func(c Channel) bool { return c.Primary }) && len(m.Channels) > 0 {
		// A file of plans or annotations alone should not open empty. The problems are the same again.
		m.surveyElements(extras, rankDrawing)
	}
}

func (m *Model) surveyElements(extras extraLists, leastRank rank) (problems []Problem) {
	const run = 512
	surveys := make([]survey, (len(m.Elements)+run-1)/run)
	scratch := sync.Pool{New: func() any { return new([]Representation) }}

	parallel.Ranges(len(m.Elements), run, func(from, to int) {
		s, lent := &surveys[from/run], scratch.Get().(*[]Representation)
		*s = survey{model: m, leastRank: leastRank, names: map[string]string{}, representations: (*lent)[:0]}
		rest := extras.from(m.Elements[from].Entity)

		var own []Extra
		for id := ElementID(from); id < ElementID(to); id++ {
			if ahead := int(id) + 4; ahead < to {
				m.Elements[ahead].Entity.Prefetch(320, 192) // its representations mostly stand just before it
			}
			own = rest.take(own[:0], m.Elements[id].Entity)
			s.element(id, own)
		}

		*lent = s.representations
		s.representations = pages.Make[Representation](len(*lent))
		copy(s.representations, *lent)
		scratch.Put(lent)
	})

	var channels channelTable
	merged, firsts := make([][]ChannelID, len(surveys)), make([]int, len(surveys)+1)
	for i := range surveys {
		s := &surveys[i]
		merged[i], firsts[i+1] = channels.merge(&s.channels), firsts[i]+len(s.representations)
		problems = append(problems, s.problems...)
	}
	m.Channels = channels.named()

	m.Representations = memory.Table[Representation](firsts[len(surveys)])
	parallel.Each(len(surveys), func(i int) { m.enter(surveys[i].representations, RepresentationID(firsts[i]), merged[i]) })

	return problems
}

// enter puts a survey's representations into the model's list from some place on, with the model's channels for its own.
func (m *Model) enter(found []Representation, first RepresentationID, channels []ChannelID) {
	for i, r := range found {
		e, id := &m.Elements[r.Element], first+RepresentationID(i)
		if i == 0 || found[i-1].Element != r.Element {
			e.first = id
		}

		e.end, r.Channel = id+1, channels[r.Channel]
		m.Representations[id] = r
	}
}

func (s *survey) element(id ElementID, extras []Extra) {
	e := s.model.Elements[id].Entity
	s.shapes, s.candidates, s.foreignItems = s.shapes[:0], s.candidates[:0], s.foreignItems[:0]
	if fault := step.Try(func() { s.findShapes(e) }); fault != nil {
		s.problems = append(s.problems, Problem{fault.Problem, id})
	}

	for _, shape := range s.shapes {
		c := s.candidate(e, shape)
		if inLayoutPlane(e, shape) {
			c.rank = rankNever
		}
		s.candidates = append(s.candidates, c)
	}
	s.setStylesAside()

	// The body is drawn without these: see IsSetApart.
	for _, item := range s.foreignItems {
		s.candidates = append(s.candidates, s.candidate(e, item))
	}

	for _, extra := range extras {
		s.candidates = append(s.candidates, candidate{entity: extra.Entity, key: channelKey{context: NoContext, identifier: extra.Channel}, rank: extra.rank()})
	}

	// Before IFC 2x a space boundary is an element. It is switched like those of later releases.
	best := s.bestCandidate()
	if best >= 0 && e.Is(schema.IfcSpaceBoundary) {
		s.candidates[best].key = channelKey{context: NoContext, identifier: BoundaryChannel}
		best = -1
	}

	first := len(s.representations)
	for i, c := range s.candidates {
		if best >= 0 && i > best && c.continues(&s.candidates[best]) {
			s.representations[first+best].addPart(c.entity)
			continue
		}

		c.key.primary = i == best
		if i != best && c.key.identifier == "Body" && isEdition(c.kind) {
			c.key.edition = c.kind
		}
		s.representations = append(s.representations, Representation{Entity: c.entity, Element: id, Channel: s.channels.add(c.key, 1)})
	}
}

// bestCandidate returns the index of the candidate that stands for its element at first, or -1.
func (s *survey) bestCandidate() int {
	best := -1
	for i := range s.candidates {
		if c := &s.candidates[i]; c.rank >= s.leastRank && (best < 0 || c.beats(&s.candidates[best])) {
			best = i
		}
	}

	return best
}

// setStylesAside keeps styled representations from standing for an element that has a shape of its
// own to show. They may style only a part of it, and the shape takes their styles anyway.
func (s *survey) setStylesAside() {
	showsShape := func(c candidate) bool { return !c.styled() && c.rank >= rankWire && c.key.identifier != "Axis" }
	for i := range s.candidates {
		if c := &s.candidates[i]; c.styled() && slices.ContainsFunc(s.candidates, showsShape) {
			if c.rank = rankNever; c.key.identifier == "Body" {
				c.key.identifier = "Styled"
			}
		}
	}
}

// continues reports whether c is another part of body. A type's maps are alternatives instead, and
// so are editions.
func (c *candidate) continues(body *candidate) bool {
	return c.key == body.key && c.rank == body.rank && (c.key.identifier == "Body" || c.key.identifier == "Annotation") &&
		c.entity != body.entity && (c.entity.Is(schema.IfcRepresentation) || c.entity.Is(schema.IfcShapeRepresentation)) &&
		(c.kind == body.kind || !isEdition(c.kind) && !isEdition(body.kind))
}

// findShapes appends an element's representations to s.shapes. The way to them has changed twice.
func (s *survey) findShapes(e step.Entity) {
	switch version := s.model.Version(); {
	case e.Is(schema.IfcTypeProduct):
		s.addShapes(e.Get(attr.RepresentationMaps))
	case version == schema.IFC151:
		s.addShapes(e.OptRef(attr.ProductShape).Get(attr.ShapeRepresentations))
	case version == schema.IFC20:
		for definition := range e.Links(attr.Representations) {
			s.addShapes(definition.Get(attr.ShapeRepresentations))
			if topology := definition.OptRef(attr.TopologyRepresentation); topology.Valid() {
				s.shapes = append(s.shapes, topology)
			}
		}
	default:
		if definition := e.OptRef(attr.Representation); definition.Is(schema.IfcRepresentation) {
			s.shapes = append(s.shapes, definition) // some writers leave out the step between
		} else if definition.Valid() {
			s.addShapes(definition.Expect(schema.IfcProductRepresentation).Get(attr.Representations))
		}
	}
}

// addShapes appends the records of a list. It fails at the end if one was missing.
func (s *survey) addShapes(list step.Value) {
	var broken []step.Value
	for item := range list.Items() {
		if shape := item.AsEntity(); shape.Valid() {
			s.shapes = append(s.shapes, shape)
			shape.Prefetch(0, 64)
		} else {
			broken = append(broken, item)
		}
	}
	for _, item := range broken {
		item.Ref()
	}
}

func (s *survey) candidate(element, shape step.Entity) candidate {
	described := shape
	if shape.Is(schema.IfcRepresentationMap) {
		described = shape.Link(attr.MappedRepresentation)
	}
	p := s.preambleOf(described)

	// A map is what its source says it is.
	switch {
	case shape.Is(schema.IfcMappedItem):
		p = s.preambleOf(mapSource(shape))
	case p.kind == "MappedRepresentation" && p.identifier != "Body":
		source := mapSource(described.Get(attr.Items).Item(0).AsEntity())
		p = s.newPreamble(p.identifier, s.name(source.Get(attr.RepresentationType)), p.key.context)
	case p.kind == "MappedRepresentation":
		if source := s.sourceIfNoBody(described); source.Valid() {
			p = s.preambleOf(source)
		}
	}

	c := p.candidate
	c.entity = shape
	if c.rank == rankDrawing && element.Is(schema.IfcAnnotation) && s.contextOrNone(c.key.context).forModelView() {
		c.rank = rankWire // flat as it is, it was put in the model to be seen there
	}

	return c
}

// name returns a string or enumeration value in its standard spelling. It allocates only for the
// first of each.
func (s *survey) name(v step.Value) string {
	raw := v.Raw()
	name, known := s.names[string(raw)]
	if !known {
		name = standardSpelling(v.Text() + titleCase(v.Enum()))
		s.names[string(raw)] = name
	}
	return name
}
