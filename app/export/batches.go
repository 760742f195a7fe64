package export

import (
	"io"
	"iter"

	"lintel/model/parallel"
)

// An encoder appends the text for a batch of rows, elements or figures.
type encoder[Batch any] func(dst []byte, batch Batch) []byte

// writeBatches encodes batches on all cores and writes them in order. Only a few are in memory at a time.
func writeBatches[Batch any](w io.Writer, batches iter.Seq[Batch], encode encoder[Batch]) error {
	return writeBatchesWith(w, batches, func() encoder[Batch] { return encode })
}

// writeBatchesWith is [writeBatches] for encoders that have scratch memory: each core gets its own.
func writeBatchesWith[Batch any](w io.Writer, batches iter.Seq[Batch], newEncoder func() encoder[Batch]) error {
	type buffered struct {
		batch  Batch
		buffer []byte
	}

	var spare []byte // the last text that was written
	inputs := func(yield func(buffered) bool) {
		for batch := range batches {
			input := buffered{batch, spare[:0]}
			spare = nil
			if !yield(input) {
				return
			}
		}
	}
	newWork := func() func(buffered) []byte {
		encode := newEncoder()
		return func(input buffered) []byte { return encode(input.buffer, input.batch) }
	}

	for text := range parallel.Ordered(inputs, newWork) {
		if _, err := w.Write(text); err != nil {
			return err
		}
		spare = text
	}
	return nil
}

// stretch is the items of a list from one place up to another.
type stretch struct{ from, to int }

// stretches cuts a list of some length into batches of at most a size.
func stretches(length, size int) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		for from := 0; from < length; from += size {
			if !yield(stretch{from, min(from+size, length)}) {
				return
			}
		}
	}
}
