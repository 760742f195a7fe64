// Package export writes what a view shows to files.
package export

import (
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"

	"lintel/model/safefile"
	"lintel/model/view"
)

// PictureFunc draws a view at a size in pixels, which is also that of the view's camera.
type PictureFunc func(v *view.View, width, height int) (image.Image, error)

// Options are what the program around an export supplies.
type Options struct {
	Picture   PictureFunc
	Generator string // the program's name and version
}

// job is one export.
type job struct {
	Options
	view  *view.View
	path  string
	files safefile.Set
}

// Format is a kind of file.
type Format struct {
	Suffix, Title, Description string
	write                      func(j *job, w io.Writer) error
}

// Formats returns the kinds of file that can be written.
func Formats() []Format {
	return []Format{
		{".png", "Picture", "Writes a picture of the view, with its measurements and legend.", (*job).writePNG},
		{".svg", "Drawing", "Writes the floor plan, the section that faces the camera, or else the view, as vector outlines to scale.", (*job).writeSVG},
		{".glb", "3D model", "Writes what is visible as binary glTF.", (*job).writeGLB},
		{".obj", "3D model", "Writes what is visible as Wavefront OBJ, with its materials in a file beside it.", (*job).writeOBJ},
		{".xlsx", "Take-off", "Writes the take-off of the search's result, or else of what is visible, as a spreadsheet.", (*job).writeXLSX},
		{".csv", "Take-off", "Writes the same take-off as comma-separated text.", (*job).writeCSV},
		{".json", "Elements and properties", "Writes the visible elements with their tree and properties.", (*job).writeJSON},
	}
}

// FormatOf returns the format that the suffix of a path picks.
func FormatOf(path string) (Format, error) {
	var suffixes []string
	for _, format := range Formats() {
		if strings.EqualFold(filepath.Ext(path), format.Suffix) {
			return format, nil
		}
		suffixes = append(suffixes, format.Suffix)
	}
	return Format{}, fmt.Errorf("cannot tell the format of %s: its name must end in one of %s", path, strings.Join(suffixes, " "))
}

// Write exports a view in the format that the path's suffix picks, once all that is visible has been
// built. If it fails or the view is interrupted, a file that was there stays as it was. It never
// writes over an open model.
func Write(v *view.View, path string, options Options) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	v.Wait()
	j := &job{Options: options, view: v, path: path}
	defer j.files.Discard()
	err = j.stage(path, func(w io.Writer) error { return format.write(j, interruptible{w, v}) })
	if v.Interrupted() {
		return view.ErrInterrupted
	} else if err != nil {
		return err
	}
	return j.files.Commit()
}

// interruptible fails once a view is interrupted, which ends whatever encodes to it.
type interruptible struct {
	to   io.Writer
	view *view.View
}

func (w interruptible) Write(data []byte) (int, error) {
	if w.view.Interrupted() {
		return 0, view.ErrInterrupted
	}
	return w.to.Write(data)
}

// stage writes a file that takes its name once the whole export has succeeded.
func (j *job) stage(path string, write func(io.Writer) error) error {
	if target, err := os.Stat(path); err == nil {
		for _, d := range j.view.Documents {
			if source, err := os.Stat(d.Model.Path); err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%w %s: it is the model itself", safefile.ErrCannotWrite, path)
			}
		}
	}
	return j.files.Stage(path, write)
}
