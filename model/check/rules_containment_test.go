package check

import "fmt"

// held writes the class as #1, and relationships of a kind of container: one, and then as the example goes on.
func held(class, container, how, second string) string {
	relationship := fmt.Sprintf("RelContains{RelatedObjects=(#1); RelationshipType=.%sCONTAINER.; ContainedOrReferenced=%s}", container, how)
	return fmt.Sprintf("#1=%s{} "+second, class, relationship)
}

const (
	onceOrNever = "<#2=%[2]s|>"
	onceOrTwice = "#2=%[2]s <|#3=%[2]s>"
)

var containmentExamples = []example{
	{v151, "Site.WR41", held("Site", "PROJECT", ".F.", onceOrNever)},
	{v20, "Site.WR41", held("Site", "PROJECT", ".CONTAINED.", onceOrTwice)},
	{v151, "Site.IR1", `#1=Site{} #2=RelContains{RelatingObject=#1; RelatedObjects=(<#54|#57>)}`},
	{v151, "Building.WR41", held("Building", "PROJECT", "<.F.|.T.>", "#2=%s")},
	{v20, "Building.WR41", held("Building", "PROJECT", ".REFERENCED.", onceOrTwice)},
	{v151, "Building.WR42", held("Building", "SITE", ".T.", onceOrTwice)},
	{v151, "Building.IR1", `#1=Building{} #2=RelContains{RelatingObject=#1; RelatedObjects=(<#58|#54>)}`},
	{v151, "BuildingStorey.WR41", held("BuildingStorey", "PROJECT", ".F.", onceOrTwice)},
	{v20, "BuildingStorey.WR41", held("BuildingStorey", "PROJECT", ".REFERENCED.", onceOrTwice)},
	{v20, "BuildingStorey.WR42", held("BuildingStorey", "BUILDING", ".CONTAINED.", onceOrTwice)},
	{v20, "BuildingStorey.IR1", `#1=BuildingStorey{} #2=RelContains{RelatingObject=#1; RelatedObjects=(#50,<#52|#58>)}`},
	{v151, "Space.WR52", held("Space", "PROJECT", ".F.", onceOrNever)},
	{v20, "Space.WR52", held("Space", "PROJECT", ".REFERENCED.", onceOrTwice)},
	{v151, "Space.WR53", held("Space", "BUILDINGSTOREY", ".T.", onceOrTwice)},
	{v20, "Space.WR53", held("Space", "<SITE|BUILDING>", ".CONTAINED.", "#2=%s")},
	{v151, "Element.WR41", held("Wall", "PROJECT", ".F.", onceOrNever)},
	{v151, "Element.WR42", held("Wall", "SPACE", ".T.", onceOrTwice)},
	{v20, "BuildingElement.WR51", held("Wall", "PROJECT", ".REFERENCED.", onceOrTwice)},
	{v20, "BuildingElement.WR52", held("Wall", "BUILDINGSTOREY", ".CONTAINED.", onceOrNever)},
}
