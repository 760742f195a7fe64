package model

import (
	"cmp"
	"slices"
	"strings"
)

// ChannelID is an index into Model.Channels.
type ChannelID int32

// Channel is a set of representations that are switched together: those of one context with one
// identifier. Those that stand for their elements at first are kept apart from the rest, so that a
// door with only a Box shows it while the boxes of doors with a Body stay off.
type Channel struct {
	Context    ContextID // or NoContext
	Identifier string    // such as Body, Axis, FootPrint or Box
	Name       string    // for display: the identifier, with a remark where two channels share it
	Primary    bool      // on at first; no element has two primary representations
	Count      int       // of representations
}

// IsBody reports whether the channel's representations show their elements' matter, from which
// openings are cut. A solid under an identifier that the standard does not know is taken to.
func (c *Channel) IsBody() bool {
	switch _, standard := identifierCeilings[c.Identifier]; c.Identifier {
	case "Body", "Body-Fallback":
		return true
	case "Box", "Reference":
		return false
	default:
		return c.Primary || !standard && c.Context != NoContext
	}
}

type channelKey struct {
	context    ContextID
	identifier string
	edition    string // the type of a Body before IFC 2x, where it is not the primary one
	primary    bool
}

// channelTable numbers channels in the order in which they are met.
type channelTable struct {
	keys   []channelKey
	counts []int
	ids    map[channelKey]ChannelID
}

func (t *channelTable) add(key channelKey, count int) ChannelID {
	const few = 8 // are searched sooner than a key is hashed
	id := ChannelID(slices.Index(t.keys[:min(len(t.keys), few)], key))

	known := id >= 0
	if !known {
		id, known = t.ids[key]
	}
	if !known {
		if t.ids == nil {
			t.ids = map[channelKey]ChannelID{}
		}
		id = ChannelID(len(t.keys))
		t.ids[key], t.keys, t.counts = id, append(t.keys, key), append(t.counts, 0)
	}
	t.counts[id] += count
	return id
}

// merge adds another table's channels and returns their numbers in t.
func (t *channelTable) merge(other *channelTable) []ChannelID {
	ids := make([]ChannelID, len(other.keys))
	for i, key := range other.keys {
		ids[i] = t.add(key, other.counts[i])
	}
	return ids
}

func (t *channelTable) named() []Channel {
	channels := make([]Channel, len(t.keys))
	for i, key := range t.keys {
		name := key.identifier
		_, shared := t.ids[channelKey{context: key.context, identifier: key.identifier, primary: !key.primary}]
		switch {
		case key.edition != "":
			name = key.edition
		case shared && name == "Body" && !key.primary:
			name += " (second)"
		case shared && name != "Body" && key.primary:
			name += " (where there is no Body)"
		}
		channels[i] = Channel{key.context, key.identifier, name, key.primary, t.counts[i]}
	}
	return channels
}

// channelIdentifier names a representation by its type where its identifier says nothing. In IFC 2.0
// and 2x the identifier named the body that had defined the type: the IAI.
func channelIdentifier(identifier, kind string) string {
	switch {
	case identifier != "" && identifier != "IAI":
		return identifier
	case kind == "BoundingBox":
		return "Box"
	case kindRanks[kind] == rankSolid, kind == "":
		return "Body"
	}
	return kind
}

// isEdition reports whether a type is one of those in which, before IFC 2x, an element may give its
// whole body several times over.
func isEdition(kind string) bool {
	return kind == "Standard" || kind == "Advanced" || kind == "Arbitrary"
}

// rank orders representations by how well they stand for their element.
type rank int8

const (
	rankNever   rank = iota
	rankDrawing      // flat: plans, footprints, annotations
	rankBox
	rankWire // curves and points in space
	rankSolid
	rankSketch // a Body in a context of low detail
	rankBody
)

