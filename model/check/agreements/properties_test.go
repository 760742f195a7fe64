package agreements

const attachedSet = ` #3=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#2} `

var propertyExamples = []example{
	{"PSE001", v4, `#1=Wall{} #2=PropertySet{Name='Pset_WallCommon'; HasProperties=(#4,#5)}` + attachedSet +
		`#4=PropertySingleValue{Name='IsExternal'; NominalValue=IFCBOOLEAN(.T.)}
		#5=PropertyEnumeratedValue{Name='Status'; EnumerationValues=(IFCLABEL('NEW'))}`, []change{
		{"WallCommon", "Wallcommon", "no standard set"},
		{"IsExternal", "External", `no "External"`},
		{"IFCBOOLEAN", "IFCLOGICAL", "as IfcLogical, not as IfcBoolean"},
		{"IFCBOOLEAN(.T.)", "$", ""},
		{"'Status'", "'Reference'", "not an IfcPropertySingleValue"},
		{"NEW", "OLD", `the value "OLD"`},
		{"Wall{", "Slab{", "is on #1 IfcSlab"},
		{"", "#6=WallType{HasPropertySets=(#2)}", ""},
		{"", "#6=SlabType{HasPropertySets=(#2)}", "is on #6 IfcSlabType"},
	}},
	{"PSE001", v43, `#1=Covering{} #2=PropertySet{Name='Pset_CoveringFlooring'}` + attachedSet +
		`#4=CoveringType{PredefinedType=.FLOORING.} #5=RelDefinesByType{RelatedObjects=(#1); RelatingType=#4}`, []change{
		{"FLOORING", "CEILING", "IfcCovering/FLOORING"},
		{".FLOORING.", ".USERDEFINED.; ElementType='Flooring'", ""},
		{"Covering{", "Covering{PredefinedType=.CEILING.", "is on #1"},
	}},
	{"PSE001", v43, `#1=PipeSegment{} #2=PropertySet{Name='Pset_PipeSegmentOccurrence'}` + attachedSet, []change{
		{"", "#4=PipeSegmentType{HasPropertySets=(#2)}", "not for types"},
	}},
	{"PSE001", v2x3, `#1=Covering{PredefinedType=.CEILING.} #2=PropertySet{Name='Pset_CoveringCeiling'}` + attachedSet, []change{
		{"CEILING", "FLOORING", "IfcCovering/CEILING"},
	}},
	{"PSE002", v2x3, `#1=PropertySet{Name='Pset_Own'}`, []change{
		{"Pset_", "PSet_", "looks like"}, {"Pset_", "Pset ", "looks like"}, {"Pset_", "ePset_", ""},
	}},
	{"QTY001", v4, `#1=Wall{} #2=ElementQuantity{Name='Qto_WallBaseQuantities'; MethodOfMeasurement='BaseQuantities'; Quantities=(#4)}` +
		attachedSet + `#4=QuantityLength{Name='Height'}`, []change{
		{"Qto_Wall", "Qto_Hedge", "no standard set"},
		{"='BaseQuantities'", "=$", "is unset"},
		{"Height", "Girth", `no "Girth"`},
		{"QuantityLength", "QuantityArea", "not an IfcQuantityLength"},
		{"Wall{", "Beam{", "is on #1 IfcBeam"},
		{"Qto_Wall", "Own", ""},
	}},
}
