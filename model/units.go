package model

import (
	"math"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Units are the factors that geometry needs.
type Units struct {
	Length float64 // metres in one of the file's length units
	Angle  float64 // radians in one of its plane angle units
}

var siPrefixes = map[string]float64{
	"EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 10,
	"DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12, "FEMTO": 1e-15, "ATTO": 1e-18,
}

// maxUnitChain is the greatest number of conversions between a unit and its SI base.
const maxUnitChain = 16

// UnitFactor returns the size of an SI or conversion-based unit in its unprefixed SI base unit.
func UnitFactor(unit step.Entity) (factor float64, ok bool) {
	factor = 1
	for range maxUnitChain {
		if unit.Is(schema.IfcSIUnit) {
			factor *= prefixFactor(unit)
			return factor, factor > 0 && !math.IsInf(factor, 0)
		}
		conversion := unit.Link(attr.ConversionFactor)
		value, ok := conversion.Get(attr.ValueComponent).AsFloat()
		if !ok {
			break
		}
		factor, unit = factor*value, conversion.Link(attr.UnitComponent)
	}
	return 0, false
}

func prefixFactor(unit step.Entity) float64 {
	prefix, ok := siPrefixes[unit.Enum(attr.Prefix)]
	if !ok {
		return 1
	}
	switch unit.Enum(attr.Name) {
	case "SQUARE_METRE":
		return prefix * prefix
	case "CUBIC_METRE":
		return prefix * prefix * prefix
	}
	return prefix
}

// UnitAssignment returns the record that lists the project's units, or the zero Entity.
func (m *Model) UnitAssignment() step.Entity {
	if assignment := m.Project.Link(attr.UnitsInContext); assignment.Valid() {
		return assignment
	}
	if all := m.File.Indices(schema.IfcUnitAssignment); len(all) > 0 {
		return m.File.At(all[0])
	}
	return step.Entity{}
}

// ProjectUnit returns the project's unit of a type such as "LENGTHUNIT", or the zero Entity.
func (m *Model) ProjectUnit(unitType string) step.Entity {
	for unit := range m.UnitAssignment().Links(attr.Units) {
		if unit.Get(attr.UnitType).IsEnum(unitType) {
			return unit
		}
	}
	return step.Entity{}
}

func (m *Model) readUnits() (problems []step.Problem) {
	m.Units = Units{Length: 1, Angle: 1}
	length, angle := m.ProjectUnit("LENGTHUNIT"), m.ProjectUnit("PLANEANGLEUNIT")
	if factor, ok := UnitFactor(length); ok {
		m.Units.Length = factor
	} else if length.Valid() {
		problems = append(problems, length.Problem(step.Warning, "the size of the length unit is not given; metres are assumed"))
	} else {
		problems = append(problems, m.Project.Problem(step.Warning, "the file gives no length unit; metres are assumed"))
	}
	if factor, ok := UnitFactor(angle); ok {
		m.Units.Angle = snapAngleFactor(factor)
	} else if angle.Valid() {
		problems = append(problems, angle.Problem(step.Warning, "the size of the angle unit is not given; radians are assumed"))
	} else if m.File.Count(schema.IfcTrimmedCurve)+m.File.Count(schema.IfcRevolvedAreaSolid) > 0 {
		problems = append(problems, m.Project.Problem(step.Note, "the file gives no angle unit; radians are assumed"))
	}
	return problems
}

// snapAngleFactor undoes the rounding of a degree or a gon, which would leave a full turn open.
func snapAngleFactor(factor float64) float64 {
	const rounding = 0.005 // 0.0175 for a degree is 0.3 % off
	for _, exact := range [...]float64{math.Pi / 180, math.Pi / 200} {
		if math.Abs(factor/exact-1) < rounding {
			return exact
		}
	}
	return factor
}

// PrefixFactor returns the factor of an SI prefix such as MILLI, or 1 for any other word.
func PrefixFactor(prefix string) float64 {
	if factor, known := siPrefixes[prefix]; known {
		return factor
	}

	return 1
}
