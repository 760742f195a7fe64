package inspect

import (
	"fmt"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// lines writes the rows of one kind of section as "name: value [note] →link", indented by their depth.
func lines(sections []Section, kind Kind) string {
	var rows []string
	for _, section := range sections {
		for _, row := range section.Rows {
			text := strings.Repeat("-", row.Depth) + row.Name + ": " + row.Value.String()
			if row.Note != "" {
				text += " [" + row.Note + "]"
			}
			if row.Link.Valid() {
				text += fmt.Sprintf(" →%d", row.Link.ID())
			}
			if section.Kind == kind {
				rows = append(rows, text)
			}
		}
	}
	return strings.Join(rows, "; ")
}

type view struct {
	id   int64
	kind Kind
	want string
}

func wantViews(t *testing.T, m *model.Model, views ...view) {
	t.Helper()
	for _, v := range views {
		if got := lines(Record(m, m.File.ByID(v.id)), v.kind); got != v.want {
			t.Errorf("%s #%d shows\n%s\nwant\n%s", m.Version(), v.id, got, v.want)
		}
	}
}

func TestRelationships(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC2X3, `
		#1=Wall{Name='W'} #2=Wall{Name='X'} #3=OpeningElement{Name='O'} #4=Door{Name='D'} #5=BuildingStorey{Name='G'} #6=BuildingStorey{Name='U'}
		#7=Space{Name='S'} #8=System{Name='Y'} #9=Building{Name='B'}
		#20=RelContainedInSpatialStructure{RelatingStructure=#5; RelatedElements=(#1,#2)} #21=RelReferencedInSpatialStructure{RelatingStructure=#6; RelatedElements=(#1)}
		#22=RelVoidsElement{RelatingBuildingElement=#1; RelatedOpeningElement=#3} #23=RelFillsElement{RelatingOpeningElement=#3; RelatedBuildingElement=#4}
		#24=RelConnectsPathElements{RelatingElement=#1; RelatedElement=#2; RelatingConnectionType=.ATEND.; RelatedConnectionType=.ATPATH.; RelatingPriorities=(1,2)}
		#25=RelSpaceBoundary{RelatingSpace=#7; RelatedBuildingElement=#1; PhysicalOrVirtualBoundary=.PHYSICAL.; InternalOrExternalBoundary=.EXTERNAL.}
		#26=RelSpaceBoundary{Name='V'; RelatingSpace=#7; PhysicalOrVirtualBoundary=.VIRTUAL.}
		#27=RelAssignsToGroup{RelatingGroup=#8; RelatedObjects=(#1)} #28=RelServicesBuildings{RelatingSystem=#8; RelatedBuildings=(#9)}
		#29=RelAggregates{RelatingObject=#9; RelatedObjects=(#5)}`)
	wantViews(t, m,
		view{1, Relationships, "Contained in: G →5; Referenced in: U →6; Voided by: O →3; Holds: D →4; " +
			"Connected to: X [this at its end (priorities 1 2), that along its path] →2; Bounds: S [physical, external] →7; Member of: Y →8"},
		view{2, Relationships, "Contained in: G →5; Connected from: W [this along its path, that at its end (priorities 1 2)] →1"},
		view{4, Relationships, "Fills: O →3; Sits in: W →1"},
		view{5, Relationships, "Contains:  [2]; -Wall: W →1; -Wall: X →2; Part of: B →9"},
		view{7, Relationships, "Bounded by:  [2]; -Wall: W [physical, external] →1; -RelSpaceBoundary: V [virtual] →26"},
		view{8, Relationships, "Members: W →1; Serves: B →9"},
		view{9, Relationships, "Parts: G →5; Served by: Y →8"},
	)
}

func TestRelationshipsOfTheOldestRelease(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC151, `
		#1=Wall{} #2=Space{BoundedBy=(#3)} #3=SpaceBoundary{} #4=Space{} #5=Project{} #6=DesignGrid{} #7=GridLevel{PartOfDesignGrid=#6; GridLevelName='L'}
		#20=RelSeparatesSpaces{RelatingBuildingElement=#1; RelatedSpaceBoundaries=(#3)} #21=RelAssemblesSpaces{RelatingSpace=#4; RelatedSpaces=(#2)}
		#22=RelContains{RelatingObject=#5; RelatedObjects=(#1); ContainedOrReferenced=.F.} #23=RelContains{RelatingObject=#4; RelatedObjects=(#1); ContainedOrReferenced=.T.}`)
	wantViews(t, m,
		view{1, Relationships, "Contained in: IfcSpace #4 →4; Referenced in: IfcProject #5 →5; Bounds: IfcSpace #2 →2; Provides boundaries: IfcSpaceBoundary #3 →3"},
		view{2, Relationships, "Part of: IfcSpace #4 →4; Bounded by: IfcWall #1 →1"},
		view{3, Relationships, "Provided by: IfcWall #1 →1; Bounds: IfcSpace #2 →2"},
		view{6, Relationships, "HasGridLevels: L →7"},
	)
}