var kindRanks = map[string]rank{
	"Curve2D": rankDrawing, "Annotation2D": rankDrawing, "FillArea": rankDrawing, "Text": rankDrawing,
	"Surface2D": rankDrawing, "LightSource": rankNever, "BoundingBox": rankBox,

	"Point": rankWire, "PointCloud": rankWire, "Curve": rankWire, "Curve3D": rankWire, "Segment": rankWire,
	"GeometricSet": rankWire, "GeometricCurveSet": rankWire, "Vertex": rankWire, "Edge": rankWire, "Path": rankWire,

	"Surface": rankSolid, "Surface3D": rankSolid, "SectionedSurface": rankSolid, "AdvancedSurface": rankSolid,
	"Face": rankSolid, "Shell": rankSolid, "SurfaceModel": rankSolid, "Tessellation": rankSolid,
	"SolidModel": rankSolid, "SweptSolid": rankSolid, "AdvancedSweptSolid": rankSolid, "Brep": rankSolid,
	"AdvancedBrep": rankSolid, "CSG": rankSolid, "Clipping": rankSolid, "SectionedSpine": rankSolid,
	"MappedRepresentation": rankSolid, "Standard": rankSolid, "Advanced": rankSolid, "Arbitrary": rankSolid,
}

// identifierCeilings limit the rank of representations that are not meant to be the element itself.
var identifierCeilings = map[string]rank{
	"Body": rankBody, "Body-Fallback": rankSolid, "Axis": rankWire, "Box": rankBox, "Reference": rankSolid,
	"FootPrint": rankDrawing, "Plan": rankDrawing, "Profile": rankDrawing, "Annotation": rankSolid,
	"Clearance": rankDrawing, "Lighting": rankDrawing, "CoG": rankDrawing,
}

func rankOf(identifier, kind string, context *Context) rank {
	r, known := kindRanks[kind]
	if !known {
		r = rankSolid
	}
	flatContext := context.Dimension == 2 || strings.Contains(context.TargetView, "PLAN")
	switch {
	case identifier == "Body" && r == rankSolid && (flatContext || context.coarseness() > 0):
		return rankSketch
	case identifier == "Body" && r == rankSolid:
		return rankBody
	case identifier == "Body":
		return max(r, rankWire)
	case r == rankWire && (flatContext || identifier == "Annotation" && kind != "Curve3D"):
		return rankDrawing
	}
	return min(r, cmp.Or(identifierCeilings[identifier], rankSolid))
}

// coarseness is above 0 for the levels of detail that only approximate an element.
func (c *Context) coarseness() int8 {
	switch {
	case c.TargetView == "SKETCH_VIEW", strings.EqualFold(c.Type, "Sketch"):
		return 2
	case strings.EqualFold(c.Type, "Outline"):
		return 1
	}
	return 0
}

// unfitness decides between representations of equal rank: the least stands for the element. Any
// shape in space, however coarse, comes before one that was made for a drawing.
func (c *Context) unfitness() int8 {
	const ofDrawings = 3 // more than any coarseness

	switch strings.TrimSuffix(c.TargetView, "_VIEW") {
	case "PLAN", "REFLECTED_PLAN", "SECTION", "ELEVATION", "DIAGRAMMATIC", "GRAPH":
		return ofDrawings + c.coarseness()
	}

	return c.coarseness()
}

// forModelView reports whether a context is for the model in space, not for a drawing of it.
func (c *Context) forModelView() bool {
	return c.Dimension != 2 && !strings.EqualFold(c.Type, "Plan") && (c.TargetView == "" || c.TargetView == "MODEL_VIEW")
}

// standardSpelling corrects the letter case of the standard's identifiers and types.
func standardSpelling(name string) string {
	for _, standard := range []map[string]rank{kindRanks, identifierCeilings} {
		if _, ok := standard[name]; ok {
			return name
		}
		for spelling := range standard {
			if strings.EqualFold(name, spelling) {
				return spelling
			}
		}
	}
	return name
}
