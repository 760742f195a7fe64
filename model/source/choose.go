package source

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"lintel/model/source/ifcxml"
)

// likeness says how much an archive's entry looks like the model that was meant.
type likeness int

const (
	noModel      likeness = iota
	otherArchive          // as Office documents are
	onlyNamed             // has a model's suffix, but no header near its start
	anyArchive
	unnamedModel // as backups are
	packedModel
	namedModel
)

type candidate struct {
	entry
	likeness likeness
}

// findModels returns the entry to open: the largest of those that look most like a model. Any other models follow it.
func findModels(entries []entry) ([]candidate, error) {
	entries = slices.Clone(entries)
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.UncompressedSize64, a.UncompressedSize64) })
	var found []candidate
	var obstacle error         // why the likeliest entry is of no use
	searched := map[bool]int{} // by whether the name is a model's
	for _, e := range entries {
		named := strings.Contains(strings.ToLower(path.Base(e.Name)), ".ifc")
		if searched[named]++; searched[named] > maxSearched {
			continue
		}
		head, err := e.head()
		if err != nil && named && obstacle == nil {
			obstacle = fmt.Errorf("it is a zip archive whose %q cannot be used: %w", e.Name, err)
		}
		if like := likenessOf(e.Name, head); err == nil && like != noModel {
			found = append(found, candidate{e, like})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.likeness, a.likeness) })
	switch sure := found != nil && found[0].likeness >= unnamedModel; {
	case !sure && obstacle != nil:
		return nil, obstacle
	case !sure && slices.ContainsFunc(entries, func(e entry) bool { return e.Name == "[Content_Types].xml" }):
		return nil, errors.New("it is an Office document or a similar package, not an IFC model")
	case found != nil:
		least := min(unnamedModel, max(found[0].likeness, onlyNamed))
		return append(found[:1], slices.DeleteFunc(found[1:], func(c candidate) bool { return c.likeness < least })...), nil
	case len(entries) > 0:
		return nil, fmt.Errorf("it is a zip archive with no IFC model in it; its largest file is %q", entries[0].Name)
	}
	return nil, errors.New("it is a zip archive with no IFC model in it")
}

func likenessOf(name string, head []byte) likeness {
	name = strings.ToLower(path.Base(name))
	suffix := path.Ext(name)
	named := suffix == ".ifc" || suffix == ".ifcxml"
	switch archive := isGzip(head) || isZip(head); {
	case archive && strings.Contains(name, ".ifc"):
		return packedModel
	case archive && (suffix == ".zip" || suffix == ".gz"):
		return anyArchive
	case archive:
		return otherArchive
	}
	switch model := isExchangeFile(head) || ifcxml.Is(head); {
	case model && named:
		return namedModel
	case model:
		return unnamedModel
	case named:
		return onlyNamed
	}
	return noModel
}

// head returns the start of an entry, or why it cannot be a model.
func (e entry) head() ([]byte, error) {
	const encrypted = 1
	if e.Flags&encrypted != 0 {
		return nil, errors.New("it needs a password; unpack it first")
	}
	if e.Method != zip.Store && e.Method != zip.Deflate && e.Method != zipDeflate64 {
		return nil, fmt.Errorf("it is packed by method %d, and Lintel reads only Deflate and Deflate64; unpack it first", e.Method)
	}
	stream, err := e.open()
	if err != nil {
		return nil, errDamaged
	}
	head, err := io.ReadAll(io.LimitReader(stream, ifcxml.PrologueSize))
	if err != nil && len(head) == 0 {
		return nil, errDamaged
	}
	head = narrow(head)
	return head, refuseForeign(head)
}

var errDamaged = errors.New("it is damaged or cut off")
