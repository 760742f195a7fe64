package ui

import (
	"context"
	"fmt"
	"image"
	"maps"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/ui/kit"
)

// Textures is where a window keeps the pictures that its interface shows.
type Textures interface {
	Upload(*image.RGBA) (texture uint32)
	Use(texture uint32) // in the frame that is being laid out
	Free(texture uint32)
}

// thumbnailSide is the pixels of a snapshot in a list, enough for a screen of twice the usual density.
const thumbnailSide = 240

// snapshots decodes the pictures of viewpoints in the background, and keeps the latest on the GPU.
type snapshots struct {
	known    map[snapshotKey]*snapshot
	frame    int
	decoding chan struct{} // holds a token for each that is being decoded
}

type snapshotKey struct {
	sum, marks string
	side       int
}

type snapshot struct {
	decoded future[decodedSnapshot]
	usedIn  int // the frame

	// These are set once it has been decoded.
	size    kit.Point
	texture *imgui.TextureRef
	failure error
}

type decodedSnapshot struct {
	picture *image.RGBA
	err     error
}

// get returns a viewpoint's picture, which may not be ready yet.
func (s *snapshots) get(u *UI, v bcf.Viewpoint, side int) *snapshot {
	const atOnce = 2

	if s.known == nil {
		s.known, s.decoding = map[snapshotKey]*snapshot{}, make(chan struct{}, atOnce)
	}

	key := snapshotKey{v.Snapshot.Sum, fmt.Sprint(v.Marks), side}
	found := s.known[key]
	if found == nil {
		found = new(snapshot)
		s.known[key] = found

		tokens := s.decoding
		found.decoded.start(u, func(ctx context.Context) (d decodedSnapshot, err error) {
			tokens <- struct{}{}
			defer func() { <-tokens }()

			if ctx.Err() == nil { // it may have been scrolled past
				d.picture, d.err = v.Picture(side)
			}
			return d, ctx.Err()
		})
	}

	found.usedIn = s.frame
	if d, ready := found.decoded.peek(); ready {
		found.take(u, d)
	}
	return found
}

func (s *snapshot) take(u *UI, d decodedSnapshot) {
	s.decoded.reset()
	s.failure = d.err

	if d.err == nil {
		s.size = kit.At(float32(d.picture.Rect.Dx()), float32(d.picture.Rect.Dy()))
		s.texture = imgui.NewEmptyTextureRef()
		s.texture.SetTexID(imgui.TextureID(u.host.Textures.Upload(d.picture)))
	}
}

// draw fits a viewpoint's picture in r, and returns the part of r that it takes, or false while there is none.
func (s *snapshots) draw(u *UI, r kit.Rect, v bcf.Viewpoint, side int) (kit.Rect, bool) {
	u.Fill(r, u.Sunken, kit.CornerRadius)
	if !v.HasSnapshot() {
		u.Icon(r, icon.Topic, u.Faint)
		return r, false
	}

	found := s.get(u, v, side)
	if found.failure != nil {
		u.Sign(r, icon.Warning, kit.Tip{Title: kit.Sentence(found.failure.Error())})
	}
	if found.texture == nil {
		return r, false
	}

	scale := min(r.W/found.size.X, r.H/found.size.Y)
	r = r.Centred(kit.Whole(found.size.X*scale), kit.Whole(found.size.Y*scale))
	u.host.Textures.Use(uint32(found.texture.TexID()))
	u.Canvas().AddImageRounded(*found.texture, r.Min(), r.Max(), kit.At(0, 0), kit.At(1, 1), white, u.Px(kit.CornerRadius))
	u.Outline(r, u.Border, kit.CornerRadius)
	return r, true
}

// endFrame forgets what is out of sight, but for some thumbnails that the user may scroll back to.
func (s *snapshots) endFrame(u *UI) {
	const kept = 150

	crowded := len(s.known) > kept || !u.desk.InUse()
	maps.DeleteFunc(s.known, func(key snapshotKey, each *snapshot) bool {
		if each.usedIn == s.frame || key.side == thumbnailSide && each.texture != nil && !crowded {
			return false
		}

		each.decoded.reset()
		if each.texture != nil {
			u.host.Textures.Free(uint32(each.texture.TexID()))
		}
		return true
	})
	s.frame++
}
