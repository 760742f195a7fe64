package bcf

import (
	"cmp"
	"encoding/hex"
	"path"
	"slices"
	"strings"

	"lintel/geom"
)

// viewpoint reads the two files that a markup names. Either name may be "".
func (r *reader) viewpoint(folder, sceneName, snapshotName string) (v Viewpoint) {
	find := func(name string) *entry {
		e := r.find(folder, name)
		if e == nil && name != "" {
			r.note("%s is named by its topic, but is not in the file.", path.Join(folder, name))
		}
		return e
	}

	if e := find(snapshotName); e != nil {
		e.used = true
		if e.content.Sum != blankSnapshot().Sum {
			v.Snapshot = e.content
		}
	}

	// Many viewpoints may name one file, which must not multiply the work.
	e := find(sceneName)
	scene, known := r.scenes[e]
	if !known {
		scene = r.scene(r.xml(e), folder)
		r.scenes[e] = scene
	}

	v.Scene = scene
	return v
}

func (r *reader) scene(root node, folder string) (s Scene) {
	if !root.exists() {
		return s
	}

	s.Camera = readCamera(root)
	if components := root.child("Components"); components.all("Component") != nil {
		s.readFlaggedComponents(components.all("Component"), r.version)
	} else {
		s.readComponents(components)
	}

	for _, line := range root.child("Lines").all("Line") {
		s.Lines = append(s.Lines, [2]geom.Vec3{line.vector("StartPoint"), line.vector("EndPoint")})
	}
	for _, plane := range root.child("ClippingPlanes").all("ClippingPlane") {
		s.Planes = append(s.Planes, Plane{plane.vector("Location"), plane.vector("Direction")})
	}

	for _, n := range root.all("Bitmap", "Bitmaps") {
		bitmaps := []node{n}
		if !n.child("Reference").exists() {
			bitmaps = n.all("Bitmap")
		}

		for _, b := range bitmaps {
			s.Bitmaps = append(s.Bitmaps, Bitmap{
				Source: r.source(folder, b.text("Reference")), JPEG: strings.EqualFold(cmp.Or(b.text("Format"), b.text("Bitmap")), "jpg"),
				Centre: b.vector("Location"), Normal: b.vector("Normal"), Up: b.vector("Up"), Height: b.number("Height"),
			})
		}
	}

	s.Unknown = root.unknown()
	return s
}

// readCamera prefers the perspective one where a file has both.
func readCamera(root node) *Camera {
	n, size, parallel := root.child("PerspectiveCamera"), "FieldOfView", false
	if !n.exists() {
		n, size, parallel = root.child("OrthogonalCamera"), "ViewToWorldScale", true
	}

	c := &Camera{
		Eye: n.vector("CameraViewPoint"), Direction: n.vector("CameraDirection"), Up: n.vector("CameraUpVector"),
		Parallel: parallel, Size: n.number(size), Aspect: max(n.number("AspectRatio"), 0),
	}
	if !n.exists() || root.extra("NoCamera") != "" && *c == standInCamera {
		return nil
	}

	// The true angle holds only as long as no other program has changed the one that stands for it.
	if angle, added := parseNumber(root.extra("FieldOfView")); added && !parallel && angleFor(V21, angle) == c.Size {
		c.Size = angle
	}
	if aspect, added := parseNumber(root.extra("AspectRatio")); added && c.Aspect == 0 {
		c.Aspect = max(aspect, 0)
	}
	return c
}

func readComponent(n node) Component {
	return Component{n.attribute("IfcGuid"), n.text("OriginatingSystem"), n.text("AuthoringToolId")}
}

// componentsIn returns those of a list that name anything. 3.0 sometimes wraps a list once more.
func componentsIn(n node) (components []Component) {
	for _, each := range n.list("Components", "Component") {
		if c := readComponent(each); c != (Component{}) {
			components = append(components, c)
		}
	}
	return components
}

// readComponents reads the lists of 2.1 and 3.0.
func (s *Scene) readComponents(n node) {
	s.Selected = componentsIn(n.child("Selection"))

	visibility := n.child("Visibility")
	hints := cmp.Or(visibility.child("ViewSetupHints"), n.child("ViewSetupHints"))
	if visibility.exists() || hints.exists() {
		s.Visibility = &Visibility{
			Default: isTrue(visibility.attribute("DefaultVisibility")) || !visibility.exists(),
			Spaces:  isTrue(hints.attribute("SpacesVisible")), Openings: isTrue(hints.attribute("OpeningsVisible")),
			Boundaries: isTrue(hints.attribute("SpaceBoundariesVisible")), Exceptions: componentsIn(visibility.child("Exceptions")),
		}
	}

	for _, colour := range n.child("Coloring").all("Color") {
		c, valid := readColour(colour)
		if !valid {
			continue
		}

		if c.Components = componentsIn(colour); c.Components != nil {
			s.Colours = append(s.Colours, c)
		}
	}
}

// readFlaggedComponents reads the one list of 1.0 and 2.0. If any component is hidden, the rest of the
// model shows. Otherwise only the listed ones do, unless all are merely selected or coloured, with no word on visibility.
func (s *Scene) readFlaggedComponents(nodes []node, version Version) {
	var listed, hidden []Component
	places, isolating := map[[4]uint8]int{}, false

	for _, n := range nodes {
		c, visible, selected := readComponent(n), n.attribute("Visible"), n.attribute("Selected")
		colouring, coloured := readColour(n)
		listed = append(listed, c)

		if coloured {
			key := [4]uint8(append(colouring.Colour[:], colouring.Alpha))
			if _, known := places[key]; !known {
				places[key], s.Colours = len(s.Colours), append(s.Colours, colouring)
			}
			s.Colours[places[key]].Components = append(s.Colours[places[key]].Components, c)
		}

		chosen := isTrue(selected) || version == V10 && selected == ""
		if chosen {
			s.Selected = append(s.Selected, c)
		}

		if visible != "" && !isTrue(visible) {
			hidden = append(hidden, c)
		}
		isolating = isolating || isTrue(visible) || !chosen && !coloured
	}

	switch {
	case hidden != nil:
		s.Visibility = &Visibility{Default: true, Exceptions: hidden}
	case isolating:
		s.Visibility = &Visibility{Exceptions: listed}
	}
}

// readColour takes AARRGGBB or RRGGBB.
func readColour(n node) (Colouring, bool) {
	var channels []byte
	n.attributeIf("Color", func(text string) bool {
		decoded, err := hex.DecodeString(strings.TrimPrefix(text, "#"))
		if err == nil && (len(decoded) == 3 || len(decoded) == 4) {
			channels = slices.Concat([]byte{0xFF}, decoded)[len(decoded)-3:]
		}
		return channels != nil
	})

	if channels == nil {
		return Colouring{}, false
	}
	return Colouring{Colour: [3]uint8(channels[1:]), Alpha: channels[0]}, true
}
