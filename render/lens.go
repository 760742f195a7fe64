package render

import (
	"image"
	"math"

	"lintel/geom"
	"lintel/model/view"
)

// maxSections is also the number of planes that frame.glsl has room for.
const maxSections = view.MaxSections

// sectionSlack moves each section plane outwards, so that a face that lies in it is kept whole.
const sectionSlack = 1e-4 // metres

// sections are planes that remove what lies in front of them.
type sections struct {
	planes [maxSections]geom.Plane
	count  int
}

func sectionsOf(planes []geom.Plane) (s sections) {
	s.count = copy(s.planes[:], planes)
	for i := range s.count {
		s.planes[i].Offset += sectionSlack
	}
	return s
}

func (s *sections) all() []geom.Plane { return s.planes[:s.count] }

// lens is the projection of a camera onto a picture, or onto one tile of it.
//
// View space has its origin at the eye, or in parallel projection at the target, so that what is
// looked at closely has small coordinates. Depth is reversed, and in perspective has no far limit.
type lens struct {
	origin, right, up, forward geom.Vec3

	parallel     bool
	scale, shift geom.Vec2 // clip.xy = view.xy × scale + clip.w × shift
	pixelSize    float64   // metres in a pixel: in perspective, at a distance of one metre
	focus        float64   // the distance that the user is looking at
	near, far    float64   // distances along forward
}

// newLens returns the lens for a tile, in pixels from the top left, of a picture of a scene within bounds.
func newLens(camera view.Camera, picture image.Point, tile image.Rectangle, bounds geom.Box) lens {
	l := lens{origin: camera.Eye(), parallel: camera.Orthographic, focus: camera.Distance}
	l.right, l.up, l.forward = camera.Axes()
	l.pixelSize = 2 * camera.Slope() / float64(picture.Y)
	if bounds.Empty() {
		bounds = geom.Box{Min: camera.Target, Max: camera.Target}
	}
	if l.parallel {
		l.origin, l.pixelSize = camera.Target, l.pixelSize*camera.Distance
	}
	l.fitDepth(bounds)
	width, height := float64(tile.Dx()), float64(tile.Dy())
	l.scale = geom.V2(2/(width*l.pixelSize), 2/(height*l.pixelSize))
	l.shift = geom.V2(float64(picture.X-tile.Min.X-tile.Max.X)/width, float64(tile.Min.Y+tile.Max.Y-picture.Y)/height)
	return l
}

func (l *lens) fitDepth(bounds geom.Box) {
	const (
		nearShare, usualNear = 0.005, 0.05 // of the focus, and in metres
		deepest              = 2000        // times the focus: beyond it 24 bits are coarser than a pixel
	)
	middle, reach := bounds.Centre().Sub(l.origin).Dot(l.forward), bounds.Size().Dot(l.forward.Abs())/2
	if l.parallel {
		reach += l.focus / 10
		l.near, l.far = max(middle-reach, -deepest*l.focus), min(middle+reach, deepest*l.focus)
		l.far = max(l.far, l.near+l.focus)
	} else {
		l.near, l.far = max(min(nearShare*l.focus, usualNear), 0.9*(middle-reach)), math.Inf(1)
	}
}

// toView turns a direction of the world into view space.
func (l *lens) toView(v geom.Vec3) geom.Vec3 {
	return geom.V3(v.Dot(l.right), v.Dot(l.up), -v.Dot(l.forward))
}

// depthRows returns a, b, c and d in clip.z = a × distance + b and clip.w = c × distance + d.
func (l *lens) depthRows() [4]float32 {
	if l.parallel {
		return [4]float32{float32(-1 / (l.far - l.near)), float32(l.far / (l.far - l.near)), 0, 1}
	}
	return [4]float32{0, float32(l.near), 1, 0}
}

// rankDepth returns what the highest rank adds to clip.z. At the focus that is about a millimetre:
// more than rounding, and less than a board or a pixel.
func (l *lens) rankDepth() float64 {
	const leastShare, greatestShare, usual = 2e-5, 2e-4, 1.5e-3
	lift := min(max(usual, leastShare*l.focus), greatestShare*l.focus)
	if l.parallel {
		return lift / (l.far - l.near)
	}
	return l.near * lift / l.focus
}

// sides appends the planes, relative to the origin, in front of which nothing is seen.
func (l *lens) sides(dst []geom.Plane) []geom.Plane {
	side := func(axis geom.Vec3, scale, shift float64) geom.Plane {
		if l.parallel {
			return geom.Plane{Normal: axis, Offset: (1 - shift) / scale}
		}
		return geom.Plane{Normal: axis.Scale(scale).Add(l.forward.Scale(shift - 1)).Unit()}
	}
	return append(dst,
		side(l.right, l.scale.X, l.shift.X), side(l.right.Neg(), l.scale.X, -l.shift.X),
		side(l.up, l.scale.Y, l.shift.Y), side(l.up.Neg(), l.scale.Y, -l.shift.Y),
		geom.Plane{Normal: l.forward.Neg(), Offset: -l.near})
}

// pixelsPerMetre returns the scale of the picture at a distance along forward.
func (l *lens) pixelsPerMetre(distance float64) float64 {
	if l.parallel {
		return 1 / l.pixelSize
	}
	if distance < l.near {
		distance = l.near
	}
	return 1 / (l.pixelSize * distance)
}

// cover returns the pixels, from the bottom left of a picture of a size, that a sphere may cover.
func (l *lens) cover(centre geom.Vec3, radius float64, size image.Point) image.Rectangle {
	p := l.toView(centre.Sub(l.origin))
	nearest, farthest := -p.Z-radius, -p.Z+radius
	if l.parallel {
		nearest, farthest = 1, 1
	} else if nearest < l.near {
		return image.Rectangle{Max: size}
	}
	between := func(at, scale, shift float64, pixels int) (low, high int) {
		pixel := func(x float64) int { return int(min(max(x*scale+shift+1, 0), 2) / 2 * float64(pixels)) }
		return pixel(min((at-radius)/nearest, (at-radius)/farthest)), pixel(max((at+radius)/nearest, (at+radius)/farthest)) + 1
	}
	left, right := between(p.X, l.scale.X, l.shift.X, size.X)
	bottom, top := between(p.Y, l.scale.Y, l.shift.Y, size.Y)
	return image.Rect(left, bottom, right, top)
}
