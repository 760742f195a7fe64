package step

import (
	"bytes"
	"fmt"

	"lintel/model/schema"
)

// The functions here name damage to a file as a whole. Without them it would show only as many
// faults in single records, none of which gives the cause.

// diskBlock is the unit in which a failed download or copy leaves zeros.
const diskBlock = 4 << 10

// firstZero returns the first offset in a stretch at which a block starts with a zero, or -1.
func firstZero(data []byte, from, to int) int {
	for at := (from + diskBlock - 1) / diskBlock * diskBlock; at < to; at += diskBlock {
		if data[at] == 0 {
			return at
		}
	}
	return -1
}

// findHole returns the first run of zeros that has records behind it; its size is 0 if there is none.
// It must be called before any record is rewritten.
func findHole(data []byte, chunks []chunk) (at, size int) {
	const smallest = 256 // a name may be padded with fewer
	for i := range chunks {
		if chunks[i].zeroAt < 0 {
			continue
		}
		at = len(bytes.TrimRight(data[:chunks[i].zeroAt], "\x00"))
		end := len(data) - len(bytes.TrimLeft(data[at:], "\x00"))
		if end-at < smallest {
			continue
		}
		if nextRecordLine(data, end) < len(data) {
			return at, end - at
		}
		break
	}
	return 0, 0
}

func (f *File) reportHole(at, size int) {
	if size > 0 {
		f.Problems = append(f.Problems, Problem{Warning, 0, f.lineAt(at),
			fmt.Sprintf("%d bytes here are zeros, as after a failed download or copy; what they held is missing", size)})
	}
}

// reportEnd warns of a file that stops before its data section does.
func (f *File) reportEnd(chunks []chunk, closed bool) {
	if closed {
		return
	}
	at, cause := len(f.data), "the file is cut off here, perhaps in transfer"
	for i := range chunks {
		if chunks[i].cutAt >= 0 {
			at = chunks[i].cutAt
		}
	}
	if open := bytes.LastIndex(f.data, commentClose) + 1; bytes.Contains(f.data[max(len(f.data)-diskBlock, open):], []byte("END-ISO-10303-21")) {
		if n := bytes.Index(f.data[open:], commentOpen); n >= 0 {
			at, cause = open+n, "a comment starts here and is never closed"
		}
	}
	f.Problems = append(f.Problems, Problem{Warning, 0, f.lineAt(at), cause + "; what comes before is shown"})
}

// reportDecimalCommas looks at a few points for the mark of a writer that follows its user's regional
// settings. Such numbers cannot be told apart again: (1,5,2) may be 1.5 and 2, or 1 and 5.2.
func (f *File) reportDecimalCommas() {
	const samples, dimensions, integerList = 16, 3, "(0123456789+-Ee, \t\r\n)"
	for point := range f.sample(schema.IfcCartesianPoint, samples) {
		if coordinates := point.Args().Item(0); coordinates.Len() > dimensions && len(bytes.Trim(coordinates.Raw(), integerList)) == 0 {
			f.Problems = append(f.Problems, Problem{Warning, 0, point.Line(),
				"numbers are written with decimal commas, so shapes and values are wrong; export it again with a point as the system's decimal symbol"})
			return
		}
	}
}