func TestMaterialsClassificationsAndDocuments(t *testing.T) {
	wantViews(t, modeltest.OpenNamed(t, schema.IFC4, `
		#1=Wall{} #2=Beam{} #3=Window{} #4=WindowType{} #10=Material{Name='Brick'} #11=Material{Name='Steel'}
		#12=MaterialLayer{Material=#10; LayerThickness=0.2} #13=MaterialLayer{LayerThickness=0.05; IsVentilated=.T.}
		#14=MaterialLayerSet{MaterialLayers=(#12,#13); LayerSetName='Cavity'} #15=MaterialLayerSetUsage{ForLayerSet=#14; OffsetFromReferenceLine=0.1}
		#16=MaterialProfile{Material=#11; Profile=#17} #17=IShapeProfileDef{ProfileName='IPE'}
		#18=MaterialConstituent{Name='Frame'; Material=#11; Fraction=0.3} #19=MaterialConstituentSet{MaterialConstituents=(#18)}
		#20=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#15} #21=RelAssociatesMaterial{RelatedObjects=(#2); RelatingMaterial=#16}
		#22=RelAssociatesMaterial{RelatedObjects=(#4); RelatingMaterial=#19} #23=RelDefinesByType{RelatedObjects=(#3); RelatingType=#4}
		#30=Classification{Name='Uni'} #31=ClassificationReference{ReferencedSource=#30} #32=ClassificationReference{Identification='E25'; Name='Windows'; ReferencedSource=#31}
		#33=RelAssociatesClassification{RelatedObjects=(#4); RelatingClassification=#32}
		#34=DocumentReference{Name='Sheet'; Location='a.pdf'} #35=RelAssociatesDocument{RelatedObjects=(#3); RelatingDocument=#34}`),
		view{1, Materials, "Layers: Cavity →14; -Brick: 0.2 m →10; -Gap: 0.05 m [ventilated]; Total thickness: 0.25 m; OffsetFromReferenceLine: 0.1 m"},
		view{2, Materials, "Material: Steel →11; -Profile: IPE →17"},
		view{3, Materials, "Constituents:  [from type] →19; -Frame: Steel →11; --Fraction: 0.3"},
		view{3, Classifications, "Uni: E25 Windows [from type] →32"},
		view{3, Documents, "Sheet: a.pdf →34"},
		view{4, Relationships, "Occurrences: IfcWindow #3 →3"},
	)
	wantViews(t, modeltest.OpenNamed(t, schema.IFC151, `
		#1=Wall{LayerInformation=#2; Classification=#6} #2=MaterialLayerSetUsage{ForLayerSet=#3} #3=MaterialLayerSet{HasMaterialLayers=(#4)}
		#4=MaterialLayer{Material=#5; LayerThickness=0.2} #5=Material{MaterialName='Brick'} #6=ClassificationList{Classifications=(#7)}
		#7=Classification{Source='SfB'; Notation=#8; Description='Walls'} #8=ClassificationNotation{NotationFacets=(#9)} #9=NotationFacet{NotationValue='21'}`),
		view{1, Materials, "Layers:  →3; -Brick: 0.2 m →5"},
		view{1, Classifications, "SfB: 21 Walls →7"},
	)
}

func TestLocationAndAttributes(t *testing.T) {
	wantViews(t, modeltest.OpenNamed(t, schema.IFC4, `#1=Site{RefLatitude=(49,6,0); RefLongitude=(-8,-30,0); RefElevation=110.}
		#2=BuildingStorey{Elevation=2.7} #3=Polyline{Points=(#4,#5)} #4=CartesianPoint{Coordinates=(1.,2.)}`),
		view{1, Location, "Latitude: 49° 6′ 0″ N [49.100000°]; Longitude: 8° 30′ 0″ W [-8.500000°]; Elevation: 110 m"},
		view{2, Location, "Elevation: 2.7 m"},
		view{3, Attributes, "Class: IfcPolyline; Record: #3 [line 9]; Points:  [2 items]; -1: IfcCartesianPoint #4 →4; -2: #5 (missing)"},
		view{4, Attributes, "Class: IfcCartesianPoint; Record: #4 [line 9]; Coordinates: 1 m, 2 m"},
	)
}

func TestAspectsAndBoundariesCanBeHighlighted(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, `#1=Door{Representation=#2} #2=ProductDefinitionShape{} #3=ShapeAspect{Name='Leaf'; PartOfProductDefinitionShape=#2}
		#4=Space{} #5=RelSpaceBoundary{RelatingSpace=#4; RelatedBuildingElement=#1; ConnectionGeometry=#6} #6=ConnectionSurfaceGeometry{}`)
	var drawn []int64
	for _, section := range Record(m, m.File.ByID(1)) {
		for _, row := range section.Rows {
			for _, r := range row.Drawn {
				drawn = append(drawn, m.Representations[r].Entity.ID())
			}
		}
	}
	if fmt.Sprint(drawn) != "[5 3]" {
		t.Errorf("the rows highlight %v", drawn)
	}
}

