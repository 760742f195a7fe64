//go:build linux

package app

import (
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

var pictureFolder = flag.String("pictures", "", "write the guide's pictures to this folder")

// TestGuidePictures does what the guide describes on the sample house. scripts/pictures.sh runs it.
func TestGuidePictures(t *testing.T) {
	if *pictureFolder == "" {
		t.Skip("no folder is given with -pictures")
	}
	for name, stage := range map[string]func(s *session){
		"window": func(s *session) {
			s.do("zoom 1.45")
			s.clickAt(s.pixelOf(9.7, 0, 1.5))
		},
		"section": func(s *session) {
			s.do("dark-theme")
			s.do("section-y 2.4")
			s.press("f")
			s.do("zoom 1.2")
			s.click("Contexts")
			s.press("m")
			s.clickAt(s.pixelOf(10, 2.4, 0))
			s.clickAt(s.pixelOf(10, 2.4, 3))
			s.rest(s.pixelOf(10, 7, 3))
		},
		"plan": func(s *session) { s.click("Floor plan of Ground floor") },
		"take-off": func(s *session) {
			s.click("Take-off", "Colour by", "Storey")
			s.do("columns name material side_area_m2 volume_m3")
			s.do("group-by storey")
			s.press("f")
			s.clickAt(s.pixelOf(10, 0.5, 1.5))
			s.click("Quantities")
			s.press("ctrl+f")
			s.typeText("class=IfcWall")
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newDesktop(t, image.Pt(1360, 860)).launch(reportingRole, "--sample")
			stage(s)
			s.await("the messages to go", func() bool { return s.now().Idle })
			file, err := os.Create(filepath.Join(*pictureFolder, name+".png"))
			if err != nil {
				t.Fatal(err)
			}
			defer file.Close()
			if err := png.Encode(file, s.screenshot()); err != nil {
				t.Fatal(err)
			}
		})
	}
}
