// Package ids holds models against an Information Delivery Specification: buildingSMART's IDS 1.0, and its
// drafts from 0.9 on. [Read] reads the rules, and [Report] checks models. docs/ids.md says how the points
// that the standard leaves open are decided.
package ids

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"lintel/model/safefile"
	"lintel/model/schema"
	"lintel/model/step"
)

// Suffix is that of a file of rules.
const Suffix = ".ids"

// Rules is one IDS file. It does not change once it has been read.
type Rules struct {
	Name           string // of the file, without its folder
	Path           string // absolute, or "" if the rules are not from a file
	Title          string
	Specifications []*Specification
	Warnings       []string // about how the file was read, a sentence each
}

// Specification is some requirements, and the records that they apply to.
type Specification struct {
	Name, Identifier, Description, Instructions string

	Releases    []string // such as IFC4; they change no verdict
	Cardinality Cardinality

	applicability []facet
	requirements  []requirement

	// fault, if not "", says why the specification cannot be checked. It then fails.
	fault string
}

// Cardinality says whether something must, may or must not be there.
type Cardinality uint8

// The cardinalities.
const (
	Required Cardinality = iota
	Optional
	Prohibited
)

var cardinalityNames = [...]string{"required", "optional", "prohibited"}

func (c Cardinality) String() string { return cardinalityNames[c] }

// facet is one thing that can be asked of a record.
type facet interface {
	// concerns reports whether records of a class could have what the facet asks for.
	concerns(release *schema.Release, class schema.Class) bool

	test(x *examiner, e step.Entity) outcome

	// explain says what a record has where the facet looks, with any near miss.
	explain(x *examiner, e step.Entity) string

	// words completes "must …", as in `have a material that is "Oak"`.
	words(w wording) string
}

// outcome is what a facet finds in a record. A facet that looks at several things may set several bits,
// and one that finds nothing to look at sets none.
type outcome uint8

const (
	fits    outcome = 1 << iota // something is as the facet describes it
	differs                     // something is there, but is otherwise
	lacking                     // one of the property sets that it names lacks the property
	blank                       // the property that it names is there, and has no value
)

func outcomeOf(fitting bool) outcome {
	if fitting {
		return fits
	}
	return differs
}

// applies is the verdict of a facet of the applicability.
func (o outcome) applies() bool { return o&^lacking == fits }

type requirement struct {
	facet
	cardinality  Cardinality
	instructions string

	// These complete "but …" in a reason. The second is for a value that has just been quoted, and may be "".
	wanted, wantedValue string
}

func (r *requirement) isMetBy(o outcome) bool {
	switch r.cardinality {
	case Optional:
		return o&differs == 0
	case Prohibited:
		return o&(fits|blank) == 0
	}
	return o == fits
}

// maxFileSize is some ten times the largest rules in use. It stops a model that was given in their place.
const maxFileSize = 64 << 20

// Read reads a file of rules. Its error names the file and, if the fault is in the text, wraps an [*Error].
func Read(path string) (*Rules, error) {
	name := filepath.Base(path)
	text, err := readFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the rules: %w", err)
	}

	rules, err := Parse(name, text)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s as IDS: %w", name, err)
	}

	rules.Path, err = filepath.Abs(path)
	return rules, err
}

func readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !safefile.IsFile(info.Mode()) {
		return nil, fmt.Errorf("%s is not a file", path)
	}

	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()

	text, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(text) > maxFileSize {
		return nil, fmt.Errorf("%s has more than %d MB", path, maxFileSize>>20)
	}
	return text, err
}
