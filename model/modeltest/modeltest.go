// Package modeltest opens small models for tests.
package modeltest

import (
	"testing"

	"lintel/model"
	"lintel/model/source"
	"lintel/model/step/steptest"
)

// Open opens the records as a file of the named schema, and stops the test if that fails.
func Open(t testing.TB, schemaName, records string) *model.Model {
	t.Helper()
	return OpenText(t, steptest.Text(schemaName, records))
}

// OpenText opens a whole file. It does not change text.
func OpenText(t testing.TB, text []byte) *model.Model {
	t.Helper()
	m, err := model.New(t.Context(), &source.Source{Name: "test.ifc", Text: append([]byte(nil), text...)})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Element returns the element with a # number, and stops the test if there is none.
func Element(t testing.TB, m *model.Model, id int64) model.ElementID {
	t.Helper()
	element := m.ElementOf(m.File.ByID(id))
	if element == model.NoElement {
		t.Fatalf("#%d is not an element", id)
	}
	return element
}
