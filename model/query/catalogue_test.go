package query

import (
	"slices"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

const statedTwice = `#1=Door{} #2=Wall{} #3=DoorType{Name='Two leaves'; HasPropertySets=(#10,#11)} #4=WallType{HasPropertySets=(#20,#21)}
#5=RelDefinesByType{RelatedObjects=(#1); RelatingType=#3} #6=RelDefinesByType{RelatedObjects=(#2); RelatingType=#4}
#10=DoorPanelProperties{PanelDepth=0.04; PanelOperation=.SWINGING.; PanelWidth=0.6} #11=DoorPanelProperties{PanelDepth=0.04; PanelOperation=.FIXEDPANEL.; PanelWidth=0.4}
#12=RelDefinesByProperties{RelatedObjects=(#2); RelatingPropertyDefinition=#14} #13=RelDefinesByProperties{RelatedObjects=(#2); RelatingPropertyDefinition=#15}
#14=ElementQuantity{Name='Q'; Quantities=(#16,#17)} #15=PropertySet{Name='P'; HasProperties=(#18,#19,#26,#27)}
#16=QuantityLength{Name='Span'; LengthValue=3.} #17=QuantityLength{Name='Span'; LengthValue=6.} #18=PropertySingleValue{Name='Span'; NominalValue=IFCLENGTHMEASURE(7.)}
#19=ComplexProperty{Name='Coat'; HasProperties=(#23)} #20=PropertySet{Name='P'; HasProperties=(#22)} #21=PropertySet{Name='T'; HasProperties=(#25)}
#22=ComplexProperty{Name='Coat'; HasProperties=(#24)} #23=PropertySingleValue{Name='Colour'; NominalValue=IFCLABEL('Light grey')}
#24=PropertySingleValue{Name='Gloss'; NominalValue=IFCLABEL('Matt')} #25=PropertySingleValue{Name='Span'; NominalValue=IFCLENGTHMEASURE(850.)}
#26=PropertySingleValue{Name='IsExternal'; NominalValue=IFCBOOLEAN(.F.)} #27=PropertySingleValue{Name='Note'; NominalValue=IFCTEXT('See #1, an IfcDoor')}
#30=Material{Name='Steel'} #31=Material{Name='Zinc'}
#32=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#30} #33=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#31}`

func TestWhatIsStatedTwice(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, statedTwice))

	wantFinds(t, ix, map[string]string{
		"PanelOperation=FIXEDPANEL": "1", "PanelOperation=SWINGING": "1", "material=Zinc": "1", "material=Steel": "1",
		"Q.Span=3": "2", "Q.Span=6": "2", "Q.Span=7": "", "Span=7": "2", "Span=850": "", "T.Span=850": "2", `"Span (2)"=3`: "",
		"Coat.Gloss=*": "",
	})
	wantColumn(t, ix, 1, map[string]string{"PanelWidth": "0.6, 0.4", "PanelDepth": "0.04 m", "PanelDepth (2)": "0.04 m", "material": "Steel, Zinc"})
	wantColumn(t, ix, 2, map[string]string{"Span": "3 m, 6 m", "Q.Span (1)": "3 m", "Span (2)": "6 m", "Span (3)": ""})

	if want := (Field{"Q.Span (2)", "Q", 1, true}); !slices.Contains(ix.Fields(), want) {
		t.Errorf("%v is not among %v", want, ix.Fields())
	}
}
