// Package attr names the attributes of IFC entities. One name serves every entity and release that
// uses it; package schema knows where it stands in each record.
package attr

import "lintel/model/schema/fold"

// Key is an attribute name. The zero Key names nothing.
type Key uint16

// Lookup returns the key with this name in any letter case, or 0.
func Lookup(name string) Key { return Key(find(name)) }

var find = fold.Finder(names[:])

func (k Key) String() string { return names[k] }
