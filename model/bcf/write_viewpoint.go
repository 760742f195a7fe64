package bcf

import (
	"cmp"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"lintel/geom"
)

// standInCamera is written where 3.0 demands a camera and a viewpoint has none.
var standInCamera = Camera{Eye: geom.V3(30, -30, 30), Direction: geom.V3(-1, 1, -1), Up: geom.V3(-1, 1, 2), Size: 60, Aspect: 1}

// addViewpoint stores the files of a viewpoint, and returns the markup's entry for them.
func (w *writer) addViewpoint(folder string, v Viewpoint, position int) *etree.Element {
	sceneName, snapshotName := firstViewName, "snapshot"
	if position > 0 {
		sceneName, snapshotName = string(v.GUID)+".bcfv", string(v.GUID)
	}

	picture := v.pictureFor(w.version)
	if !picture.Exists() {
		picture = blankSnapshot()
		w.blanks++
	}

	suffix := ".png"
	if isJPEG(picture) {
		suffix = ".jpg"
	}
	snapshotName = w.attach(folder, Attachment{Path: snapshotName + suffix, Content: picture})

	listed := etree.NewElement(w.choose("Viewpoints", "ViewPoint"))
	listed.CreateAttr("Guid", string(v.GUID))
	if !reflect.ValueOf(v.Scene).IsZero() {
		w.addScene(folder, sceneName, v)
		addText(listed, "Viewpoint", sceneName)
	}

	addText(listed, "Snapshot", snapshotName)
	addText(listed, "Index", strconv.Itoa(position))
	return listed
}

func (w *writer) addScene(folder, name string, v Viewpoint) {
	s, root := &v.Scene, etree.NewElement("VisualizationInfo")
	root.CreateAttr("Guid", string(v.GUID))

	w.addComponents(root.CreateElement("Components"), s)
	extras := w.addCamera(root, s.Camera)

	lines := wrapperIf(len(s.Lines) > 0, root, "Lines")
	for _, ends := range s.Lines {
		line := lines.CreateElement("Line")
		addVector(line, "StartPoint", ends[0])
		addVector(line, "EndPoint", ends[1])
	}

	planes := wrapperIf(len(s.Planes) > 0, root, "ClippingPlanes")
	for _, p := range s.Planes {
		plane := planes.CreateElement("ClippingPlane")
		addVector(plane, "Location", p.Point)
		addVector(plane, "Direction", p.Normal)
	}

	bitmaps := wrapperIf(w.version == V30 && len(s.Bitmaps) > 0, root, "Bitmaps")
	for _, b := range s.Bitmaps {
		w.addBitmap(bitmaps.CreateElement("Bitmap"), folder, b)
	}

	w.addXML(path.Join(folder, name), root, s.Unknown, extras)
}

func (w *writer) addBitmap(bitmap *etree.Element, folder string, b Bitmap) {
	format := w.choose("PNG", "png")
	if b.JPEG {
		format = w.choose("JPG", "jpg")
	}

	addText(bitmap, w.choose("Bitmap", "Format"), format)
	addText(bitmap, "Reference", cmp.Or(w.reference(folder, b.Source), unstated))
	addVector(bitmap, "Location", b.Centre)
	addVector(bitmap, "Normal", b.Normal)
	addVector(bitmap, "Up", b.Up)
	addText(bitmap, "Height", formatNumber(b.Height))
}

// addCamera returns what the version has no room for.
func (w *writer) addCamera(root *etree.Element, c *Camera) (extras []string) {
	if c == nil && w.version == V21 {
		return nil
	}
	if c == nil {
		c, extras = &standInCamera, []string{"NoCamera=true"}
		w.cameras++
	}

	kind, sizeName, size := "OrthogonalCamera", "ViewToWorldScale", c.Size
	if !c.Parallel {
		kind, sizeName, size = "PerspectiveCamera", "FieldOfView", angleFor(w.version, c.Size)
	}
	if size != c.Size && w.version == V21 {
		extras = append(extras, "FieldOfView="+formatNumber(c.Size))
		w.lenses++
	}

	camera := root.CreateElement(kind)
	addVector(camera, "CameraViewPoint", c.Eye)
	addVector(camera, "CameraDirection", c.Direction)
	addVector(camera, "CameraUpVector", c.Up)
	addText(camera, sizeName, formatNumber(size))

	if w.version == V30 {
		addText(camera, "AspectRatio", formatNumber(cmp.Or(c.Aspect, 1)))
	} else if c.Aspect > 0 {
		extras = append(extras, "AspectRatio="+formatNumber(c.Aspect))
	}
	return extras
}

// angleFor returns the field of view nearest to some degrees that a version allows. The eye stays
// where it is, since moving it could put a wall in front of it.
func angleFor(version Version, degrees float64) float64 {
	switch {
	case degrees <= 0 || degrees >= 180:
		return 60
	case version == V21:
		return min(max(degrees, 45), 60)
	}
	return degrees
}

func (w *writer) addComponents(parent *etree.Element, s *Scene) {
	visibility := cmp.Or(s.Visibility, &Visibility{Default: true})
	addHints := func(to *etree.Element) {
		hints := to.CreateElement("ViewSetupHints")
		hints.CreateAttr("SpacesVisible", strconv.FormatBool(visibility.Spaces))
		hints.CreateAttr("SpaceBoundariesVisible", strconv.FormatBool(visibility.Boundaries))
		hints.CreateAttr("OpeningsVisible", strconv.FormatBool(visibility.Openings))
	}

	if w.version == V21 {
		addHints(parent)
	}
	addComponentList(wrapperIf(len(s.Selected) > 0, parent, "Selection"), s.Selected)

	shown := parent.CreateElement("Visibility")
	shown.CreateAttr("DefaultVisibility", strconv.FormatBool(visibility.Default))
	if w.version == V30 {
		addHints(shown)
	}
	addComponentList(wrapperIf(len(visibility.Exceptions) > 0, shown, "Exceptions"), visibility.Exceptions)

	colours := slices.DeleteFunc(slices.Clone(s.Colours), func(c Colouring) bool { return len(c.Components) == 0 })
	colouring := wrapperIf(len(colours) > 0, parent, "Coloring")
	for _, c := range colours {
		colour := colouring.CreateElement("Color")
		colour.CreateAttr("Color", fmt.Sprintf("%02X%X", c.Alpha, c.Colour[:]))
		addComponentList(wrapperIf(w.version == V30, colour, "Components"), c.Components)
	}
}

func addComponentList(parent *etree.Element, components []Component) {
	for _, c := range components {
		component := parent.CreateElement("Component")
		if isGlobalID(c.GlobalID) {
			component.CreateAttr("IfcGuid", c.GlobalID)
		} else {
			c.ToolID = cmp.Or(c.ToolID, c.GlobalID) // the only place in which the schema takes any name
		}

		addText(component, "OriginatingSystem", c.System)
		addText(component, "AuthoringToolId", c.ToolID)
	}
}

func addVector(parent *etree.Element, name string, v geom.Vec3) {
	e := parent.CreateElement(name)
	addText(e, "X", formatNumber(v.X))
	addText(e, "Y", formatNumber(v.Y))
	addText(e, "Z", formatNumber(v.Z))
}

// formatNumber loses no digit, and has no exponent, which not every importer reads.
func formatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
