package takeoff

// Template is a layout with a name.
type Template struct {
	Name   string `json:"name"`
	Layout Layout `json:"layout"`
}

// concrete finds the material in the languages of the commonest exporters, and by its strength class.
// It leaves out blocks and other masonry, which are not poured.
const concrete = "material~concrete,beton,béton,betong,hormigón,calcestruzzo,concreto,бетон,コンクリート,混凝土," +
	"C12/15,C16/20,C20/25,C25/30,C28/35,C30/37,C32/40,C35/45,C40/50,C45/55,C50/60" +
	" -material~bloc,blok,masonry,cmu,brick,stein,steen,mauerwerk,aerated,porenbeton,gasbeton,cellenbeton,блок,ブロック,砌块"

// ShippedTemplates returns the templates that every user has.
func ShippedTemplates() []Template {
	byStorey := []string{"storey"}
	return []Template{
		{"Doors", Layout{
			Filter: "class=IfcDoor", GroupBy: byStorey, SortBy: "name", Headings: PlainHeadings,
			Columns: []string{"name", "Tag", "type", "OverallWidth", "OverallHeight", "FireRating", "IsExternal"},
		}},
		{"Windows", Layout{
			Filter: "class=IfcWindow", GroupBy: byStorey, SortBy: "name", Headings: PlainHeadings,
			Columns: []string{"name", "Tag", "type", "OverallWidth", "OverallHeight", "ThermalTransmittance", "bottom_m", "side_area_m2"},
		}},
		{"Rooms", Layout{
			Filter: "class=IfcSpace", GroupBy: byStorey, SortBy: "name", Headings: PlainHeadings,
			Columns: []string{"name", "LongName", "height_m", "footprint_m2", "volume_m3"},
		}},
		{"Walls", Layout{
			Filter: "class=IfcWall", GroupBy: []string{"storey", materialField}, SortBy: "name", Headings: PlainHeadings,
			Columns: []string{"name", "type", "IsExternal", "LoadBearing", "height_m", "side_area_m2", "volume_m3"},
		}},
		{"Concrete by storey", Layout{
			Filter: concrete, GroupBy: []string{"storey", materialField}, ByMaterial: true, Headings: PlainHeadings,
			Columns: []string{"name", "class", SplitField, "volume_m3", "mass_kg"},
		}},
	}
}
