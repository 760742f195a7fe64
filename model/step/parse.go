package step

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"lintel/model/memory"
	"lintel/model/parallel"
	"lintel/model/schema"
)

// ErrNotStep is the answer to text that has neither a header nor a record.
var ErrNotStep = errors.New("it is not an IFC file: it has no ISO 10303-21 header and no records")

var errCutInHeader = errors.New("it is cut off before its first record, perhaps in transfer")

// SchemaError is the answer to an exchange file of another standard.
type SchemaError struct{ Name string }

func (e *SchemaError) Error() string {
	return fmt.Sprintf("it is a STEP file of the schema %q, not an IFC model", e.Name)
}

const (
	chunkSize = 256 << 10 // bytes for one task: small enough to balance the cores and to stay in the cache
	maxListed = 1000      // problems of one sort that are listed one by one
)

// A file may have one statement for each bytesPerStatement of its size, plus spareStatements. The
// shortest real records are half as long again. The limit keeps memory in proportion to the size.
const bytesPerStatement, spareStatements = 16, 100_000

var errTooDense = fmt.Errorf("it is not an IFC model: it has more statements than the limit of one for every %d bytes", bytesPerStatement)

// Parse indexes an exchange file. It takes ownership of data and may rewrite parts of it. Damaged
// records do not fail it: they are left out and listed in [File.Problems].
func Parse(ctx context.Context, data []byte) (*File, error) { return parse(ctx, data, chunkSize) }

// parse takes over the first chunks, if they have been scanned.
func parse(ctx context.Context, data []byte, chunkSize int, scanned ...chunk) (*File, error) {
	f := &File{data: data}

	var chunks []chunk
	var err error
	parallel.All(func() { chunks, err = scanChunks(ctx, data, chunkSize, scanned) }, func() { loadLikelyRelease(data) })
	if err != nil {
		return nil, err
	}
	var others []extent
	for i := range chunks {
		others = append(others, chunks[i].others...)
	}
	damaged, closed := f.readStatements(others)
	candidates, official := schema.Identify(f.Header.SchemaName)
	named := candidates != nil
	if !named {
		candidates = []schema.Version{schema.IFC2X3, schema.IFC4, schema.IFC4X3, schema.IFC2X2, schema.IFC2X, schema.IFC20, schema.IFC151}
	}
	holeAt, holeSize := findHole(data, chunks)
	release := candidates[0].Release()
	parallel.Each(len(chunks), func(i int) {
		if len(chunks[i].untidy) > 0 {
			memory.Edit(func() { (&scanner{data: data}).tidyRecords(&chunks[i], release) })
		}
	})
	for i := range chunks {
		damaged = append(damaged, chunks[i].damaged...)
	}
	damaged = append(damaged, f.index(chunks)...)
	if known := f.Len() - f.Count(schema.Unknown); !named && known == 0 {
		if f.Header.SchemaName != "" {
			return nil, &SchemaError{f.Header.SchemaName}
		}
		if !closed && bytes.HasPrefix(data[firstStatement(data):], []byte("ISO-10303")) {
			return nil, errCutInHeader
		}
		return nil, ErrNotStep
	}
	f.reportHole(holeAt, holeSize)
	f.reportEnd(chunks, closed)
	memory.Reclaim(f.Len() * int(unsafe.Sizeof(found{}))) // the chunks' lists
	f.reportDamage(damaged)
	f.data = data[:bytes.LastIndexByte(data, ';')+1] // the decoder's loops all stop at a semicolon
	f.chooseRelease(candidates, official)
	f.reportUnknown()
	f.reportDecimalCommas()
	return f, nil
}

