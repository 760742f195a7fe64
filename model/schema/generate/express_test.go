package main

import (
	"strings"
	"testing"
)

func TestTable(t *testing.T) {
	schema, err := parseExpress(`SCHEMA Toy; (* ENTITY Ghost; *)
		TYPE Code = STRING(8) FIXED; WHERE WR1: SELF <> ';'; END_TYPE;
		TYPE Side = ENUMERATION OF (LEFT, RIGHT); END_TYPE; -- a remark; with a semicolon
		TYPE Any = SELECT (Code, Thing); END_TYPE;
		ENTITY Thing ABSTRACT SUPERTYPE OF (ONEOF (Box));
			Tag : OPTIONAL Code;
			Grid : LIST [1:?] OF UNIQUE ARRAY [1:2] OF REAL;
		INVERSE In : SET [0:1] OF Box FOR Holds;
		WHERE WR1 : EXISTS(Tag);
		END_ENTITY;
		ENTITY Box SUBTYPE OF (Thing);
			Holds : Thing;
		DERIVE SELF\Thing.Tag : Code := 'box'; Dim : INTEGER := 3;
		END_ENTITY;
		END_SCHEMA;`)
	if err != nil {
		t.Fatal(err)
	}
	const want = `abstract Thing< Tag=?Code Grid=LIST[1:?]/ARRAY[1:2]/REAL ~In=SET[0:1]/Box.Holds
entity Box<Thing Holds=Thing *Tag
type Code STRING
enum Side LEFT RIGHT
select Any Code Thing
`
	if _, got, _ := strings.Cut(string(table(schema)), "\n"); got != want {
		t.Errorf("table:\n%s\nwant:\n%s", got, want)
	}
}
