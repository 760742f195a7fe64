package export

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
)

func TestJSONIsLaidOutAsByPackageJSON(t *testing.T) {
	for _, text := range []string{
		`1`, `"a"`, `[]`, `{ }`, `[[],{},[[-1.5e3]],null]`,
		`{"a":{"b":[true,false],"c":"],{: \"é\\"},"\\\"":""}`, "{\n \"a\" : [ 1 , [ ] ]\n}",
	} {
		var got, want bytes.Buffer
		if err := json.Indent(&want, []byte(text+"\n"), "", "  "); err != nil {
			t.Fatal(err)
		}
		if err := layOutJSON(&got, []byte(text)); err != nil || got.String() != want.String() {
			t.Errorf("%s becomes %q with the error %v, want %q", text, &got, err, &want)
		}
	}

	var got strings.Builder
	if err := PrintJSON(&got, "\x7f\u009b\u202e"); err != nil || got.String() != `"\u007f\u009b\u202e"`+"\n" {
		t.Errorf("control characters become %q with the error %v", &got, err)
	}
}
