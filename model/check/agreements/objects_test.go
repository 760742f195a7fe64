package agreements

const typedBy = ` #3=RelDefinesByType{RelatedObjects=(#1); RelatingType=#2}`

var objectExamples = []example{
	{"GRP001", v2x3, `#1=Group{} #2=System{} #3=Zone{} #4=RelAssignsToGroup{RelatingGroup=#1; RelatedObjects=(#2,#3)}
		#5=RelAssignsToGroup{RelatingGroup=#2; RelatedObjects=(#3)}`, []change{
		{"(#3)", "(#2)", "#2 it is a member of itself"},
		{"", "#6=RelAssignsToGroup{RelatingGroup=#3; RelatedObjects=(#1)}", "itself, through"},
	}},
	{"OJT001", v4, `#1=Wall{PredefinedType=.USERDEFINED.; ObjectType='Fence'} #2=TaskType{PredefinedType=.USERDEFINED.; ProcessType='Cure'}`, []change{
		{"Fence", "", "no ObjectType"}, {"Cure", "", "no ProcessType"},
	}},
	{"OJT001", v43, `#1=Wall{PredefinedType=.SHEAR.} #2=WallType{PredefinedType=.NOTDEFINED.}` + typedBy, []change{
		{"NOTDEFINED", "SHEAR", "its type #2 gives SHEAR"}, {"NOTDEFINED", "USERDEFINED", "no ElementType"}, {"SHEAR", "USERDEFINED", ""},
	}},
	{"BLT001", v4, `#1=Door{} #2=DoorType{OperationType=.USERDEFINED.; UserDefinedOperationType='Hatch'}` + typedBy, []change{
		{".USERDEFINED.", ".REVOLVING.", "is REVOLVING"},
		{"Door{", "Door{OperationType=.REVOLVING.", "for its type #2"},
		{"", "#4=Door{UserDefinedOperationType='Hatch'}", "is unset"},
	}},
	{"BLT002", v43, `#1=Window{} #2=WindowType{PartitioningType=.USERDEFINED.; UserDefinedPartitioningType='Fan'}` + typedBy, []change{
		{".USERDEFINED.", ".SINGLE_PANEL.", "is SINGLE_PANEL"}, {"Window{", "Window{PartitioningType=.SINGLE_PANEL.", "for its type #2"},
	}},
	{"BLT003", v4, `#1=Stair{} #2=StairFlight{} #3=Slab{} #4=RelAggregates{RelatingObject=#1; RelatedObjects=(#2,#3)}`, []change{
		{"Slab", "Member", "#3 IfcMember"},
	}},
}
