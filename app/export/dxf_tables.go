package export

import "lintel/geom"

// What a DXF file must have around its entities for AutoCAD to open it.

// The handles of the records that others point to.
const (
	rootHandle = 1 + iota
	groupsHandle
	plotStylesHandle
	plotStyleHandle
	modelSpaceHandle
	paperSpaceHandle
	lastFixedHandle = paperSpaceHandle
)

// dxfApplication owns the extended data.
const dxfApplication = "LINTEL"

var dxfSpaces = [...]struct {
	name   string
	handle int
}{{"*Model_Space", modelSpaceHandle}, {"*Paper_Space", paperSpaceHandle}}

// extent returns the size of the sheet in metres of the building.
func (x *dxfWriter) extent() geom.Vec2 { return x.sheet.Size.Scale(1 / x.sheet.PerMetre()) }

func (x *dxfWriter) header() {
	const metres, metric = 6, 1

	x.tag(9, "$ACADVER")
	x.tag(1, "AC1021")
	x.tag(9, "$DWGCODEPAGE")
	x.tag(3, "ANSI_1252")
	x.tag(9, "$HANDSEED")
	x.handle(5, x.lastHandle+1)

	x.tag(9, "$INSUNITS")
	x.integer(70, metres)
	x.tag(9, "$MEASUREMENT")
	x.integer(70, metric)

	x.tag(9, "$EXTMIN")
	x.point(10, x.sheet.Corner)
	x.real(30, 0)
	x.tag(9, "$EXTMAX")
	x.point(10, x.sheet.Corner.Add(x.extent()))
	x.real(30, 0)
}

// table writes a table of records with some names. Fields writes what follows the name of record i.
func (x *dxfWriter) table(kind, class string, names []string, fields func(i int)) {
	owner := x.newHandle()
	x.tag(0, "TABLE")
	x.tag(2, kind)
	x.handle(5, owner)
	x.handle(330, 0)
	x.tag(100, "AcDbSymbolTable")
	x.integer(70, len(names))

	handleCode := 5
	if kind == "DIMSTYLE" {
		x.tag(100, "AcDbDimStyleTable")
		handleCode = 105
	}

	for i, name := range names {
		x.tag(0, kind)
		if kind == "BLOCK_RECORD" {
			x.handle(handleCode, dxfSpaces[i].handle)
		} else {
			x.handle(handleCode, x.newHandle())
		}

		x.handle(330, owner)
		x.tag(100, "AcDbSymbolTableRecord")
		x.tag(100, "AcDb"+class+"TableRecord")
		x.tag(2, name)
		x.integer(70, 0)
		if fields != nil {
			fields(i)
		}
	}
	x.tag(0, "ENDTAB")
}

func (x *dxfWriter) tables() {
	// The file opens with the whole sheet in view.
	x.table("VPORT", "Viewport", []string{"*Active"}, func(int) {
		x.pair(10, geom.Vec2{})
		x.pair(11, geom.V2(1, 1))
		x.point(12, x.sheet.Corner.Add(x.extent().Scale(0.5)))
		x.real(40, x.extent().Y)
		x.real(41, x.extent().X/x.extent().Y)
	})

	x.lineTypeTable()
	x.layerTable()
	x.table("STYLE", "TextStyle", []string{"Standard"}, func(int) {
		x.real(40, 0) // no fixed height
		x.real(41, 1)
		x.tag(3, "arial.ttf")
	})

	x.table("VIEW", "View", nil, nil)
	x.table("UCS", "UCS", nil, nil)
	x.table("APPID", "RegApp", []string{"ACAD", dxfApplication}, nil)
	x.table("DIMSTYLE", "DimStyle", []string{"Standard"}, nil)
	x.table("BLOCK_RECORD", "Block", []string{dxfSpaces[0].name, dxfSpaces[1].name}, nil)
}

func (x *dxfWriter) lineTypeTable() {
	names := []string{"ByBlock", "ByLayer", "Continuous"}
	patterns := append(make([][]float64, len(names)), x.lineTypes...)
	for i := range x.lineTypes {
		names = append(names, lineTypeName(i))
	}

	x.table("LTYPE", "Linetype", names, func(i int) {
		period := 0.0
		for _, length := range patterns[i] {
			period += length
		}

		x.tag(3, "")
		x.integer(72, 'A')
		x.integer(73, len(patterns[i]))
		x.real(40, period)
		for k, length := range patterns[i] {
			x.real(49, length*float64(1-k%2*2)) // a blank is negative
			x.integer(74, 0)
		}
	})
}

func (x *dxfWriter) layerTable() {
	const inkColour = 7 // black on a light screen, and white on a dark one

	layers := append([]dxfLayer{{name: "0"}}, x.layers...)
	var names []string
	for _, layer := range layers {
		names = append(names, layer.name)
	}

	x.table("LAYER", "Layer", names, func(i int) {
		x.integer(62, inkColour)
		x.tag(6, "Continuous")
		x.integer(370, lineWeight(layers[i].pen.Width))
		x.handle(390, plotStyleHandle)
	})
}

func (x *dxfWriter) blocks() {
	for _, space := range dxfSpaces {
		start := func(kind, class string) {
			x.tag(0, kind)
			x.handle(5, x.newHandle())
			x.handle(330, space.handle)
			x.tag(100, "AcDbEntity")
			x.tag(8, "0")
			x.tag(100, class)
		}

		start("BLOCK", "AcDbBlockBegin")
		x.tag(2, space.name)
		x.integer(70, 0)
		x.pair(10, geom.Vec2{})
		x.real(30, 0)
		x.tag(3, space.name)
		x.tag(1, "")
		start("ENDBLK", "AcDbBlockEnd")
	}
}

func (x *dxfWriter) objects() {
	object := func(kind string, handle, owner int) {
		x.tag(0, kind)
		x.handle(5, handle)
		x.handle(330, owner)
	}
	entry := func(name string, handle int) {
		x.tag(3, name)
		x.handle(350, handle)
	}

	object("DICTIONARY", rootHandle, 0)
	x.tag(100, "AcDbDictionary")
	entry("ACAD_GROUP", groupsHandle)
	entry("ACAD_PLOTSTYLENAME", plotStylesHandle)

	object("DICTIONARY", groupsHandle, rootHandle)
	x.tag(100, "AcDbDictionary")

	object("ACDBDICTIONARYWDFLT", plotStylesHandle, rootHandle)
	x.tag(100, "AcDbDictionary")
	entry("Normal", plotStyleHandle)
	x.tag(100, "AcDbDictionaryWithDefault")
	x.handle(340, plotStyleHandle)

	object("ACDBPLACEHOLDER", plotStyleHandle, plotStylesHandle)
}
