package source

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"lintel/geom/pages"
	"lintel/model/memory"
	"lintel/model/parallel"
	"lintel/model/source/inflate"
	"lintel/model/step"
)

// An archive may unpack to maxExpansion times its size plus freeExpansion, all of its levels together.
// IFC text packs about 6 to 1, and ifcXML up to 50 to 1.
const (
	maxExpansion    = 200
	freeExpansion   = 64 << 20
	maxArchiveDepth = 3 // archives within archives
)

func isGzip(content []byte) bool { return bytes.HasPrefix(content, []byte("\x1f\x8b")) }

// isZip allows a little text in front, which a web server or a tool that splits archives leaves there.
func isZip(content []byte) bool {
	const longestLead = 512
	lead, _, found := bytes.Cut(content[:min(len(content), longestLead)], []byte(zipEntryMark))
	return found && !bytes.Contains(lead, []byte{0}) || bytes.HasPrefix(content, []byte("PK\x05\x06"))
}

// unpack replaces s.Text by what it holds, for as long as it is an archive.
func (s *Source) unpack(ctx context.Context) error {
	limit := min(freeExpansion+maxExpansion*int64(len(s.Text)), maxFileSize)
	for depth := 0; isGzip(s.Text) || isZip(s.Text); depth++ {
		unpackOnce := s.unzip
		if isGzip(s.Text) {
			unpackOnce = s.gunzip
		}
		if depth == maxArchiveDepth {
			return fmt.Errorf("it holds archives within archives, past the limit of %d levels", maxArchiveDepth)
		}
		if err := unpackOnce(ctx, limit); errors.Is(err, errTooLarge) {
			return fmt.Errorf("it unpacks to more than %d MiB, the limit for an archive of its size; if you trust it, unpack it and open the model", limit>>20)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *Source) gunzip(ctx context.Context, limit int64) error {
	var members gzipMembers
	if members.start(s.Text, 0) != nil {
		return errors.New("it is a damaged gzip file")
	}

	// The last bytes give the size, unless the file is cut off or over 4 GiB.
	const likelyExpansion = 20
	expected := int64(binary.LittleEndian.Uint32(s.Text[len(s.Text)-4:]))
	return s.inflate(ctx, members.fill, min(expected, likelyExpansion*int64(len(s.Text)), limit), limit)
}

// gzipMembers unpacks the members of a gzip file in turn. Like gzip itself, it ignores any padding behind them.
type gzipMembers struct {
	stream *inflate.Stream
	first  int // where the present member starts in the text
	sum    uint32
}

// start reads the header of a member.
func (g *gzipMembers) start(packed []byte, first int) error {
	rest := bytes.NewReader(packed)
	if _, err := gzip.NewReader(rest); err != nil {
		return errDamaged
	}

	*g = gzipMembers{stream: inflate.New(packed[len(packed)-rest.Len():], inflate.Deflate), first: first}
	return nil
}

func (g *gzipMembers) fill(text []byte, before int) (int, error) {
	size, err := g.stream.Fill(text[g.first:], before-g.first)
	filled := g.first + size
	g.sum = crc32.Update(g.sum, crc32.IEEETable, text[before:filled])
	if !errors.Is(err, io.EOF) {
		return filled, err
	}

	trailer := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, g.sum), uint32(size))
	switch rest, sound := bytes.CutPrefix(g.stream.Rest(), trailer); {
	case !sound:
		return filled, errDamaged
	case isGzip(rest):
		return filled, g.start(rest, filled)
	}
	return filled, io.EOF
}

// inflate reads s.Text from an archive. Of a damaged one it keeps what can be read.
func (s *Source) inflate(ctx context.Context, fill filler, expected, limit int64) error {
	text, scanned, err := helpedFill(ctx, fill, expected, limit)
	switch {
	case err == nil:
	case errors.Is(err, errTooLarge) || errors.As(err, new(*memory.ShortageError)) || ctx.Err() != nil:
		return err
	case len(text) == 0:
		return errors.New("the archive is damaged or cut off, and nothing in it can be read")
	default:
		s.report(step.Warning, "the archive is damaged or cut off, perhaps in transfer; what could be unpacked is shown")
	}

	s.Text, s.HeadStart = text, scanned
	return nil
}

// helpedFill is [fillText], while another core fetches the memory ahead of the filler and scans the text behind it.
func helpedFill(ctx context.Context, fill filler, expected, limit int64) (text []byte, scanned *step.HeadStart, err error) {
	type progress struct{ behind, ahead []byte }

	// It holds only the latest, so the filler never waits.
	latest := make(chan progress, 1)
	dropLatest := func() {
		select {
		case <-latest:
		default:
		}
	}

	helped := func(text []byte, filled int) (int, error) {
		dropLatest()
		latest <- progress{text[:filled:filled], text[len(text):min(len(text)+readBlock, cap(text))]}
		return fill(text, filled)
	}
	unpack := func() {
		defer close(latest)
		defer dropLatest() // all cores will do the rest
		text, err = fillText(ctx, helped, expected, limit)
	}

	scanned = new(step.HeadStart)
	parallel.All(unpack, func() {
		for p := range latest {
			pages.Fetch(p.ahead)
			scanned.Scan(p.behind)
		}
	})
	return text, scanned, err
}
