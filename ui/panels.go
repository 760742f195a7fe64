package ui

import "lintel/geom/icon"

// content is what a panel shows: a small state struct.
type content interface {
	draw(*UI)
	// reset forgets all that comes from the documents, when one has come, gone or got a new edition.
	// What it kept would be wrong, and would hold a closed model in memory.
	reset(*UI)
}

// panels is the table of panels. Each gets a command named after it, and a place in the Window menu.
// Its content needs a field of the UI only if other panels turn to it.
func (u *UI) panels() []*panel {
	return []*panel{
		{title: "Model", about: "the model's trees and what a search finds", home: upperLeft, content: new(treePanel)},
		{title: "Layers", about: "the presentation layers", home: lowerLeft, content: new(layersPanel)},
		{title: "Contexts", about: "the representation contexts", home: lowerLeft, content: new(contextsPanel)},
		{title: "Views", about: "the saved views", home: lowerLeft, content: &u.views},
		{title: "Inspector", about: "all that is known of the selection", home: rightSide, content: &u.inspector},
		{title: topicsTitle, about: "the BCF topics", home: rightSide, onDemand: true, content: &u.topics},
		{title: "Problems", about: "what went wrong in reading and drawing", home: below, content: &u.problems},
		{title: "Take-off", about: "the table of quantities", home: below, icon: icon.Table, content: new(takeoffPanel)},
		{title: "Findings", about: "the reports of checks", home: below, content: new(findingsPanel)},
		{title: "Clashes", about: "the clash tests, their counts and the status of a clash", home: below, content: new(clashesPanel)},
	}
}
