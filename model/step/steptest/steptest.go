// Package steptest builds small exchange files for tests.
package steptest

// Text wraps records in a header that names the schema. The first record is on line 8.
func Text(schemaName, records string) []byte {
	return []byte("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n" +
		"FILE_SCHEMA(('" + schemaName + "'));\nENDSEC;\nDATA;\n" + records + "\nENDSEC;\nEND-ISO-10303-21;\n")
}
