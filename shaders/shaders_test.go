package shaders

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"
)

// Once a pixel is discarded, the derivatives of its neighbours are undefined, and so is the level
// at which they sample a texture.
func TestNoDerivativeFollowsADiscard(t *testing.T) {
	names, _ := fs.Glob(files, "*.frag")
	if len(names) == 0 {
		t.Fatal("there are no fragment shaders")
	}

	for _, name := range names {
		text, _ := files.ReadFile(name)
		source := regexp.MustCompile(`//.*`).ReplaceAllString(string(text), "")
		source = strings.ReplaceAll(source, "CUT_PIXEL", "discard")

		// A function is declared before its callers, so one pass finds all that take derivatives.
		derivatives := `dFdx|dFdy|fwidth|texture`
		call := func() *regexp.Regexp { return regexp.MustCompile(`\b(` + derivatives + `)\(`) }
		for _, function := range regexp.MustCompile(`(?ms)^\w+ (\w+)\(.*?^}`).FindAllStringSubmatch(source, -1) {
			if call().MatchString(function[0]) {
				derivatives += "|" + function[1]
			}
		}

		if _, after, _ := strings.Cut(source, "discard"); call().MatchString(after) {
			t.Errorf("%s calls %s after a discard", name, call().FindString(after))
		}
	}
}
