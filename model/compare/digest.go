package compare

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"
	"sync/atomic"

	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

var seed = maphash.MakeSeed()

// digester sums up an element's properties, mostly without decoding them, which would take longer than
// loading the model. Equal digests mean equal properties. Unequal ones mean that they must be compared.
type digester struct {
	model *model.Model
	units uint64          // the same text means another value in other units
	known []atomic.Uint64 // for each record, or 0
}

func newDigester(m *model.Model) *digester {
	var units []string
	for record := range m.UnitAssignment().Links(attr.Units) {
		if unit := m.UnitOf(record); unit != nil {
			units = append(units, fmt.Sprint(unit.Type, unit.Symbol, unit.Factor))
		}
	}
	slices.Sort(units)

	return &digester{m, maphash.String(seed, strings.Join(units, " ")), make([]atomic.Uint64, m.File.Len())}
}

func combine(a, b uint64) uint64 { return maphash.Comparable(seed, [2]uint64{a, b}) }

// ofElement adds digests up, so that the order of sets and of their members plays no part.
func (d *digester) ofElement(e step.Entity) (sum uint64) {
	var buffer [16]model.SetRecord
	for _, set := range d.model.AppendSetRecords(buffer[:0], e) {
		sum += combine(d.ofSet(set.Record), uint64(set.Rank))
	}
	return sum
}

// namesakes is an element's sets of one name.
type namesakes struct {
	digest uint64
	first  step.Entity
	count  int
}

// byName is ofElement for each name of a set.
func (d *digester) byName(e step.Entity) map[string]namesakes {
	all := map[string]namesakes{}
	for _, set := range d.model.AppendSetRecords(nil, e) {
		name := model.SetName(set.Record)
		n := all[name]
		all[name] = namesakes{n.digest + combine(d.ofSet(set.Record), uint64(set.Rank)), cmp.Or(n.first, set.Record), n.count + 1}
	}
	return all
}

func (d *digester) ofSet(set step.Entity) uint64 {
	known := &d.known[set.Index()]
	if digest := known.Load(); digest != 0 {
		return digest
	}

	var sum uint64
	if members := model.Members(set); members.Null() {
		sum = digestOf(d.model.ReadSet(set).Properties...)
	} else {
		for member := range members.Entities() {
			sum += d.ofMember(member)
		}
	}

	digest := combine(combine(maphash.String(seed, model.SetName(set)), uint64(set.Class())), sum)
	known.Store(digest)
	return digest
}

func (d *digester) ofMember(member step.Entity) uint64 {
	text := member.Args().Raw()
	if bytes.IndexByte(text, '#') >= 0 { // it may lead to other records, whose numbers say nothing
		return digestOf(d.model.ReadProperty(member))
	}
	return combine(maphash.Bytes(seed, text), d.units+uint64(member.Class()))
}

func digestOf(properties ...model.Property) (sum uint64) {
	for _, p := range model.Leaves(properties) {
		sum += combine(maphash.String(seed, p.Name), maphash.String(seed, p.Value.Key()))
	}
	return sum
}

// content is equal for elements with the same data, as long as their files word it alike.
func (it *item) content() uint64 {
	digest := combine(uint64(it.entity().Class()), it.digests.ofElement(it.entity()))
	for _, a := range it.attributes() {
		if isData(a) {
			digest = combine(digest, maphash.String(seed, it.attribute(a).Key()))
		}
	}
	for _, f := range it.relations() {
		digest = combine(digest, maphash.String(seed, f.value.Key()))
	}
	return digest
}

// label is equal for elements of one class and name.
func (it *item) label() uint64 {
	return combine(maphash.String(seed, classOf(it.entity())), maphash.String(seed, model.NameOf(it.entity())))
}

// tagged is label with the Tag, where most programs put their own number for the element.
func (it *item) tagged() uint64 {
	return combine(it.label(), maphash.String(seed, it.entity().Text(attr.Tag)))
}
