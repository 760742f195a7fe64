package modeltest

import (
	"flag"
	"testing"
)

// SeedRapid makes the property tests of a package try the same cases in each run.
func SeedRapid(t testing.TB) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
}
