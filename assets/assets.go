// Package assets holds what is built into the program: the sample model and the icon.
package assets

import _ "embed" // for the sample

//go:generate go run ../scripts/sample sample.ifc

// SampleName is the file name under which the sample is shown.
const SampleName = "Sample house.ifc"

// Sample is a small IFC4 house that shows off styles, layers and contexts. It must not be modified.
//
//go:embed sample.ifc
var Sample []byte
