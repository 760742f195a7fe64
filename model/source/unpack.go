package source

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"lintel/model/memory"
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
	packed := bytes.NewReader(s.Text)
	stream, err := gzip.NewReader(packed)
	if err != nil {
		return errors.New("it is a damaged gzip file")
	}
	// The last bytes give the size, unless the file is cut off or over 4 GiB.
	const likelyExpansion = 20
	expected := int64(binary.LittleEndian.Uint32(s.Text[len(s.Text)-4:]))
	return s.inflate(ctx, gzipMembers{stream, packed, s.Text}, min(expected, likelyExpansion*int64(len(s.Text)), limit), limit)
}

// gzipMembers reads the members of a gzip file in turn. Like gzip itself, it ignores any padding behind them.
type gzipMembers struct {
	member  *gzip.Reader
	packed  *bytes.Reader
	content []byte // all of packed
}

func (g gzipMembers) Read(buffer []byte) (int, error) {
	g.member.Multistream(false)
	n, err := g.member.Read(buffer)
	if errors.Is(err, io.EOF) && isGzip(g.content[len(g.content)-g.packed.Len():]) {
		err = g.member.Reset(g.packed)
	}
	return n, err
}

// inflate reads s.Text from an archive's stream. Of a damaged one it keeps what can be read.
func (s *Source) inflate(ctx context.Context, stream io.Reader, expected, limit int64) error {
	text, err := readStream(ctx, stream, expected, limit)
	switch {
	case err == nil:
	case errors.Is(err, errTooLarge) || errors.As(err, new(*memory.ShortageError)) || ctx.Err() != nil:
		return err
	case len(text) == 0:
		return errors.New("the archive is damaged or cut off, and nothing in it can be read")
	default:
		s.report(step.Warning, "the archive is damaged or cut off, perhaps in transfer; what could be unpacked is shown")
	}
	s.Text = text
	return nil
}
