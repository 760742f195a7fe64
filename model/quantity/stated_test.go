package quantity

import (
	"slices"
	"strings"
	"testing"

	"lintel/model"
)

func TestContradictions(t *testing.T) {
	// The wall has a side of 13.5 m² and a volume of 4.05 m³, less its window.
	for name, c := range map[string]struct {
		stated map[string]float64
		want   []string
	}{
		"right":                 {map[string]float64{"NetVolume": 4.05, "GrossVolume": 4.5, "NetSideArea": 13.5, "GrossSideArea": 15}, nil},
		"rounded":               {map[string]float64{"NetVolume": 4, "NetSideArea": 14}, nil},
		"window left in":        {map[string]float64{"NetVolume": 4.5, "NetSideArea": 15}, []string{"NetSideArea", "NetVolume"}},
		"gross less than net":   {map[string]float64{"GrossVolume": 3}, []string{"GrossVolume"}},
		"nothing to hold it to": {map[string]float64{"OtherVolume": 1}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			f := &file{}
			wall := f.element("Wall", f.box(0, 0, 0, 5, 0.3, 3))
			f.void(wall, f.box(1, -1, 1, 2.5, 1, 2))

			var members []string
			for name, value := range c.stated {
				if strings.HasSuffix(name, "Area") {
					members = append(members, f.add("QuantityArea{Name='%s'; Unit=%s; AreaValue=%f}",
						name, f.add("SIUnit{UnitType=.AREAUNIT.; Prefix=.MILLI.; Name=.SQUARE_METRE.}"), value*1e6))
				} else {
					members = append(members, f.add("QuantityVolume{Name='%s'; Unit=%s; VolumeValue=%f}",
						name, f.add("SIUnit{UnitType=.VOLUMEUNIT.; Name=.CUBIC_METRE.}"), value))
				}
			}
			set := f.add("ElementQuantity{Name='Qto'; Quantities=(%s)}", strings.Join(members, ","))
			f.add("RelDefinesByProperties{RelatedObjects=(%s); RelatingPropertyDefinition=%s}", wall, set)

			var got []string
			const afterTheProject model.ElementID = 1
			for _, contradiction := range Contradictions(f.open(t), afterTheProject, f.measure(t, wall)) {
				got = append(got, contradiction.Name)
			}

			slices.Sort(got)
			if !slices.Equal(got, c.want) {
				t.Errorf("contradicted: %v, want %v", got, c.want)
			}
		})
	}
}
