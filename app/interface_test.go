//go:build linux

package app

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/app/command"
	"lintel/model/action"
	"lintel/model/findings"
	"lintel/model/job"
	"lintel/model/settings"
	"lintel/model/step/steptest"
	"lintel/model/topics"
	"lintel/model/view"
	"lintel/render"
	"lintel/ui"
)

// headless is the interface with no window: frames are laid out, but never rasterised.
type headless struct {
	*ui.UI
	view     *view.View
	commands *action.Table
	board    *findings.Board
	renderer *render.Renderer // that plans the pictures, or nil
	picture  render.Frame     // the last
	bugs     []*job.PanicError
	places   map[string]image.Rectangle // of the last frame's texts, unless nil
}

func newHeadless(t testing.TB, size imgui.Vec2, inputs ...view.Input) *headless {
	imgui.CreateContext()
	t.Cleanup(imgui.DestroyContext)
	imgui.CurrentIO().SetBackendFlags(imgui.BackendFlagsRendererHasTextures | imgui.BackendFlagsRendererHasVtxOffset)
	imgui.CurrentIO().SetDisplaySize(size)
	h := &headless{view: view.New(view.Options{}), places: map[string]image.Rectangle{}}
	store, preferences := &settings.Store{Folder: t.TempDir()}, settings.Defaults()
	board := findings.NewBoard(h.view)
	h.board = board
	desk := topics.NewDesk(h.view)
	h.commands = command.New(command.Host{View: h.view, Findings: board, Topics: desk, Store: store})
	h.UI = ui.New(ui.Host{
		View: h.view, Commands: h.commands, Store: store, Settings: &preferences, Wake: func() {}, Quit: func() {},
		Findings: board, Topics: desk, Textures: noTextures{}, LogBug: func(bug *job.PanicError) { h.bugs = append(h.bugs, bug) },
		LetterAt: func(american rune) rune { return american },
		Reader: func(text string, place image.Rectangle) {
			if h.places != nil {
				h.places[text] = place
			}
		},
		Draw: func(v *view.View, options render.Options) (_ render.Frame, err error) {
			if h.renderer != nil && v == h.view {
				options.Unpainted = true
				h.picture, err = h.renderer.Draw(v, options)
				return h.picture, err
			}

			for _, d := range v.Documents {
				d.Looks() // as the renderer does
			}
			return render.Frame{Final: true}, nil
		},
	})
	h.view.Open(inputs...)
	t.Cleanup(func() {
		h.KeepSession() // as a window does on closing; a later write would race with the removal of the folder
		h.view.CloseAll()
		for _, j := range h.CancelJobs() {
			<-j.Done()
		}
		for _, bug := range h.bugs {
			t.Errorf("%v\n%s", bug, bug.Stack)
		}
	})
	h.settle()
	return h
}

type noTextures struct{}

func (noTextures) Upload(*image.RGBA) uint32 { return 1 }
func (noTextures) Use(uint32)                {}
func (noTextures) Free(uint32)               {}

func (h *headless) settle() {
	for calm := 0; calm < settlingFrames; calm++ {
		if h.view.Wait(); h.Working() {
			calm = 0
			time.Sleep(time.Millisecond)
		}
		clear(h.places)
		h.Frame(1)
	}
}

func (h *headless) pointAt(p image.Point) {
	imgui.CurrentIO().AddMousePosEvent(float32(p.X), float32(p.Y))
	h.Frame(1)
}

func (h *headless) press(button int, down bool) {
	imgui.CurrentIO().AddMouseButtonEvent(int32(button), down)
	h.Frame(1)
}

// tower returns a model of boxes on storeys, all of one class so that they make one long list.
func tower(storeys, perStorey int) view.Input {
	var text strings.Builder
	text.WriteString(`#1=IFCPROJECT('p',$,'Tower',$,$,$,$,(#2),$);#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#3,$);
		#3=IFCAXIS2PLACEMENT3D(#4,$,$);#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCBLOCK(#3,1.,1.,1.);
		#6=IFCSHAPEREPRESENTATION(#2,'Body','CSG',(#5));#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));
		#8=IFCPRESENTATIONLAYERASSIGNMENT('Frame',$,(#6),$);`)
	id := 10
	for level := range storeys {
		storey, members := id, []string(nil)
		fmt.Fprintf(&text, "#%d=IFCBUILDINGSTOREY('s%[1]d',$,'Level %d',$,$,$,$,$,$,%[2]d.);#%d=IFCRELAGGREGATES('a%[1]d',$,$,$,#1,(#%[1]d));\n", id, level, id+1)
		id += 3
		for i := range perStorey {
			fmt.Fprintf(&text, "#%d=IFCCARTESIANPOINT((%d.,%d.,%d.));#%d=IFCAXIS2PLACEMENT3D(#%[1]d,$,$);#%[6]d=IFCLOCALPLACEMENT($,#%[5]d);"+
				"#%[7]d=IFCCOLUMN('c%[7]d',$,'Column %[7]d',$,$,#%[6]d,#7,$,$);\n", id, i%100*2, i/100*2, level*3, id+1, id+2, id+3)
			members, id = append(members, fmt.Sprint("#", id+3)), id+4
		}
		fmt.Fprintf(&text, "#%d=IFCRELCONTAINEDINSPATIALSTRUCTURE('r%[1]d',$,$,$,(%s),#%d);\n", storey+2, strings.Join(members, ","), storey)
	}
	return view.Input{Path: "tower.ifc", Text: steptest.Text("IFC4", text.String())}
}

