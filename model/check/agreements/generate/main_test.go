package main

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestSetsShareTheirForms(t *testing.T) {
	const definitions = `Name,applicable_entities,applicable_type_value,property_definitions
Pset_Hedge,['IfcWall'], IfcWall.PredefinedType=GREEN,"[` +
		`{'property_name': 'Tall', 'property_type': 'IfcPropertySingleValue', 'data_type': {'instance': IfcBoolean'}}, ` +
		`{'property_name': 'Dense', 'property_type': 'IfcPropertySingleValue', 'data_type': {'instance': 'IfcBoolean'}}, ` +
		`{'property_name': 'Cut', 'property_type': 'IfcPropertyEnumeratedValue', 'data_type': {'values': ['FLAT', 'WILD\n']}}, ` +
		`{'property_name': 'Growth', 'property_type': None, 'data_type': [{'complex_values': {'property_name': 'Inner'}}]}]"`
	const wanted = credit + "set|Pset_Hedge||IfcWall/GREEN\nform|0|IfcPropertySingleValue|IfcBoolean\n" +
		"form|1|IfcPropertyEnumeratedValue||FLAT|WILD\nform|2\nmembers|Tall=0|Dense=0|Cut=1|Growth=2\n"

	table, err := makeTable(fstest.MapFS{"sets.csv": {Data: []byte(definitions)}}, ".", []source{{"sets.csv", false, convertSets}})
	if table = strings.ReplaceAll(table, "\t", "|"); err != nil || table != wanted {
		t.Errorf("got %q and %v, want %q", table, err, wanted)
	}
}

func TestABadSourceIsNamed(t *testing.T) {
	root := fstest.MapFS{"units.csv": {Data: []byte("Name\nell,LENGTHUNIT,long,,METRE")}}

	for _, name := range []string{"units.csv", "missing.csv"} {
		if _, err := makeTable(root, ".", []source{{name, false, convertUnits}}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}
