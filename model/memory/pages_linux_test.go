package memory

import "testing"

func TestOnlyAKernelWithAHostReportsHugePages(t *testing.T) {
	for order, want := range map[string]bool{"9\n": true, "0\n": true, "11\n": false, "4294967295\n": false, "-1\n": false, "": false} {
		if reportsHugePages(order) != want {
			t.Errorf("order %q: want %v", order, want)
		}
	}
}
