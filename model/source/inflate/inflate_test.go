package inflate

import (
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// records is text with no match of 258 bytes, so its Deflate form is also its Deflate64 form. Its rare
// bytes get long codes.
func records(count int) []byte {
	var text []byte
	for id := range count {
		text = fmt.Appendf(text, "#%d=IFCMATERIAL('%x',$,$);\n", id, id*id*7919)
		if id%97 == 0 {
			text = append(text, byte(id))
		}
	}
	return text
}

func deflate(t testing.TB, level int, text []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, level)
	if err != nil {
		t.Fatal(err)
	}

	_, err = w.Write(text)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func unpack(packed []byte) ([]byte, error) {
	return io.ReadAll(New(packed, Deflate64).Reader())
}

var levels = []int{flate.NoCompression, flate.HuffmanOnly, flate.BestSpeed, flate.BestCompression}

func TestWhatDeflateShares(t *testing.T) {
	for _, level := range levels {
		for _, count := range []int{0, 1, 20_000} {
			text := records(count)
			if got, err := unpack(deflate(t, level, text)); err != nil || !bytes.Equal(got, text) {
				t.Errorf("level %d: %d of %d bytes, error %v", level, len(got), len(text), err)
			}
		}
	}
}

// bitWriter writes streams by hand.
type bitWriter struct {
	bytes []byte
	count uint
}

func (w *bitWriter) put(value int, n uint) {
	for i := range n {
		if w.count%8 == 0 {
			w.bytes = append(w.bytes, 0)
		}
		w.bytes[w.count/8] |= byte(value>>i&1) << (w.count % 8)
		w.count++
	}
}

func (w *bitWriter) putCode(value uint16, n uint) { w.put(int(bits.Reverse16(value)>>(16-n)), n) }

// storedThenMatch stores text, and ends with one match of the length code 285 and a distance over 32 KiB.
func storedThenMatch(text []byte, length, distance int) []byte {
	var w bitWriter
	for block := range slices.Chunk(text, 0xffff) {
		w.put(0, 8)
		w.put(len(block), 16)
		w.put(^len(block), 16)
		for _, b := range block {
			w.put(int(b), 8)
		}
	}

	w.put(1|int(fixedBlock)<<1, 3)
	w.putCode(0b11000101, 8)
	w.put(length-3, 16)
	w.putCode(uint16(30+(distance-32769)/16384), 5)
	w.put((distance-32769)%16384, 14)
	w.putCode(0, 7)
	return w.bytes
}

func TestLongAndFarMatches(t *testing.T) {
	// The second text ends just after the reader has dropped all but its window.
	for _, size := range []int{windowSize, windowSize + batchSize} {
		text := records(10_000)[:size]
		for _, match := range [][2]int{{3, 32769}, {259, 49152}, {65538, 49153}, {65538, 65536}} {
			length, distance := match[0], match[1]
			want := slices.Clone(text)
			for range length {
				want = append(want, want[len(want)-distance])
			}

			if got, err := unpack(storedThenMatch(text, length, distance)); err != nil || !bytes.Equal(got, want) {
				t.Errorf("%d from %d back: %d of %d bytes, error %v", length, distance, len(got), len(want), err)
			}
		}
	}
}

func TestEveryTruncationGivesTheStart(t *testing.T) {
	for _, level := range levels {
		for _, text := range [][]byte{records(2), records(40)} {
			packed := deflate(t, level, text)
			for size := range packed {
				got, err := unpack(packed[:size])
				if !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(text, got) {
					t.Fatalf("level %d, %d of %d bytes: %q, error %v", level, size, len(packed), got, err)
				}
				if size == len(packed)-1 && len(got) < len(text)*3/4 {
					t.Errorf("level %d: the last byte costs all but %q", level, got)
				}
			}
		}
	}
}

func TestCorruptStreams(t *testing.T) {
	for name, packed := range map[string][]byte{
		"a fourth kind of block":    {0b111},
		"a size that differs":       {1, 2, 0, 0, 0},
		"a match before the start":  storedThenMatch([]byte("short"), 3, 40000),
		"more codes than there are": {0b101, 0xe0, 0x93, 0x24, 0x49, 0x92, 0x24, 0x49, 0x92, 0},
	} {
		if _, err := unpack(packed); !errors.Is(err, ErrCorrupt) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}

func TestAChangedBitEndsInDataOrAKnownError(t *testing.T) {
	good, random := deflate(t, flate.BestCompression, records(40)), rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		packed := slices.Clone(good)
		packed[random.IntN(len(packed))] ^= 1 << random.IntN(8)

		if _, err := unpack(packed); err != nil && !errors.Is(err, ErrCorrupt) && !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Fatalf("the error is %v", err)
		}
	}
}

// repetitive returns text with matches of every length and distance.
func repetitive(random *rand.Rand) []byte {
	text := records(300)
	for range 2000 {
		distance := 1 + random.IntN(min(len(text), 1<<random.IntN(16)))
		for range random.IntN(1 << random.IntN(10)) {
			text = append(text, text[len(text)-distance])
		}
		text = append(text, byte(random.IntN(256)))
	}
	return text
}

func TestFillingInStepsOfAnySize(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, level := range levels {
		for _, longestStep := range []int{1, 50, 5000, 1 << 20} {
			text := repetitive(random)
			s := New(append(deflate(t, level, text), "what follows"...), Deflate)

			out, filled, err := make([]byte, len(text)+1), 0, error(nil)
			for err == nil && filled < len(out) {
				filled, err = s.Fill(out[:min(filled+1+random.IntN(longestStep), len(out))], filled)
			}

			if !errors.Is(err, io.EOF) || !bytes.Equal(out[:filled], text) || string(s.Rest()) != "what follows" {
				t.Errorf("level %d, steps up to %d: %d of %d bytes, error %v", level, longestStep, filled, len(text), err)
			}
		}
	}
}

// FuzzInflate holds that whatever the standard library unpacks comes out the same.
func FuzzInflate(f *testing.F) {
	good, random := deflate(f, flate.BestCompression, records(200)), rand.New(rand.NewPCG(5, 6))
	for range 200 {
		packed := slices.Clone(good)
		packed[random.IntN(len(packed))] ^= 1 << random.IntN(8)
		f.Add(packed)
	}

	f.Fuzz(func(t *testing.T, packed []byte) {
		want, wantErr := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
		got, err := io.ReadAll(New(packed, Deflate).Reader())
		if !bytes.HasPrefix(got, want) || wantErr == nil && (err != nil || len(got) != len(want)) {
			t.Errorf("%d bytes and error %v, want %d and %v", len(got), err, len(want), wantErr)
		}
	})
}

func BenchmarkInflate(b *testing.B) {
	text := records(200_000)
	packed, out := deflate(b, flate.DefaultCompression, text), make([]byte, len(text))

	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := New(packed, Deflate).Fill(out, 0); err != nil {
			b.Fatal(err)
		}
	}
}
