package topics

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/safefile"
	"lintel/model/view"
)

// modelSuffixes are those of models, the most usual first.
var modelSuffixes = []string{".ifc", ".ifczip", ".ifcxml", ".zip", ".gz"}

// stemOf returns what stays of a model's name when it is moved, zipped or unzipped.
func stemOf(name string) string {
	name = strings.ToLower(bcf.ModelFile{Name: name}.BaseName())
	for slices.Contains(modelSuffixes, filepath.Ext(name)) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

// modelFilesOf names models for a topic's header. It gives no path, which would mean nothing to whoever gets the topic.
func modelFilesOf(models []*model.Model) (files []bcf.ModelFile) {
	for _, m := range models {
		if !m.Superseded {
			files = append(files, bcf.ModelFile{Name: m.Name, Date: bcf.ParseDate(m.File.Header.Time), Project: model.GlobalIDOf(m.Project)})
		}
	}
	return files
}

// NamedModels returns the different models that topics name.
func NamedModels(s bcf.Set) (files []bcf.ModelFile) {
	seen := map[string]bool{"": true}
	for _, t := range s.Topics {
		for _, file := range t.Models {
			if stem := stemOf(file.Name); !seen[stem] {
				seen[stem], files = true, append(files, file)
			}
		}
	}
	return files
}

// Lacking returns those of some named models that are not among those given. One is known by its name,
// or by its project's GlobalId, unless other trades' models share that.
func Lacking(named []bcf.ModelFile, models []*model.Model) []bcf.ModelFile {
	sharing := map[string]int{}
	for _, file := range named {
		sharing[file.Project]++
	}

	return slices.DeleteFunc(slices.Clone(named), func(file bcf.ModelFile) bool {
		return slices.ContainsFunc(models, func(m *model.Model) bool {
			sameProject := file.Project != "" && sharing[file.Project] == 1 && file.Project == model.GlobalIDOf(m.Project)
			return sameProject || stemOf(file.Name) == stemOf(m.Name) || stemOf(file.Name) == stemOf(m.File.Header.Name)
		})
	})
}

// namesOf lists the first few of some models.
func namesOf(files []bcf.ModelFile) string {
	const most = 5

	var names []string
	for _, file := range files {
		if file.BaseName() != "" {
			names = append(names, file.BaseName())
		}
	}

	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// MissingModels lists the models that the topics name and that are not open, or returns "".
func (d *Desk) MissingModels() string { return namesOf(Lacking(NamedModels(d.set), d.view.Models())) }

func (d *Desk) missingModelsNote() string {
	if names := d.MissingModels(); names != "" {
		return "Of the models that it names, these are not open: " + names + "."
	}
	return ""
}

// FoundModels returns the models that were found beside the file, or in it, and are not open.
func (d *Desk) FoundModels() (inputs []view.Input) {
	seen := map[string]bool{}
	for _, m := range d.view.Models() {
		seen[stemOf(m.Name)] = true
	}

	for _, in := range d.nearby {
		if !seen[stemOf(in.Path)] {
			seen[stemOf(in.Path)], inputs = true, append(inputs, in)
		}
	}
	return inputs
}

// OpenModels starts to add those, and reports whether there are any.
func (d *Desk) OpenModels() bool {
	found := d.FoundModels()
	for _, in := range found {
		d.view.Add(in)
	}
	return len(found) > 0
}

func existing(paths []string) (inputs []view.Input) {
	for _, path := range paths {
		if _, err := os.Stat(path); err == nil {
			inputs = append(inputs, view.Input{Path: path})
		}
	}
	return inputs
}

// findBeside looks for the models that topics name in the folder of their file, and else in the file
// itself. The names are only compared with what the folder lists, and never used as paths.
func findBeside(path string, s bcf.Set) (inputs []view.Input) {
	named := NamedModels(s)
	if path == "" || len(named) == 0 {
		return nil
	}

	folder := filepath.Dir(path)
	entries, _ := os.ReadDir(folder) // then nothing is found

	byName, byHeader := map[string]string{}, map[string]string{}
	for _, suffix := range slices.Backward(modelSuffixes) {
		for _, entry := range entries {
			if file := filepath.Join(folder, entry.Name()); strings.EqualFold(filepath.Ext(file), suffix) && !entry.IsDir() {
				byName[stemOf(file)] = file
			}
		}
	}

	if slices.ContainsFunc(named, func(file bcf.ModelFile) bool { return byName[stemOf(file.Name)] == "" }) {
		byHeader = byHeaderNames(byName)
	}

	for _, file := range named {
		switch stem, packed := stemOf(file.Name), file.Source.File.Content.Bytes; {
		case byName[stem] != "":
			inputs = append(inputs, view.Input{Path: byName[stem]})
		case byHeader[stem] != "":
			inputs = append(inputs, view.Input{Path: byHeader[stem]})
		case len(packed) > 0:
			inputs = append(inputs, view.Input{Path: file.BaseName(), Text: packed})
		}
	}
	return inputs
}

// byHeaderNames indexes files by the names in their headers, which is what BCF 3.0 calls a model. A name
// that two files have tells nothing.
func byHeaderNames(files map[string]string) map[string]string {
	index := map[string]string{}
	for _, path := range files {
		stem := stemOf(headerName(path))
		if _, repeated := index[stem]; repeated {
			path = ""
		}
		index[stem] = path
	}
	return index
}

// headerName returns the first value of a plain file's FILE_NAME, or "".
func headerName(path string) string {
	const headerBytes = 8 << 10

	if info, err := os.Stat(path); err != nil || !safefile.IsFile(info.Mode()) {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()

	start, _ := io.ReadAll(io.LimitReader(file, headerBytes)) // what could be read will do
	_, record, _ := strings.Cut(string(start), "FILE_NAME")
	_, record, _ = strings.Cut(record, "'")
	name, _, _ := strings.Cut(record, "'")
	return name
}
