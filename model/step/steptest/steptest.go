// Package steptest builds small exchange files for tests.
package steptest

import (
	"testing"

	"lintel/model/step"
)

// Text wraps records in a header that names the schema. The first record is on line 8.
func Text(schemaName, records string) []byte {
	return []byte("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n" +
		"FILE_SCHEMA(('" + schemaName + "'));\nENDSEC;\nDATA;\n" + records + "\nENDSEC;\nEND-ISO-10303-21;\n")
}

// Parse indexes the records, and stops the test if that fails.
func Parse(t testing.TB, schemaName, records string) *step.File {
	t.Helper()
	f, err := step.Parse(t.Context(), Text(schemaName, records))
	if err != nil {
		t.Fatal(err)
	}
	return f
}
