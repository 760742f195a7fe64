package findings

import (
	"slices"

	"lintel/model/view"
)

// ruleFiles are the IDS files that a view is checked against, which a project remembers. One stays among
// them until the user closes its report, even while it cannot be read.
type ruleFiles struct {
	paths []string // absolute
	due   bool     // they have been restored, and not yet run
}

var rules = view.Slot[ruleFiles]{Lifetime: view.Lasting}

// RuleFiles returns the paths of the IDS files that a view is checked against. The caller must not change the slice.
func RuleFiles(v *view.View) []string { return rules.Get(v).paths }

// RestoreRuleFiles gives a view its IDS files, which [Board.Follow] then asks to be run.
func RestoreRuleFiles(v *view.View, paths []string) { rules.Set(v, ruleFiles{paths, len(paths) > 0}) }

// keepRuleFile adds a path to the view's files, or removes it. It ignores "".
func (b *Board) keepRuleFile(path string, keep bool) {
	files := rules.Get(b.view)
	if path == "" || slices.Contains(files.paths, path) == keep {
		return
	}

	files.paths = slices.DeleteFunc(slices.Clone(files.paths), func(other string) bool { return other == path })
	if keep {
		files.paths = append(files.paths, path)
	}
	rules.Set(b.view, files)
}

// repeatRuleFiles has restored files run as after a reload, so that they neither open the panel nor cover the restored colours.
func (b *Board) repeatRuleFiles() {
	files := rules.Get(b.view)
	if !files.due {
		return
	}

	for _, path := range files.paths {
		b.repeats["ids "+path] = repeat{}
	}
	rules.Set(b.view, ruleFiles{paths: files.paths})
}
