package agreements

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func unitRules() []rule {
	return []rule{{
		code: "PJS001", name: "ConversionUnits", in: inAll, run: findWrongUnits,
		demand: "A converted unit of the project is defined by an SI unit. One of length, area, volume or angle has a standard name. " +
			"A unit with a standard name has the standard factor, to 1 part in a million",
		why: "Some programs go by a unit's name and others by its factor, so the model's size depends on who opens it.",
	}}
}

// geometricUnits gives the SI unit, and the power of its prefix, for the types of unit whose names are restricted.
var geometricUnits = [...]struct {
	unitType, siName string
	power            float64
}{
	{"LENGTHUNIT", "METRE", 1}, {"AREAUNIT", "SQUARE_METRE", 2}, {"VOLUMEUNIT", "CUBIC_METRE", 3}, {"PLANEANGLEUNIT", "RADIAN", 1},
}

// factorTolerance is the share by which a conversion factor may differ from the standard one.
const factorTolerance = 1e-6

func findWrongUnits(s *subject, report reporter) {
	for _, project := range s.file.All(schema.IfcProject) {
		for unit := range project.Link(attr.UnitsInContext).Links(attr.Units) {
			if !unit.Is(schema.IfcConversionBasedUnit) {
				continue
			}

			if message := s.standard().judgeUnit(unit); message != "" {
				report(unit, message)
			}
		}
	}
}

func (s *standard) judgeUnit(unit step.Entity) string {
	name, unitType := unit.Text(attr.Name), unit.Enum(attr.UnitType)
	conversion := unit.Link(attr.ConversionFactor)

	base := conversion.Link(attr.UnitComponent)
	if !base.Is(schema.IfcSIUnit) {
		return fmt.Sprintf("%q is not defined by an SI unit", name)
	}

	siName, power := "", 1.0
	for _, geometric := range geometricUnits {
		if geometric.unitType == unitType {
			siName, power = geometric.siName, geometric.power
		}
	}

	i := slices.IndexFunc(s.units, func(u standardUnit) bool { return u.unitType == unitType && strings.EqualFold(u.name, name) })
	switch {
	case i < 0 && siName == "":
		return ""
	case i < 0:
		return fmt.Sprintf("%q is not the standard name of a %s", name, unitType)
	}

	listed := s.units[i]
	if own := base.Enum(attr.Name); own != listed.siName {
		return fmt.Sprintf("%q is defined by the %s, not the %s", name, own, listed.siName)
	}

	stated, _ := conversion.Get(attr.ValueComponent).AsFloat()
	wanted := listed.factor * math.Pow(model.PrefixFactor(listed.prefix)/model.PrefixFactor(base.Enum(attr.Prefix)), power)
	if math.Abs(stated-wanted) > factorTolerance*wanted {
		return fmt.Sprintf("%q has the factor %.10g, not %.10g", name, stated, wanted)
	}

	return ""
}
