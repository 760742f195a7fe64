package model

import (
	"bytes"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// preamble is what a representation says of itself before its items, and what follows from that.
type preamble struct {
	candidate         // with no entity
	identifier string // as stated, which may not be the channel's
	text       []byte // from the opening parenthesis up to the items
}

// preambleOf reads a representation's preamble. A file has only a few, so most are known by their text.
func (s *survey) preambleOf(e step.Entity) *preamble {
	const remembered, itemsPosition = 16, 3

	usual := e.Class() == schema.IfcShapeRepresentation && s.model.File.Schema.Position(e.Class(), attr.Items) == itemsPosition
	for _, known := range s.preambles {
		if usual && bytes.HasPrefix(e.Onwards(), known.text) {
			return known
		}
	}

	p := s.newPreamble(s.name(e.Get(attr.RepresentationIdentifier)), s.name(e.Get(attr.RepresentationType)),
		s.model.ContextOf(e.Link(attr.ContextOfItems)))

	// One whose context is missing is read each time, so that each record is reported.
	if usual && p.key.context != NoContext && len(s.preambles) < remembered {
		p.text = e.Args().RawUpTo(e.Args().Item(itemsPosition))
		if p.text != nil {
			s.preambles = append(s.preambles, p)
		}
	}

	return p
}

func (s *survey) newPreamble(identifier, kind string, id ContextID) *preamble {
	context := s.contextOrNone(id)
	key := channelKey{context: id, identifier: channelIdentifier(identifier, kind)}

	return &preamble{
		candidate:  candidate{key: key, kind: kind, rank: rankOf(identifier, kind, context), unfitness: context.unfitness()},
		identifier: identifier,
	}
}

// contextOrNone returns a context, or for NoContext one that says nothing.
func (s *survey) contextOrNone(id ContextID) *Context {
	if id == NoContext {
		return &noContext
	}

	return &s.model.Contexts[id]
}

var noContext Context
