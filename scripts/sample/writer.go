package main

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// value is one parameter as it is written in ISO 10303-21: a reference, number, string or list.
type value = string

const (
	unset   value = "$"
	derived value = "*"
)

// writer collects numbered records.
type writer struct {
	records []string
	known   map[string]value
}

// add writes a record and returns a reference to it.
func (w *writer) add(class string, parameters ...value) value {
	ref := "#" + strconv.Itoa(len(w.records)+1)
	w.records = append(w.records, ref+"="+typed(class, parameters...)+";")
	return ref
}

// share is add for records that have no identity: equal ones are written once.
func (w *writer) share(class string, parameters ...value) value {
	key := typed(class, parameters...)
	if _, ok := w.known[key]; !ok {
		w.known[key] = w.add(class, parameters...)
	}
	return w.known[key]
}

// root writes a subtype of IfcRoot; rest are the parameters after its description.
func (w *writer) root(class string, name value, rest ...value) value {
	return w.add(class, append([]value{w.globalID(), unset, name, unset}, rest...)...)
}

// globalID derives an identifier from the next record's number, so that the output is repeatable.
func (w *writer) globalID() value {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	sum := sha256.Sum256(fmt.Appendf(nil, "Lintel sample %d", len(w.records)))
	sum[0] %= 4 // 22 digits of 6 bits hold 128 bits
	id := make([]byte, 22)
	for i := range id {
		id[i] = digits[sum[i]%64]
	}
	return text(string(id))
}

func (w *writer) bytes() []byte {
	return []byte(`ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');
FILE_NAME('Sample house.ifc','2026-01-01T00:00:00',('Lintel'),('Lintel'),'Lintel sample generator','Lintel','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
` + strings.Join(w.records, "\n") + "\nENDSEC;\nEND-ISO-10303-21;\n")
}

func text(s string) value       { return "'" + s + "'" }
func enum(s string) value       { return "." + s + "." }
func list(items ...value) value { return "(" + strings.Join(items, ",") + ")" }

func typed(class string, parameters ...value) value {
	return strings.ToUpper(class) + list(parameters...)
}

func number(x float64) value {
	x = math.Round(x*1e6) / 1e6
	if x == 0 {
		return "0." // never "-0."
	}
	return strings.TrimRight(strconv.FormatFloat(x, 'f', 6, 64), "0")
}

func numbers(xs ...float64) value { return list(each(xs, number)...) }

func each[T any](items []T, write func(T) value) []value {
	values := make([]value, len(items))
	for i, item := range items {
		values[i] = write(item)
	}
	return values
}

// groups gathers values under keys, and keeps the keys in order of first use.
type groups struct {
	keys    []value
	members map[value][]value
}

func (g *groups) put(key, member value) {
	if g.members == nil {
		g.members = map[value][]value{}
	}
	if g.members[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.members[key] = append(g.members[key], member)
}

func (g *groups) write(record func(key, members value)) {
	for _, key := range g.keys {
		record(key, list(g.members[key]...))
	}
}
