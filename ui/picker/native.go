//go:build darwin

package picker

import (
	"errors"

	"github.com/sqweek/dialog"
)

// Ask blocks until the user has chosen. It returns no path if they cancel.
func Ask(r Request) ([]string, error) {
	box := dialog.File().Title(r.Title).SetStartDir(r.Folder).Filter(r.Kind, r.Suffixes...)
	show := box.Filter("All files", "*").Load
	if r.Saving() {
		show = box.SetStartFile(r.NewName).Save
	}
	path, err := show()
	if errors.Is(err, dialog.ErrCancelled) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return []string{path}, nil
}
