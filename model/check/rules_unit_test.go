package check

var unitExamples = []example{
	{v4, "NamedUnit.WR1", `#1=SIUnit{UnitType=.LENGTHUNIT.; Name=<.METRE.|.GRAM.>}`},
	{v2x3, "NamedUnit.WR1", `#1=SIUnit{UnitType=.ELECTRICCAPACITANCEUNIT.; Name=<.FARAD.|.OHM.>}`},
	{v4, "NamedUnit.WR1", `#1=ConversionBasedUnit{UnitType=.AREAUNIT.; Dimensions=#2} #2=IFCDIMENSIONALEXPONENTS(<2|1>,0,0,0,0,0,0);`},
	{v4, "DerivedUnit.WR1", `#1=DerivedUnit{Elements=(#2)} #2=DerivedUnitElement{Exponent=<2|1>}`},
	{v4, "UnitAssignment.WR01", `#1=UnitAssignment{Units=(#2,#3)} #2=SIUnit{UnitType=.AREAUNIT.} #3=SIUnit{UnitType=<.TIMEUNIT.|.AREAUNIT.>}`},
	{v4, "UnitAssignment.WR01", `#1=UnitAssignment{Units=(#2,#3)} <#2=SIUnit{UnitType=.USERDEFINED.} #3=SIUnit{UnitType=.USERDEFINED.}|#2=MonetaryUnit{} #3=MonetaryUnit{}>`},
	{v4, "ProjectedCRS.IsLengthUnit", `#1=ProjectedCRS{MapUnit=#2} #2=SIUnit{UnitType=<.LENGTHUNIT.|.AREAUNIT.>}`},
	{v43, "GeographicCRS.AngleUnitIsPlaneAngle", `#1=GeographicCRS{AngleUnit=#2} #2=SIUnit{UnitType=<.PLANEANGLEUNIT.|.LENGTHUNIT.>}`},
	{v43, "GeographicCRS.HeightUnitIsLength", `#1=GeographicCRS{HeightUnit=#2} #2=SIUnit{UnitType=<.LENGTHUNIT.|.AREAUNIT.>}`},
	{v43, "CoordinateReferenceSystem.NameOrWKT", `#1=ProjectedCRS{} <#2=WellKnownText{CoordinateReferenceSystem=#1}|>`},
	{v43, "MapConversion.TargetCRSOnlyProjected", `#1=MapConversion{TargetCRS=#2} #2=<Projected|Geographic>CRS{}`},
	{v43, "RigidOperation.SameCoordinateType", `#1=RigidOperation{FirstCoordinate=IFCLENGTHMEASURE(1.); SecondCoordinate=IFC<LENGTH|PLANEANGLE>MEASURE(1.)}`},
}
