package render

import (
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
)

// A software rasteriser would never use the query that every GPU does.
func TestPaintingIsTimedAndPausedByAQuery(t *testing.T) {
	s := newStage(t, cube(geom.Vec3{}, 2, red))
	r := s.renderer
	r.stopwatch.release()
	r.stopwatch = newStopwatch(true)

	s.frame()
	if !gl.IsQuery(r.stopwatch.query) || r.draft.stats.Time <= r.draft.stats.Planning {
		t.Errorf("the draft was not timed by a query: %+v", r.draft.stats)
	}

	r.prepare(&r.full, r.wanted, 0, unlimited, never)
	stints := 0
	for ; !r.full.finished(); stints++ {
		r.paint(&r.full, time.Now().Add(-time.Second))
	}
	if err := r.failure(); err != nil || stints < 2 {
		t.Errorf("a late painting took %d stints: %v", stints, err)
	}
}
