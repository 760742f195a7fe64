package assets

import "testing"

func TestIconShowsALintelOnTwoPosts(t *testing.T) {
	for _, size := range []int{16, 48, 256} {
		icon := Icon(size)
		at := func(x, y int) (r, b, a uint8) {
			c := icon.NRGBAAt(x*size/iconUnits, y*size/iconUnits)
			return c.R, c.B, c.A
		}
		if _, _, a := at(0, 0); a != 0 {
			t.Errorf("%d px: the corner has alpha %d, want it clear", size, a)
		}
		if r, b, a := at(16, 10); r < 240 || b > 90 || a != 255 {
			t.Errorf("%d px: the lintel has red %d, blue %d, alpha %d, want amber", size, r, b, a)
		}
		for _, x := range []int{10, 22} {
			if r, b, _ := at(x, 20); r < 200 || b < 200 {
				t.Errorf("%d px: the post at %d has red %d, blue %d, want near white", size, x, r, b)
			}
		}
		if r, b, _ := at(16, 20); r > 50 || b < 90 {
			t.Errorf("%d px: the doorway has red %d, blue %d, want blue", size, r, b)
		}
	}
}