// scanChunks scans all stretches of the file at once, each from the first place that looks like the
// start of a record. That guess is wrong if the place is in a string or a comment. It shows when
// the chunk before ends elsewhere, and then the chunk is scanned again from there.
func scanChunks(ctx context.Context, data []byte, size int, scanned []chunk) ([]chunk, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var statements atomic.Int64
	count := func(c *chunk, sign int) {
		if statements.Add(int64(sign*c.statements())) > int64(len(data)/bytesPerStatement+spareStatements) {
			stop(errTooDense)
		}
	}
	first := firstStatement(data)
	chunks := make([]chunk, (len(data)-first+size-1)/size)
	limit := func(i int) int { return min(first+(i+1)*size, len(data)) }
	scanners := sync.Pool{New: func() any { return &scanner{data: data} }}
	parallel.Each(len(chunks), func(i int) {
		if i < len(scanned) {
			chunks[i] = scanned[i]
			count(&chunks[i], 1)
			return
		}

		start := first
		if i > 0 {
			// Records are rarely long, so look back a little for the semicolon before the first.
			const lookBack, lookAhead = 8, 64
			window := data[:min(limit(i)+lookAhead, len(data))]
			for start = max(0, limit(i-1)-lookBack); start < limit(i-1); {
				start = nextRecordLine(window, start)
			}
		}
		if s, ok := scanners.Get().(*scanner); ok && ctx.Err() == nil {
			chunks[i] = s.scan(start, limit(i))
			scanners.Put(s)
			count(&chunks[i], 1)
		}
	})
	s := &scanner{data: data}
	for i := 1; i < len(chunks) && ctx.Err() == nil; i++ {
		if chunks[i].start != chunks[i-1].end {
			count(&chunks[i], -1)
			chunks[i] = s.scan(chunks[i-1].end, limit(i))
			count(&chunks[i], 1)
		}
	}
	return chunks, context.Cause(ctx)
}

// firstStatement passes any byte-order mark or stray text before the header.
func firstStatement(data []byte) int {
	const searched = 64 << 10
	top := data[:min(len(data), searched)]
	top = top[:nextRecordLine(top, 0)]
	for _, mark := range []string{"ISO-10303-21;", "iso-10303-21;", "HEADER;", "header;"} {
		if at := bytes.Index(top, []byte(mark)); at >= 0 {
			return at
		}
	}
	return 0
}

// index fills the tables of records from the chunks. Of records with one number, the first counts.
func (f *File) index(chunks []chunk) (repeats []damage) {
	total := 0
	for i := range chunks {
		total += len(chunks[i].records)
	}
	ids, distinct := indexIDs(chunks, total)
	f.ids, f.records = ids, memory.Table[record](distinct)
	if distinct < total {
		repeats = f.dropRepeats(chunks)
	}
	parallel.Each(len(chunks), func(i int) {
		f.place(&chunks[i])
	})
	f.countClasses()
	return repeats
}

// place enters a chunk's records in the table.
func (f *File) place(c *chunk) {
	ids, records := f.ids, f.records
	for i := range c.records {
		r := &c.records[i]
		index, ok := ids.findDense(r.id())
		if !ok {
			index, _ = ids.findSparse(r.id())
		}
		records[index] = makeRecord(c.start+int(r.offset), r.class)
	}
}

func (f *File) dropRepeats(chunks []chunk) (repeats []damage) {
	seen := make([]bool, len(f.records))
	for i := range chunks {
		c := &chunks[i]
		slices.SortFunc(c.records, func(a, b found) int { return cmp.Compare(a.offset, b.offset) })
		c.records = slices.DeleteFunc(c.records, func(r found) bool {
			index, _ := f.ids.find(r.id())
			repeated := seen[index]
			if seen[index] = true; repeated {
				repeats = append(repeats, damage{c.start + int(r.offset), r.id(),
					"an earlier record has the same number; the earlier one is used and this one is left out"})
			}
			return repeated
		})
	}
	return repeats
}

func (f *File) reportDamage(damaged []damage) {
	slices.SortStableFunc(damaged, func(a, b damage) int { return cmp.Compare(a.at, b.at) })
	for _, d := range damaged[:min(len(damaged), maxListed)] {
		f.Problems = append(f.Problems, Problem{Error, int64(d.id), f.lineAt(d.at), d.message})
	}
	f.reportUnlisted(len(damaged), "damaged records")
}

func (f *File) reportUnlisted(count int, what string) {
	if count > maxListed {
		f.Problems = append(f.Problems, unlisted(Error, count, what))
	}
}

func unlisted(severity Severity, count int, what string) Problem {
	return Problem{Severity: severity, Message: fmt.Sprintf("%d more %s are not listed", count-maxListed, what)}
}
