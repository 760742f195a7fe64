package agreements

const projectUnit = `#1=Project{UnitsInContext=#2} #2=UnitAssignment{Units=(#3)} `

var unitExamples = []example{
	{"PJS001", v4, projectUnit + `#3=ConversionBasedUnit{UnitType=.AREAUNIT.; Name='Square Foot'; ConversionFactor=#4}
		#4=MeasureWithUnit{ValueComponent=IFCREAL(929.0304); UnitComponent=#5} #5=SIUnit{Prefix=.CENTI.; Name=.SQUARE_METRE.}`, []change{
		{"929.0304", "929.0305", ""},
		{"929.0304", "929.04", "not 929.0304"},
		{"CENTI", "MILLI", "not 92903.04"},
		{"Square Foot", "sq ft", "not the standard name"},
		{"SQUARE_METRE", "METRE", "not the SQUARE_METRE"},
		{"UnitComponent=#5", "UnitComponent=#3", "not defined by an SI unit"},
	}},
	{"PJS001", v2x3, projectUnit + `#3=ConversionBasedUnit{UnitType=.MASSUNIT.; Name='pound'; ConversionFactor=#4}
		#4=MeasureWithUnit{ValueComponent=IFCREAL(453.59237); UnitComponent=#5} #5=SIUnit{Name=.GRAM.}`, []change{
		{"pound", "stone", ""}, {"453.59237", "500.", "has the factor 500"},
	}},
}
