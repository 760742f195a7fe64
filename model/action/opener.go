package action

import (
	"path/filepath"
	"strings"
)

// OpenerOf returns the name of the command that takes a file which is not a model, when that is dropped on the
// window or named on its command line. It goes by the suffix, and returns "" for any other file.
func OpenerOf(path string) string { return openers[strings.ToLower(filepath.Ext(path))] }

var openers = map[string]string{
	".ids": "ids",
	".bcf": "open-bcf", ".bcfzip": "open-bcf",
}
