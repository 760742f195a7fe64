// Package model says what an IFC file means: its elements and their tree, properties, units,
// contexts, layers and styles. Opening does only what drawing needs; the rest is worked out when
// someone first asks. A Model is safe for concurrent use.
package model

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/source"
	"lintel/model/step"
)

// Model is one open IFC file. Its exported fields do not change after it is opened.
type Model struct {
	Name    string // the file's name without its folder
	Path    string // "" for a model that is not on disk
	Images  fs.FS  // where textures may be read from, or nil
	File    *step.File
	Project step.Entity // zero if the file has none
	Units   Units

	// Superseded says that the file has since been replaced on disk, so that the model is only in memory.
	Superseded bool

	Elements        []Element
	Representations []Representation // in the order of their elements
	Contexts        []Context
	Channels        []Channel
	Layers          []Layer
	Problems        []Problem // met while opening; tessellation finds more

	elementRecords []uint32    // the record index of each element, ascending
	contextRecords []uint32    // the same of each context
	contextIDs     []ContextID // of each of contextRecords
	associations   associations
	layering       layering
	styling        styling
	meaning        meaning
}

// Problem is something wrong with the file, and the element that it costs.
type Problem struct {
	step.Problem
	Element ElementID // or NoElement
}

// New reads the structure of a model. Its error is one sentence that names the file.
func New(ctx context.Context, src *source.Source) (*Model, error) {
	file, err := src.HeadStart.Parse(ctx, src.Text)
	if err != nil {
		return nil, OpenError(src.Name, err)
	}
	file.SetCodePage(src.CodePage)
	m := &Model{Name: src.Name, Path: src.Path, Images: src.Images, File: file}
	m.report(src.Problems...)
	m.readStructure()
	return m, ctx.Err()
}

// AsSuperseded returns a second model of the same records, to be kept beside a later edition of the file.
func (m *Model) AsSuperseded() *Model {
	kept := &Model{Name: m.Name + " (before)", Images: m.Images, File: m.File, Superseded: true}
	kept.readStructure()
	kept.Problems = m.Problems
	return kept
}

func (m *Model) readStructure() {
	m.report(m.File.Problems...)
	if projects := m.File.Indices(schema.IfcProject); len(projects) > 0 {
		m.Project = m.File.At(projects[0])
	}

	m.report(m.readUnits()...)
	m.readElements()
	m.readContexts()
	parallel.All(m.readRepresentations, m.readAssociations, m.readLayers, m.readStyles)
	m.report(m.georeferencingProblems()...)
	m.report(m.assemblyProblems()...)
}

// OpenError words the reason why a file could not be read. Cancellation passes unchanged.
func OpenError(name string, reason error) error {
	if errors.Is(reason, context.Canceled) {
		return reason
	}
	return fmt.Errorf("cannot open %s: %w", name, reason)
}

// Version returns the release that the file is read as.
func (m *Model) Version() schema.Version { return m.File.Schema.Version }

// AllProblems returns what opening met, then what tessellation has, and then the damage that
// reading has passed over so far in other records.
func (m *Model) AllProblems(ofShapes []Problem) []Problem {
	problems, told := slices.Concat(m.Problems, ofShapes), map[int64]bool{}
	for _, problem := range problems {
		told[problem.ID] = true
	}
	for _, problem := range m.File.Damage(func(id int64) bool { return told[id] }) {
		problems = append(problems, Problem{problem, NoElement})
	}
	return problems
}

// report lists problems that cost no one element. Only one goroutine at a time may call it.
func (m *Model) report(problems ...step.Problem) {
	for _, p := range problems {
		m.Problems = append(m.Problems, Problem{p, NoElement})
	}
}
