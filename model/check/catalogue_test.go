package check

import (
	"strings"
	"testing"

	"lintel/model/schema"
)

// omitted gives the reason for each formal rule of IFC2X3, IFC4 and IFC4X3 that is not applied. There is none.
var omitted = map[string]string{}

// formalNames returns the names of all that a release's schema demands.
func formalNames(version schema.Version) []string {
	constraints := version.Constraints()
	all := constraints.Global

	for _, p := range append(constraints.Where, constraints.Unique...) {
		all = append(all, p.Name())
	}
	for typeName := range constraints.Widths {
		all = append(all, typeName+".Length")
	}
	for class := range schema.Class(schema.ClassCount) {
		for _, inverse := range version.Release().OwnInverses(class) {
			if inverse.Min > 0 || inverse.Max != schema.Unbounded {
				all = append(all, class.String()+"."+inverse.Name)
			}
		}
	}

	return all
}

func TestEveryRuleOfTheSchemasIsApplied(t *testing.T) {
	for version, wheres := range map[schema.Version]int{v2x3: 363, v4: 677, v43: 777} {
		if got := len(version.Constraints().Where); got != wheres {
			t.Errorf("the table of %s has %d WHERE rules, want %d", version, got, wheres)
		}

		applied := map[string]bool{}
		for _, r := range catalogueOf(version).rules() {
			applied[r.Name] = true
		}

		for _, name := range formalNames(version) {
			if !applied[name] && omitted[name] == "" {
				t.Errorf("%s of %s is neither applied nor omitted with a reason", name, version)
			}
		}
	}
}

func TestEachRuleHasOneNameAFamilyAndAReason(t *testing.T) {
	for version := range schema.VersionCount {
		seen := map[string]bool{}
		for _, r := range catalogueOf(version).rules() {
			if seen[r.Name] || r.Family == "" || !strings.Contains(r.Why, ". Otherwise ") || strings.Contains(r.Why, "Unknown") {
				t.Errorf("in %s, %+v is repeated or incomplete", version, *r)
			}
			seen[r.Name] = true
		}
	}
}

// schemaExamples are those of the rules that come from the schemas' tables.
var schemaExamples = []example{
	{v2x3, "Slab.WR61", `#1=Slab{PredefinedType=.USERDEFINED.<; ObjectType='Deck'|>}`},
	{v4, "BeamType.CorrectPredefinedType", `#1=BeamType{PredefinedType=.USERDEFINED.<; ElementType='Tie'|>}`},
	{v43, "ActorRole.WR1", `#1=ActorRole{Role=<.OWNER.|.USERDEFINED.>}`},
	{v4, "Transformer.CorrectTypeAssigned", `#1=Transformer{} #2=RelDefinesByType{RelatedObjects=(#1); RelatingType=#3} #3=<Transformer|Pump>Type{}`},
	{v4, "Application.UR1", `#0=Application{ApplicationIdentifier='A'} #1=Application{ApplicationIdentifier=<'a'|'\X\41'>}`},
	{v4, "Application.UR2", `#0=Application{ApplicationFullName='A'; Version='1'} #1=Application{ApplicationFullName='A'; Version=<'2'|'1'>}`},
	{v2x3, "FuelProperties.UR11", `#0=FuelProperties{Material=#3} #1=FuelProperties{Material=<#4|#3>} #3=Material{} #4=Material{}`},
	{v4, "SingleProjectInstance", `#0=Project{} #1=Project<Library|>{}`},
	{v4, "RepresentationContextSameWCS", twoWorlds + `#3=Axis2Placement3D{Location=<#30|#31>}`},
	{v2x3, "RepresentationContextSameWCS", twoWorlds + `#3=Axis2Placement2D{Location=#20; RefDirection=<#23|#24>}`},
	{v43, "RepresentationContextSameWCS", `#0=GeometricRepresentationContext{WorldCoordinateSystem=#36; Precision=0.01}
		#1=GeometricRepresentationContext{WorldCoordinateSystem=<#36|#25>; Precision=0.001}`},
	{v4, "Object.IsTypedBy", `#1=Wall{} #2=RelDefinesByType{RelatedObjects=(#1,#1)} #3=RelDefinesByType{RelatedObjects=(<#50|#1>)}`},
	{v2x3, "Group.IsGroupedBy", `#1=Zone{} <#2=RelAssignsToGroup{RelatingGroup=#1}|>`},
	{v2x3, "ObjectPlacement.PlacesObject", `#1=LocalPlacement{} #2=Wall{ObjectPlacement=#1} <|#3=Wall{ObjectPlacement=#1}>`},
	{v4, "ProductDefinitionShape.ShapeOfProduct", `#1=ProductDefinitionShape{} <#2=Wall{Representation=#1} #3=Wall{Representation=#1}|>`},
	{v4, "Label.Length", `#1=Wall{Name='` + strings.Repeat(`\X\E9`, 255) + `<|e>'}`},
	{v4, "Form.RepeatedMember", `#1=PolyLoop{Polygon=(#30,#31,#32<|,#30>)}`},
	{v4, "Form.RepeatedMember", `#1=PropertyEnumeration{EnumerationValues=(IFCREAL(1.),IFCREAL(<2.|1.0>))}`},
	{v4, "Form.RepeatedMember", `#1=IndexedPolygonalFaceWithVoids{InnerCoordIndices=((1,2,3),(1,2,<3|2>))}`},
}

const twoWorlds = `#0=GeometricRepresentationContext{WorldCoordinateSystem=#36} #1=GeometricRepresentationContext{WorldCoordinateSystem=#3} `
