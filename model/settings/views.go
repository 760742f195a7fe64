package settings

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lintel/model/savedview"
)

// viewsName returns the file for a model's views. The identity is text from a model, so only its
// digest goes into the path.
func viewsName(identity string) string {
	digest := sha256.Sum256([]byte(identity))
	return filepath.Join("views", fmt.Sprintf("%x.json", digest[:12]))
}

// viewsFile is what is stored for one model.
type viewsFile struct {
	Project string           `json:"project"` // the identity, for whoever looks into the folder
	Views   []savedview.View `json:"views"`
}

// Views returns the views saved for the model with a [view.Document.Identity], the oldest first.
func (s *Store) Views(identity string) ([]savedview.View, error) {
	file, err := read(s, viewsName(identity), func() viewsFile { return viewsFile{} })
	return file.Views, err
}

// SaveView stores a view, in place of any that has its name. It reads the file anew, so that views
// which another window has saved are kept.
func (s *Store) SaveView(identity string, saved savedview.View) error {
	views, err := s.Views(identity)
	if err != nil {
		return err
	}
	if i := indexOf(views, saved.Name); i >= 0 {
		views[i] = saved
	} else {
		views = append(views, saved)
	}
	return write(s, viewsName(identity), viewsFile{identity, views})
}

// View returns the saved view with a name.
func (s *Store) View(identity, name string) (savedview.View, error) {
	views, i, err := s.findView(identity, name)
	if err != nil {
		return savedview.View{}, err
	}
	return views[i], nil
}

// DeleteView removes a saved view.
func (s *Store) DeleteView(identity, name string) error {
	views, i, err := s.findView(identity, name)
	if err != nil {
		return err
	}
	return write(s, viewsName(identity), viewsFile{identity, slices.Delete(views, i, i+1)})
}

func (s *Store) findView(identity, name string) ([]savedview.View, int, error) {
	views, err := s.Views(identity)
	i := indexOf(views, name)
	if err == nil && i < 0 {
		err = noSuchView(name, views)
	}
	return views, i, err
}

func noSuchView(name string, views []savedview.View) error {
	if len(views) == 0 {
		return fmt.Errorf("no view of this model is saved as %q", name)
	}
	var names []string
	for _, saved := range views {
		names = append(names, saved.Name)
	}
	return fmt.Errorf("no view of this model is saved as %q, only: %s", name, strings.Join(names, ", "))
}

func indexOf(views []savedview.View, name string) int {
	return slices.IndexFunc(views, func(saved savedview.View) bool { return saved.Name == name })
}
