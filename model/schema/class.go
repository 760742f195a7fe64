// Package schema describes every IFC release: which entities it has, their supertypes, and the
// names, order and types of their attributes. The tables are generated from the EXPRESS schemas
// of buildingSMART International by the program in ./generate.
package schema

import "lintel/model/schema/fold"

// Class is an entity name. It has the same value in every release.
type Class uint16

// Unknown is the class of a record whose name no release has.
const Unknown Class = 0

// ClassCount is one more than the greatest Class.
const ClassCount = len(names)

// Lookup returns the class with this name in any letter case, or Unknown.
func Lookup(name string) Class { return Class(find(name)) }

var find = fold.Finder(names[:])

// String returns the name as the newest release spells it, such as "IfcWall".
func (c Class) String() string { return names[c] }
