package quantity

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"lintel/model"
)

// bars returns a model of bent bars that all differ, and its elements.
func bars(t testing.TB, count int) (*model.Model, []model.ElementID) {
	f := &file{}
	for i := range count {
		f.element("ReinforcingBar", f.bentBar(0, 0.004+float64(i)*1e-5))
	}

	m := f.open(t)
	ids := make([]model.ElementID, len(m.Elements))
	for i := range ids {
		ids[i] = model.ElementID(i)
	}
	return m, ids
}

func TestMeterKeepsWhatItHasMeasured(t *testing.T) {
	m, ids := bars(t, 3)
	meter, bar := NewMeter(m), ids[1]
	if _, known := meter.Known(bar, 0); known {
		t.Fatal("a new meter knows a bar")
	}

	first, _ := meter.Measure(t.Context(), ids, NeedVolume, nil)
	if q, _ := meter.Known(bar, NeedVolume); q != first[1] {
		t.Error("the volume is not kept")
	}
	if _, known := meter.Known(bar, NeedAxisLength); known {
		t.Error("the axis is known before it is asked for")
	}

	// Figures do not depend on what else is asked for, or in which order.
	_, _ = meter.Measure(t.Context(), ids, NeedAll&^NeedVolume&^NeedMaterials, nil)
	stepwise, _ := meter.Measure(t.Context(), ids, NeedAll, nil)
	atOnce, _ := NewMeter(m).Measure(t.Context(), ids, NeedAll, nil)
	if !reflect.DeepEqual(stepwise, atOnce) || first[1].values[Volume] != atOnce[1].values[Volume] {
		t.Errorf("in steps: %+v, at once: %+v", stepwise[1], atOnce[1])
	}
}

func TestCancellingKeepsNothingHalfDone(t *testing.T) {
	m, ids := bars(t, 40)
	meter := NewMeter(m)

	ctx, cancel := context.WithCancel(t.Context())
	if _, err := meter.Measure(ctx, ids, NeedVolume, func(int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatalf("error = %v, want it cancelled", err)
	}

	resumed, _ := meter.Measure(t.Context(), ids, NeedVolume, nil)
	fresh, _ := NewMeter(m).Measure(t.Context(), ids, NeedVolume, nil)
	if !reflect.DeepEqual(resumed, fresh) {
		t.Error("the figures differ after a cancelled run")
	}
}

func BenchmarkBentBars(b *testing.B) {
	m, ids := bars(b, 100)
	for b.Loop() {
		_, _ = NewMeter(m).Measure(b.Context(), ids, NeedAll, nil)
	}
}
