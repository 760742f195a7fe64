//go:build linux

package app

import (
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model/clash/clashtest"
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
			s.keepPicture(name)
		})
	}
}

// TestGuidePicturesOfTopics follows the guide's story of three trades' models.
func TestGuidePicturesOfTopics(t *testing.T) {
	if *pictureFolder == "" {
		t.Skip("no folder is given with -pictures")
	}

	const project = `#10=IFCPROJECT('0000000000000000000010',$,'House',$,$,$,$,$,#11);
		#11=IFCUNITASSIGNMENT((#12));#12=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);`

	part := func(class, name string, box []geom.Box) clashtest.Part {
		return clashtest.Part{Name: name, Class: class, Blocks: box}
	}

	d := newDesktop(t, image.Pt(1360, 860))
	d.write("architecture.ifc", assets.Sample)
	d.write("structure.ifc", clashtest.TextWith(project, "s",
		part("IFCBEAM", "Beam B1", clashtest.Block(7.4, 0.4, 2.4, 0.2, 6.2, 0.3)),
		part("IFCBEAM", "Beam B2", clashtest.Block(8.8, 0.4, 2.4, 0.2, 6.2, 0.3))))
	d.write("services.ifc", clashtest.TextWith(project, "v",
		part("IFCDUCTSEGMENT", "Supply duct", clashtest.Block(6.6, 1.6, 2.25, 4, 0.4, 0.25)),
		part("IFCPIPESEGMENT", "Flue", clashtest.Block(1.6, 1.4, 1.2, 0.2, 0.2, 7))))

	s := d.launch(reportingRole, "architecture.ifc", "structure.ifc", "services.ifc", "--do", "author architect@example.org")
	s.do("clash")
	s.click("Make topics", "A topic for each finding")
	s.sees("New topics")
	s.press("f")
	s.keepPicture("topics")

	s.do("reset-layout")
	s.do("topic 2")
	s.do("zoom 0.7")
	s.press("p")
	picture := s.sees("Snapshot to draw on")
	s.typeText("Lower the duct by 120 mm")
	s.drag(1, middle(picture).Add(image.Pt(-170, -190)), image.Pt(150, 160))
	s.click("Text")
	s.clickAt(middle(picture).Add(image.Pt(-150, -215)))
	s.enter("Pass under the beam")
	s.click("Type the assignee")
	s.typeText("Services")
	s.click("Choose the priority", "High")
	s.keepPicture("new-topic")

	s.click("Done")
	s.do("save-bcf clashes.bcf")
	s.send("key ctrl+q")
	s.await("the end", s.ended.Load)

	s = d.launch(reportingRole, "clashes.bcf", "--do", "author structure@example.org")
	s.sees("architecture.ifc")
	s.do("topic 3")
	s.do("set-topic status In Progress")
	s.do("comment The beam can take a hole of 150 mm, but no notch.")
	s.keepPicture("topic")
}

func (s *session) keepPicture(name string) {
	s.await("the messages to go", func() bool { return s.now().Idle })

	file, err := os.Create(filepath.Join(*pictureFolder, name+".png"))
	if err != nil {
		s.t.Fatal(err)
	}
	defer file.Close()

	if err := png.Encode(file, s.screenshot()); err != nil {
		s.t.Fatal(err)
	}
}
