package export

import (
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
	"slices"

	"lintel/model/parallel"
)

// gltfItemsPerBatch makes about a hundred kilobytes of text.
const gltfItemsPerBatch = 512

// gltfText is a document's JSON in the parts in which the cores have encoded it. It keeps its first error.
type gltfText struct {
	parts [][]byte
	err   error
}

func (t *gltfText) add(text string) { t.parts = append(t.parts, []byte(text)) }

// addNodes comes first, and puts each node on a line.
func (t *gltfText) addNodes(batches iter.Seq[[]gltfNode]) {
	added := addItems(t, `"nodes":[`, batches, func(nodes []gltfNode) ([]byte, error) {
		var text bytes.Buffer
		lines := json.NewEncoder(&text)
		for i := range nodes {
			if i > 0 {
				text.WriteByte(',')
			}
			if err := lines.Encode(&nodes[i]); err != nil {
				return nil, err
			}
		}
		return bytes.Clone(text.Bytes()), nil // without the room to grow
	})

	if added {
		t.add(",")
	}
}

// addDocument adds all but the nodes, and closes the text.
func (t *gltfText) addDocument(d *gltfDocument, bufferSize int) {
	start, err := json.Marshal(gltfDocument{Asset: d.Asset, Scenes: d.Scenes})
	if err != nil {
		t.err = err
		return
	}
	t.parts = append(t.parts, withoutBrackets(start))

	addList(t, "meshes", d.Meshes)
	addList(t, "materials", d.Materials)
	addList(t, "textures", d.Textures)
	addList(t, "samplers", d.Samplers)
	addList(t, "images", d.Images)
	addList(t, "accessors", d.Accessors)
	addList(t, "bufferViews", d.BufferViews)
	if bufferSize > 0 {
		addList(t, "buffers", []gltfBuffer{{bufferSize}})
	}
	t.add("}")
}

func addList[T any](t *gltfText, name string, items []T) {
	addItems(t, `,"`+name+`":[`, slices.Chunk(items, gltfItemsPerBatch), func(batch []T) ([]byte, error) {
		text, err := json.Marshal(batch)
		if err != nil {
			return nil, err
		}
		return withoutBrackets(text), nil
	})
}

// addItems adds a list after its opening, and reports whether it has any items. One that has none is left out.
func addItems[T any](t *gltfText, opening string, batches iter.Seq[[]T], encode func([]T) ([]byte, error)) (added bool) {
	work := func(batch []T) gltfText {
		text, err := encode(batch)
		return gltfText{[][]byte{text}, err}
	}

	for encoded := range parallel.Ordered(batches, func() func([]T) gltfText { return work }) {
		t.add(opening)
		t.parts, t.err = append(t.parts, encoded.parts...), cmp.Or(t.err, encoded.err)
		opening, added = ",", true
	}

	if added {
		t.add("]")
	}
	return added
}

func withoutBrackets(text []byte) []byte { return text[1 : len(text)-1] }
