package model_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"lintel/assets"
	"lintel/model/check"
	"lintel/model/inspect"
	"lintel/model/modeltest"
	"lintel/model/query"
)

// TestADamagedModelStillHasAMeaning puts values of the sample in the place of others.
func TestADamagedModelStillHasAMeaning(t *testing.T) {
	values := regexp.MustCompile(`[(,](#\d+|\$|\(\)|'[^']*'|\.\w+\.|-?[\d.]+|\([^()']*\))`).FindAllSubmatchIndex(assets.Sample, -1)
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		var text []byte
		copied := 0
		for _, at := range values {
			if random.IntN(8) == 0 {
				other := values[random.IntN(len(values))]
				text, copied = append(append(text, assets.Sample[copied:at[2]]...), assets.Sample[other[2]:other[3]]...), at[3]
			}
		}
		m := modeltest.OpenText(t, slices.Concat(text, assets.Sample[copied:]))
		for i := range uint32(m.File.Len()) {
			inspect.Record(m, m.File.At(i))
		}
		ix := query.NewIndex(m)
		for _, field := range ix.Fields() {
			ix.Column(field.Name)
		}
		m.GroupTree()
		report, err := check.Run(t.Context(), m)
		if err != nil || report.Total == 0 || len(m.SpatialTree().Nodes) < len(m.Elements) {
			t.Errorf("seed %d: %d findings, %d nodes, error %v", seed, report.Total, len(m.SpatialTree().Nodes), err)
		}
	}
}
