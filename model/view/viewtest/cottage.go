package viewtest

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/view"
)

// Cottage is a [Hut] with what drawings have conventions for, all on the storey "Ground". In metres:
//
//   - The wall "Garden" spans x 0 to 4 and y 6 to 6.3. From its south face it has 0.1 of "Brick", 0.05
//     of "Mineral wool" and 0.15 of "Concrete".
//   - The "Door" is placed at (6, 0). Its leaf spans x 0.05 to 0.95 and y 0 to 0.04 from there, between jambs.
//   - The "Window" is a block at x 6 to 7, y 2 to 2.1, and the "Wardrobe" one at x 3 to 4, y 2.4 to 3.
//   - The "Stair" spans x 8 to 9, and climbs from y 0 to the storey "Upper" in 15 treads of 0.25.
//   - The "Grid" has the axes A at x = 0, B at x = 4, and 1 at y = 0.
type Cottage struct {
	Hut
	Operation  string // of the door, such as SINGLE_SWING_LEFT; "" for none
	TurnedDoor bool   // by half a turn about its placement
	Footprint  string // the points of a polyline for the door's own symbol, as in (0.,0.),(1.,0.); or ""
}

// Text returns the file.
func (c Cottage) Text() []byte {
	return c.text(func(w *writer, ground string) {
		elements := []string{
			w.layeredWall(), c.door(w), w.stair(), w.grid(),
			w.product("IFCWINDOW", "Window", ",$,$,$,$,$", w.box(6, 2, 0.9, 1, 0.1, 1)),
			w.product("IFCFURNITURE", "Wardrobe", ",$", w.box(3, 2.4, 0, 1, 0.6, 2)),
		}
		w.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", "(%s),%s", strings.Join(elements, ","), ground)
	})
}

// Plan opens the cottage, and shows the floor plan of a storey.
func (c Cottage) Plan(t *testing.T, storey string) Fixture {
	t.Helper()
	h := Fixture{OpenText(t, c.Text()), t}
	h.ShowPlan(h.Named(storey)[0], view.PlanHeight)
	h.Wait()
	return h
}

func (w *writer) layeredWall() string {
	layer := func(material string, thickness float64) string {
		return w.add("IFCMATERIALLAYER(%s,%f,$,$,$,$,$)", w.add("IFCMATERIAL('%s',$,$)", material), thickness*w.unit)
	}

	wall := w.product("IFCWALL", "Garden", ",$", w.box(0, 6, 0, 4, 0.3, 2.5))
	set := w.add("IFCMATERIALLAYERSET((%s,%s,%s),$,$)", layer("Brick", 0.1), layer("Mineral wool", 0.05), layer("Concrete", 0.15))
	w.relate("IFCRELASSOCIATESMATERIAL", "(%s),%s", wall, w.add("IFCMATERIALLAYERSETUSAGE(%s,.AXIS2.,.POSITIVE.,%f,$)", set, 6*w.unit))
	return wall
}

func (c Cottage) door(w *writer) string {
	along := "(1.,0.,0.)"
	if c.TurnedDoor {
		along = "(-1.,0.,0.)"
	}

	site := w.placement
	defer func() { w.placement = site }()
	axes := w.add("IFCAXIS2PLACEMENT3D(%s,$,%s)", w.point(geom.V3(6, 0, 0)), w.add("IFCDIRECTION(%s)", along))
	w.placement = w.add("IFCLOCALPLACEMENT(%s,%s)", site, axes)

	solids := []string{w.block(0.05, 0, 0, 0.9, 0.04, 2), w.block(0, -0.08, 0, 0.05, 0.2, 2), w.block(0.95, -0.08, 0, 0.05, 0.2, 2)}
	shapes := []string{w.shape("Body", "SweptSolid", strings.Join(solids, ","))}
	if c.Footprint != "" {
		shapes = append(shapes, w.shape("FootPrint", "Curve2D", w.add("IFCINDEXEDPOLYCURVE(%s,$,$)", w.add("IFCCARTESIANPOINTLIST2D((%s))", c.Footprint))))
	}
	return w.product("IFCDOOR", "Door", fmt.Sprintf(",$,$,$,.%s.,$", cmp.Or(c.Operation, "NOTDEFINED")), shapes...)
}

func (w *writer) stair() string {
	var steps []string
	for i := range 15 {
		steps = append(steps, w.block(8, 0.25*float64(i), 0.18*float64(i), 1, 0.25, 0.18))
	}
	return w.product("IFCSTAIR", "Stair", ",$", w.shape("Body", "SweptSolid", strings.Join(steps, ",")))
}

func (w *writer) grid() string {
	axis := func(tag string, x1, y1, x2, y2 float64) string {
		end := func(x, y float64) string { return w.add("IFCCARTESIANPOINT((%f,%f))", x*w.unit, y*w.unit) }
		return w.add("IFCGRIDAXIS('%s',%s,.T.)", tag, w.add("IFCPOLYLINE((%s,%s))", end(x1, y1), end(x2, y2)))
	}

	return w.add("IFCGRID('%s',$,'Grid',$,$,%s,$,(%s,%s),(%s),$,$)", GlobalID("Grid"), w.placement,
		axis("A", 0, -1, 0, 7), axis("B", 4, -1, 4, 7), axis("1", -1, 0, 5, 0))
}
