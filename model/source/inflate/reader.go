package inflate

import "io"

const (
	windowSize = 64 << 10 // how far back a match may start
	batchSize  = 64 << 10 // how much a reader unpacks at a time
)

type reader struct {
	stream *Stream

	// out holds the window, followed from the position unread by what Read has yet to hand out.
	out    []byte
	unread int
	err    error // is returned once all of out has been read
}

// Reader returns a reader of the unpacked data, which needs a fixed amount of memory. Its errors are
// those of [Stream.Fill].
func (s *Stream) Reader() io.Reader {
	return &reader{stream: s, out: make([]byte, 0, windowSize+batchSize)}
}

func (r *reader) Read(buffer []byte) (int, error) {
	if r.unread == len(r.out) && r.err == nil {
		r.unread = copy(r.out, r.out[max(0, len(r.out)-windowSize):])

		filled, err := r.stream.Fill(r.out[:r.unread+batchSize], r.unread)
		r.out, r.err = r.out[:filled], err
	}
	if r.unread == len(r.out) {
		return 0, r.err
	}

	n := copy(buffer, r.out[r.unread:])
	r.unread += n
	return n, nil
}
