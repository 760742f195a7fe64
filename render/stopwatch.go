package render

import (
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// stopwatch measures how long drawing takes. On a GPU it uses a timer query: glFinish may also wait
// for the last frame to reach the screen, which would make every draft seem to take a whole refresh.
// A software rasteriser goes by the clock, since its queries leave out the work on vertices.
type stopwatch struct {
	query   uint32 // 0 to go by the clock
	started time.Time
}

func newStopwatch(useQuery bool) (s stopwatch) {
	var counterBits int32
	gl.GetQueryiv(gl.TIME_ELAPSED, gl.QUERY_COUNTER_BITS, &counterBits)
	if useQuery && counterBits > 0 {
		gl.GenQueries(1, &s.query)
	}

	return s
}

func (s *stopwatch) start() {
	s.started = time.Now()
	if s.query != 0 {
		gl.BeginQuery(gl.TIME_ELAPSED, s.query)
	}
}

// stop waits for the commands since start, and returns the time that they took.
func (s *stopwatch) stop() time.Duration {
	if s.query == 0 {
		gl.Finish()

		return time.Since(s.started)
	}

	var nanoseconds uint64
	gl.EndQuery(gl.TIME_ELAPSED)
	gl.GetQueryObjectui64v(s.query, gl.QUERY_RESULT, &nanoseconds)

	// A GPU that changes its clock rate meanwhile can report nonsense.
	return time.Duration(min(nanoseconds, uint64(time.Since(s.started))))
}

func (s *stopwatch) release() { gl.DeleteQueries(1, &s.query) }