// addLong adds a long command that does some work.
func (h *headless) addLong(name string, work job.Work) {
	h.commands.Add(&action.Command{Name: name, Title: name, Long: func([]string) (action.Task, error) {
		return action.Task{Title: "Doing " + name, Work: work, Finish: func() string { return "Did " + name }}, nil
	}})
}

func (h *headless) clickOn(text string) {
	h.pointAt(h.places[text].Min)
	h.press(0, true)
	h.press(0, false)
}

func TestALongCommandHasANoticeThatCancelsIt(t *testing.T) {
	h := newHeadless(t, imgui.NewVec2(1440, 900), tower(1, 3))
	h.addLong("nothing", func(ctx context.Context) error {
		<-ctx.Done()
		return ctx.Err()
	})

	h.Do("nothing")
	h.Do("select IfcColumn")
	for range settlingFrames {
		h.Frame(1)
	}
	if _, shown := h.places["Doing nothing"]; !shown || len(h.view.Selection()) != 3 {
		t.Fatalf("while the job runs, the selection is %v and the screen has %v", h.view.Selection(), h.places)
	}

	h.clickOn("Cancel")
	h.settle()
	if _, told := h.places["Doing nothing was cancelled"]; !told {
		t.Errorf("afterwards the screen has %v", h.places)
	}
}

func TestAPanicInAJobCostsOnlyThatJob(t *testing.T) {
	h := newHeadless(t, imgui.NewVec2(1440, 900), tower(1, 3))
	h.addLong("wrong", func(context.Context) error { panic("a bug") })
	h.Do("wrong")
	h.settle()

	if _, told := h.places["Internal error: a bug. The models are not harmed."]; !told || len(h.bugs) != 1 || len(h.view.Documents) != 1 {
		t.Fatalf("%d bugs were logged, and the screen has %v", len(h.bugs), h.places)
	}
	if stack := string(h.bugs[0].Stack); !strings.Contains(stack, t.Name()) {
		t.Errorf("the stack is %s", stack)
	}
	h.bugs = nil
}

func TestAnExportWaitsForTheModelsThatAreBeingRead(t *testing.T) {
	h, path := newHeadless(t, imgui.NewVec2(1440, 900), tower(1, 3)), filepath.Join(t.TempDir(), "tower.csv")
	h.view.Add(tower(2, 2000))
	h.Do("export-csv " + path)
	h.Frame(1)
	h.settle()

	if table, err := os.ReadFile(path); strings.Count(string(table), "IfcColumn") != 4003 {
		t.Errorf("the table has %d columns: %v", strings.Count(string(table), "IfcColumn"), err)
	}
}

func TestACutOffFileGetsAWarningAtOnce(t *testing.T) {
	input := tower(1, 3)
	input.Text = input.Text[:len(input.Text)-60]
	h := newHeadless(t, imgui.NewVec2(1440, 900), input)
	for text := range h.places {
		if strings.HasPrefix(text, "In tower.ifc, the file is cut off") {
			return
		}
	}
	t.Error("no message says that the file is cut off")
}

func TestComputedFiguresStayWholeInANarrowWindow(t *testing.T) {
	h := newHeadless(t, imgui.NewVec2(leastWidth, 900), tower(1, 300))
	h.Do("select IfcColumn")
	h.settle()
	if volume, area := h.places["Volume"], h.places["Surface area"]; h.places["Height"].Min.Y <= h.places["Length"].Min.Y || volume.Empty() || area.Empty() {
		t.Errorf("three figures share a row that has room for two: %v", h.places)
	}
}

func TestALargeTakeOffIsMadeInTheBackground(t *testing.T) {
	h := newHeadless(t, imgui.NewVec2(1440, 900), tower(2, 3000))
	h.Do("take-off-panel")
	h.settle()
	if _, summed := h.places["6000.000"]; !summed {
		t.Error("the total volume of 6,000 unit cubes is not shown")
	}
}
