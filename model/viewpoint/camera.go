package viewpoint

import (
	"cmp"
	"math"

	"lintel/geom"
	"lintel/model/bcf"
	"lintel/model/view"
)

// world is one reading of a scene's coordinates.
type world struct {
	toShared geom.Affine
	onMap    bool
}

// worldOf returns the reading in which a camera sees its subject, or else the models, and whether there
// is one. Writers use the world of a model, or the map. With no shapes to go by, any reading will do.
func worldOf(v *view.View, c *bcf.Camera, subject geom.Box) (_ world, sees bool) {
	var readings []world
	for _, d := range v.Documents {
		readings = append(readings, world{toShared: d.Placement})
	}
	for _, d := range v.Documents {
		if conversion, converted := d.Model.MapConversion(); converted {
			readings = append(readings, world{d.Placement.Mul(conversion.ToMap.Inverse()), true})
		}
	}
	readings = append(readings, world{toShared: geom.Identity()})

	bounds := v.Bounds()
	if !c.Usable() || bounds.Empty() {
		return readings[0], c.Usable()
	}

	for _, box := range [...]geom.Box{subject, bounds} {
		for _, reading := range readings {
			if camera := cameraOf(c, reading.toShared, v.Camera.Viewport); inSight(&camera, box, bounds) {
				return reading, true
			}
		}
	}
	return readings[0], false
}

// inSight reports whether part of a box is in the picture, with the models more than a speck there.
func inSight(c *view.Camera, box, models geom.Box) bool {
	const speck = 200 // times smaller than the picture

	if box.Empty() {
		return false
	}

	size := max(models.Size().Len(), 1)
	if c.PixelSize(box.Centre())*c.Viewport.Y > speck*size || c.Eye().Dist(box.Centre()) > speck*speck*size {
		return false
	}
	return !view.CutBox(box, c.SidesOf(geom.Vec2{}, c.Viewport)).Empty()
}

// cameraOf returns a camera that shows all that a scene's does, in a picture of any shape. In
// perspective its target is a metre ahead, and otherwise at the scene's eye.
func cameraOf(c *bcf.Camera, toShared geom.Affine, viewport geom.Vec2) view.Camera {
	const (
		usualAngle, usualHeight = 60, 20 // for a file that states none: in degrees, and metres
		narrowest, widest       = 0.1, 170
		lowest, highest         = 1e-3, 1e8
	)

	camera := view.Camera{Distance: 1, Orthographic: c.Parallel, Viewport: viewport}
	camera.Orient(toShared.Dir(c.Direction).Unit(), toShared.Dir(c.Up))

	eye, size := toShared.Point(c.Eye), max(c.Size, 0)
	widening := max(cmp.Or(c.Aspect, 1)*max(viewport.Y, 1)/max(viewport.X, 1), 1)
	if c.Parallel {
		camera.Target, camera.Distance = eye, min(max(cmp.Or(size, usualHeight)*widening, lowest), highest)/(2*camera.Slope())
		return camera
	}

	slope := math.Tan(radians(min(cmp.Or(size, usualAngle), widest))/2) * widening
	camera.FieldOfView = min(max(2*math.Atan(slope), radians(narrowest)), radians(widest))
	camera.Target = eye.Add(camera.Forward())
	return camera
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// place moves a view's camera. Its target, about which the arrow keys turn, goes to the depth of the subject.
func place(v *view.View, c *bcf.Camera, toShared geom.Affine, subject geom.Box) {
	v.Camera = cameraOf(c, toShared, v.Camera.Viewport)

	if subject.Empty() {
		subject = v.Bounds()
	}
	if !subject.Empty() && (c.Parallel || subject.Centre().Sub(v.Camera.Target).Dot(v.Camera.Forward()) > 0) {
		v.Camera.Focus(subject.Centre())
	}
}

// captureCamera returns a view's camera. A parallel one stands back from the models, since other
// programs show nothing that lies behind it.
func captureCamera(v *view.View, toOwn geom.Affine) *bcf.Camera {
	c := &v.Camera
	_, up, forward := c.Axes()
	eye, size := c.Eye(), 2*math.Atan(c.Slope())*180/math.Pi

	if c.Orthographic {
		size = 2 * c.Slope() * c.Distance
		if bounds := v.Bounds(); !bounds.Empty() {
			nearest, _ := geom.PlaneThrough(eye, forward).Reach(bounds)
			eye = eye.Add(forward.Scale(min(nearest-1, 0)))
		}
	}

	const digits = 1e9 // so that 45° is written as 45
	return &bcf.Camera{
		Eye: toOwn.Point(eye), Direction: toOwn.Dir(forward).Unit(), Up: toOwn.Dir(up).Unit(),
		Parallel: c.Orthographic, Size: math.Round(size*digits) / digits, Aspect: max(c.Viewport.X, 1) / max(c.Viewport.Y, 1),
	}
}