func TestEveryRecordCanBeInspected(t *testing.T) {
	m := modeltest.OpenText(t, assets.Sample)
	for i := range uint32(m.File.Len()) {
		e := m.File.At(i)
		if sections := Record(m, e); len(sections) == 0 || sections[0].Rows[0].Value.Text != e.ClassName() {
			t.Fatalf("%s shows %v", e, sections)
		}
	}
	if file := lines(Model(m), File); !strings.Contains(file, "Release: IFC4") || !strings.Contains(file, "; Length: ") {
		t.Errorf("the file shows %s", file)
	}
}

func TestEachTypeOfUnitHasAName(t *testing.T) {
	for _, enumeration := range []string{"IfcUnitEnum", "IfcDerivedUnitEnum"} {
		for _, unitType := range schema.IFC4X3.Release().Type(enumeration).Values {
			if name := quantityName(unitType); (name == "Other") != (unitType == "USERDEFINED") {
				t.Errorf("%s is called %s", unitType, name)
			}
		}
	}
	if name := quantityName("MODULUSOFELASTICITYUNIT"); name != "Modulus of elasticity" {
		t.Errorf("the name is %s", name)
	}
}

func TestPlacesInOldReleasesAndOnGrids(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC151, `#1=Site{RefLatitude=(326,30,0); RefLongitude=(359,52,0)}
		#2=Column{LocalPlacement=#3; ProductShape=#10} #3=ConstrainedPlacement{PathEndPointsConstraint=(#4)}
		#4=ConstraintRelIntersection{RefPointAt=#5; OffsetFromCurves=(#6,#7); OffsetDistances=(0.5,-2.)}
		#5=GridIntersection{AlignedWithAxes=(#6,#7)} #6=GridAxis{AxisTag='A'} #7=GridAxis{AxisTag='1'}
		#10=ProductShape{ShapeRepresentations=(#11)} #11=ShapeRepresentation{RepresentationType=.STANDARD.; ContextOfItems=#12}
		#12=RepresentationContext{DetailType=.DESIGN.}`)
	wantViews(t, m,
		view{1, Location, "Latitude: 33° 30′ 0″ S [-33.500000°]; Longitude: 0° 8′ 0″ W [-0.133333°]"},
		view{2, Location, "Constrained to: A / 1 →5; -Offset from A: 0.5 m →6; -Offset from 1: -2 m →7"},
		view{2, Shape, "Body: Standard [Design] →11"})
	if drawn := Record(m, m.File.ByID(2))[1].Rows[0].Drawn; len(drawn) != 1 || m.Representations[drawn[0]].Entity.ID() != 4 {
		t.Errorf("the constraint's row draws %v", drawn)
	}
	wantViews(t, modeltest.OpenNamed(t, schema.IFC2X2, `#1=Column{ObjectPlacement=#2} #2=GridPlacement{PlacementLocation=#3; PlacementRefDirection=#4}
		#3=VirtualGridIntersection{IntersectingAxes=(#5,#6); OffsetDistances=(0.,1.,3.)} #4=VirtualGridIntersection{IntersectingAxes=(#5,#7)}
		#5=GridAxis{AxisTag='A'} #6=GridAxis{AxisTag='1'} #7=GridAxis{AxisTag='2'}`),
		view{1, Location, "On the grid at: A / 1 →3; -Offset from 1: 1 m →6; -Height: 3 m; Turned towards: A / 2 →4"})
}

func TestWhatIsStatedTwiceIsShownTwice(t *testing.T) {
	wantViews(t, modeltest.OpenNamed(t, schema.IFC4, `
		#1=PipeSegment{} #10=Material{Name='Steel'} #11=Material{Name='Zinc'}
		#12=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#10} #13=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#11}
		#2=Wall{} #14=MaterialLayerSet{MaterialLayers=(#15)} #15=MaterialLayer{Material=#10; LayerThickness=0.2} #16=MaterialLayerSetUsage{ForLayerSet=#14; OffsetFromReferenceLine=0.1}
		#17=RelAssociatesMaterial{RelatedObjects=(#2); RelatingMaterial=#14} #18=RelAssociatesMaterial{RelatedObjects=(#2); RelatingMaterial=#16}
		#20=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#21} #21=ElementQuantity{Name='Q'; Quantities=(#22,#23)}
		#22=QuantityLength{Name='L'; LengthValue=3.} #23=QuantityLength{Name='L'; LengthValue=4.}
		#30=Classification{Name='Uni'} #31=ClassificationReference{Identification='D'; Name='Services'; ReferencedSource=#30}
		#32=ClassificationReference{Identification='D20'; ReferencedSource=#31} #33=RelAssociatesClassification{RelatedObjects=(#1); RelatingClassification=#32}`),
		view{1, Materials, "Material: Steel →10; Material: Zinc →11"},
		view{2, Materials, "Layers:  →14; -Steel: 0.2 m →10; OffsetFromReferenceLine: 0.1 m"},
		view{1, Quantities, "L: 3 m [1 of 2]; L: 4 m [2 of 2]"},
		view{1, Classifications, "Uni: D20 →32; -Under: D Services →31"},
	)
}
