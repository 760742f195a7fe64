package main

import (
	"strings"
	"testing"
)

func TestConstraintsKeepNamesAndPatterns(t *testing.T) {
	const text = `
TYPE IfcCode = STRING(8); WHERE Short : LENGTH(SELF) > 1; END_TYPE;
ENTITY IfcKite SUBTYPE OF (IfcToy);
	Colour : OPTIONAL IfcColourEnum;
	Knots : LIST [1:?] OF LIST [2:?] OF UNIQUE INTEGER;
INVERSE Flyer : IfcChild FOR Kite;
UNIQUE One : SELF\IfcToy.Maker, Serial;
WHERE
	Painted : (Colour <> IfcColourEnum.USERDEFINED) OR EXISTS(SELF\IfcToy.Paint);
	Kind : (SIZEOF(IsTypedBy) = 0) OR ('TOYS.IFCKITETYPE' IN TYPEOF(SELF\IfcToy.IsTypedBy[1].RelatingType));
	Bare : (Colour <> IfcColourEnum.USERDEFINED) OR NOT EXISTS(Paint);
END_ENTITY;
RULE IfcFewKites FOR (IfcKite); WHERE WR1 : SIZEOF(IfcKite) < 9; END_RULE;`

	const want = `width IfcCode 8
where IfcCode Short
distinct IfcKite Knots 2
unique IfcKite One Maker Serial
where IfcKite Painted named Colour Paint
where IfcKite Kind typed IFCKITETYPE
where IfcKite Bare
global IfcFewKites
`
	if _, got, _ := strings.Cut(string(constraintTable(text)), "\n"); got != want {
		t.Errorf("the table is\n%s", got)
	}
}
