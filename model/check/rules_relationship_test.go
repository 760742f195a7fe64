package check

const (
	selfRelated = `{RelatingObject=#50; RelatedObjects=(<#51|#50>)}`
	// The search starts at the first relationship's whole, so the cycle closes in the second.
	cycleStart, cycleEnd = `{RelatingObject=#50; RelatedObjects=(#51)}`, `{RelatingObject=#51; RelatedObjects=(<#52|#50>)}`
	dependent            = `{RelatedIsDependent=.T.; RelatingIsDependent=<.F.|.T.>}`
)

var relationshipExamples = []example{
	{v151, "Element.IsAssemblyThrough", `#1=Wall{} #2=RelAssemblesElements{RelatingElement=#1} #3=RelAssemblesElements{RelatingElement=<#50|#1>}`},
	{v20, "Space.IsAssemblyThrough", `#1=Space{} #2=RelAssemblesSpaces{RelatingSpace=#1} #3=RelAssemblesSpaces{RelatingSpace=<#52|#1>}`},
	{v151, "RelContains.WR31", `#1=RelContains` + selfRelated},
	{v20, "RelContains.Acyclic", `#0=RelContains` + cycleStart + `#1=RelContains` + cycleEnd},
	{v4, "RelContainedInSpatialStructure.WR31", `#1=RelContainedInSpatialStructure{RelatedElements=(<#50|#52>)}`},
	{v2x3, "RelReferencedInSpatialStructure.WR31", `#1=RelReferencedInSpatialStructure{RelatedElements=(<#50|#52>)}`},
	{v4, "RelReferencedInSpatialStructure.AllowedRelatedElements", `#1=RelReferencedInSpatialStructure{RelatedElements=(<#52|#58>)}`},
	{v2x2, "Element.ContainedInStructure", `#1=Wall{} #2=RelContainedInSpatialStructure{RelatedElements=(#1)} <|#3=RelContainedInSpatialStructure{RelatedElements=(#1)}>`},
	{v4, "Element.ContainedInStructure", `#1=Wall{} #2=RelContainedInSpatialStructure{RelatedElements=(#1)} #3=Rel<Referenced|Contained>InSpatialStructure{RelatedElements=(#1)}`},
	{v151, "RelAssemblesElements.WR31", `#1=RelAssemblesElements{RelatingElement=#50; RelatedElements=(<#51|#50>)}`},
	{v151, "RelAssemblesElements.IR1", `#0=RelAssemblesElements{RelatingElement=#50; RelatedElements=(#51,#56)}
		#1=RelAssemblesElements{RelatingElement=#51; RelatedElements=(<#56|#50>)}`},
	{v151, "RelAssemblesSpaces.WR31", `#1=RelAssemblesSpaces{RelatingSpace=#52; RelatedSpaces=(<#53|#52>)}`},
	{v151, "RelAssemblesSpaces.IR1", `#0=RelAssemblesSpaces{RelatingSpace=#52; RelatedSpaces=(#53)} #1=RelAssemblesSpaces{RelatingSpace=#53; RelatedSpaces=(<#2|#52>)} #2=Space{}`},
	{v151, "Element.PartOfAssembly", `#1=Wall{} #2=RelAssemblesElements{RelatedElements=(#1)} #3=RelAssemblesElements{RelatedElements=(<#50|#1>)}`},
	{v151, "Space.PartOfAssembly", `#1=Space{} #2=RelAssemblesSpaces{RelatedSpaces=(#1)} #3=RelAssemblesSpaces{RelatedSpaces=(<#52|#1>)}`},
	{v2x3, "RelDecomposes.WR31", `#1=RelAggregates` + selfRelated},
	{v4, "RelAggregates.NoSelfReference", `#1=RelAggregates` + selfRelated},
	{v4, "RelAggregates.Acyclic", `#0=RelAggregates` + cycleStart + `#1=RelAggregates` + cycleEnd},
	{v4, "ObjectDefinition.Decomposes", `#1=Wall{} #2=RelAggregates{RelatedObjects=(#1)} #3=RelAggregates{RelatedObjects=(<#50|#1>)}`},
	{v4, "RelNests.NoSelfReference", `#1=RelNests` + selfRelated},
	{v2x3, "RelNests.WR1", `#1=RelNests{RelatingObject=#50; RelatedObjects=(#2)} #2=Wall<|StandardCase>{}`},
	{v151, "RelNests.WR32", `#1=RelNests{RelatingObject=#2; RelatedObjects=(<#3|#50>)} #2=Group{} #3=Zone{}`},
	{v151, "RelNests.WR33", `#1=RelNests` + dependent},
	{v151, "RelNests.WR34", `#1=RelNests{RelatingObject=<#2|#50>} #2=Group{}`},
	{v4, "RelNests.Acyclic", `#0=RelAggregates` + cycleStart + `#1=RelNests` + cycleEnd},
	{v151, "RelGroups.WR31", `#1=RelGroups{RelatingGroup=#2; RelatedObjects=(<#50|#2>)} #2=Group{}`},
	{v151, "RelGroups.WR32", `#1=RelGroups` + dependent},
	{v2x3, "RelAssignsToGroup.WR1", `#1=RelAssignsToGroup{RelatingGroup=#2; RelatedObjects=(<#50|#2>)} #2=Group{}`},
	{v20, "RelConnectsElements.WR31", `#1=RelConnectsPathElements{RelatingElement=#50; RelatedElement=<#51|#50>}`},
	{v4, "RelConnectsPathElements.NormalizedRelatingPriorities", `#1=RelConnectsPathElements{RelatingPriorities=(0,<100|101>)}`},
	{v4, "RelConnectsPathElements.NormalizedRelatedPriorities", `#1=RelConnectsPathElements{RelatedPriorities=(<0|-1>)}`},
	{v2x3, "RelSpaceBoundary.WR1", `#1=RelSpaceBoundary{PhysicalOrVirtualBoundary=<.VIRTUAL.|.PHYSICAL.>}`},
	{v4, "RelSpaceBoundary.CorrectPhysOrVirt", `#1=RelSpaceBoundary{PhysicalOrVirtualBoundary=.VIRTUAL.; RelatedBuildingElement=<#56|#50>}`},
	{v151, "SpaceBoundary.Bounds", `#1=SpaceBoundary{} #2=Space{BoundedBy=(<#1|>)}`},
	{v151, "OpeningElement.VoidsElements", `#1=OpeningElement{} <|#2=RelVoidsElement{RelatedOpeningElement=#1} #3=RelVoidsElement{RelatedOpeningElement=#1}>`},
	{v2x2, "OpeningElement.VoidsElements", `#1=OpeningElement{} #2=RelVoidsElement{RelatedOpeningElement=<#1|#56>}`},
	{v2x, "RelAssociatesMaterial.WR1", `#1=RelAssociatesMaterial{RelatedObjects=(<#50|#56>)}`},
	{v2x3, "RelAssociatesMaterial.WR21", `#1=RelAssociatesMaterial{RelatedObjects=(<#50|#2>)} #2=VirtualElement{}`},
	{v2x, "RelAssociatesMaterial.WR2", `#1=RelAssociatesMaterial{RelatedObjects=(<#50|#52>)}`},
	{v2x2, "RelAssociatesMaterial.WR2", `#1=RelAssociatesMaterial{RelatedObjects=(<#52|#55>)}`},
	{v2x3, "RelAssociatesMaterial.WR22", `#1=RelAssociatesMaterial{RelatedObjects=(<#2|#55>)} #2=WallType{}`},
	{v4, "RelAssociatesMaterial.AllowedElements", `#1=RelAssociatesMaterial{RelatedObjects=(<#2|#52>)} #2=WallType{}`},

	{v4, "RelAssignsToActor.NoSelfReference", `#1=RelAssignsToActor{RelatingActor=#2; RelatedObjects=(<#50|#2>)} #2=Actor{}`},
	{v4, "RelAssignsToControl.NoSelfReference", `#1=RelAssignsToControl{RelatingControl=#2; RelatedObjects=(<#50|#2>)} #2=Permit{}`},
	{v4, "RelAssignsToProcess.NoSelfReference", `#1=RelAssignsToProcess{RelatingProcess=#2; RelatedObjects=(<#50|#2>)} #2=Task{}`},
	{v4, "RelAssignsToProduct.NoSelfReference", `#1=RelAssignsToProduct{RelatingProduct=#2; RelatedObjects=(<#50|#2>)} #2=Slab{}`},
	{v4, "RelAssignsToResource.NoSelfReference", `#1=RelAssignsToResource{RelatingResource=#2; RelatedObjects=(<#50|#2>)} #2=CrewResource{}`},
	{v4, "RelAssigns.WR1", `#1=RelAssignsToGroup{RelatedObjects=(#50); RelatedObjectsType=<.PRODUCT.|.ACTOR.>}`},
	{v2x3, "RelAssociates.WR21", `#1=RelAssociatesDocument{RelatedObjects=(<#50|#2>)} #2=RelNests{}`},
	{v4, "RelDeclares.NoSelfReference", `#1=RelDeclares{RelatingContext=#55; RelatedDefinitions=(<#50|#55>)}`},
	{v43, "RelPositions.NoSelfReference", `#1=RelPositions{RelatingPositioningElement=#2; RelatedProducts=(<#50|#2>)} #2=Grid{}`},
	{v43, "FeatureElement.NotContained", `#1=OpeningElement{} #2=RelContainedInSpatialStructure{RelatedElements=(<#50|#1>)}`},
	{v4, "FeatureElementSubtraction.HasNoSubtraction", `#1=OpeningElement{} #2=RelVoidsElement{RelatingBuildingElement=<#50|#1>}`},
	{v4, "FeatureElementSubtraction.IsNotFilling", `#1=OpeningElement{} #2=RelFillsElement{RelatedBuildingElement=<#50|#1>}`},
	{v4, "RelConnectsPorts.NoSelfReference", `#1=RelConnectsPorts{RelatingPort=#2; RelatedPort=<#3|#2>} #2=DistributionPort{} #3=DistributionPort{}`},
	{v4, "RelInterferesElements.NotSelfReference", `#1=RelInterferesElements{RelatingElement=#50; RelatedElement=<#51|#50>}`},
}
