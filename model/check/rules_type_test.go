package check

var typeExamples = []example{
	{v20, "GloballyUniqueId.Length", `#1=Wall{GlobalId='0#,/*567890123456789<|01>'}`},
	{v4, "GloballyUniqueId.Length", `#1=Wall{GlobalId='01234567890123456789<01|>'}`},
	{v4, "DimensionCount.WR1", `#1=GeometricRepresentationContext{CoordinateSpaceDimension=<3|4>}`},
	{v151, "PositiveLengthMeasure.WR1", `#1=Circle{Radius=<0.001|0.>}`},
	{v4, "PositivePlaneAngleMeasure.WR1", `#1=PropertySingleValue{NominalValue=IFCPOSITIVEPLANEANGLEMEASURE(<1.|-1.>)}`},
	{v4, "PositiveRatioMeasure.WR1", `#1=PropertySingleValue{NominalValue=IFCPOSITIVERATIOMEASURE(<1.|0.>)}`},
	{v4, "NonNegativeLengthMeasure.NotNegative", `#1=MaterialLayer{LayerThickness=<0.|-1.>}`},
	{v2x3, "NormalisedRatioMeasure.WR1", `#1=ColourRgb{Red=<1.|255.>}`},
	{v151, "CompoundPlaneAngleMeasure.WR1", `#1=Site{RefLatitude=(<0|-1>,0,0)}`},
	{v151, "CompoundPlaneAngleMeasure.WR2", `#1=Site{RefLatitude=(0,<59|60>,0)}`},
	{v151, "CompoundPlaneAngleMeasure.WR3", `#1=Site{RefLatitude=(0,0,<59|60>)}`},
	{v2x3, "CompoundPlaneAngleMeasure.WR1", `#1=Site{RefLatitude=(<-360|360>,0,0)}`},
	{v2x3, "CompoundPlaneAngleMeasure.WR2", `#1=Site{RefLatitude=(0,<-60|60>,0)}`},
	{v2x3, "CompoundPlaneAngleMeasure.WR3", `#1=Site{RefLatitude=(0,0,<-60|60>)}`},
	{v2x3, "CompoundPlaneAngleMeasure.WR4", `#1=Site{RefLatitude=(-1,<-2|2>,0,5)}`},
	{v4, "CompoundPlaneAngleMeasure.MinutesInRange", `#1=Site{RefLatitude=(0,<-59|-60>,0)}`},
	{v4, "CompoundPlaneAngleMeasure.SecondsInRange", `#1=Site{RefLatitude=(0,0,<-59|-60>)}`},
	{v4, "CompoundPlaneAngleMeasure.MicrosecondsInRange", `#1=Site{RefLatitude=(0,0,0,<999999|1000000>)}`},
	{v4, "CompoundPlaneAngleMeasure.ConsistentSign", `#1=Site{RefLatitude=(-1,-2,0,<-5|5>)}`},
}
