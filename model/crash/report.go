package crash

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"lintel/model/safefile"
)

const (
	reportPrefix = "crash-"
	keptReports  = 10
)

// Report is the log of the faults since the last report.
type Report struct {
	Path    string
	Summary string // one sentence for the user
	Text    string // the file's content
}

// Collect moves the pending log in folder into a report that begins with heading. It returns nil if
// nothing has been logged. Only the latest reports are kept.
func Collect(folder, heading string) (*Report, error) {
	path := filepath.Join(folder, pendingName)
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}

	log, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}

	when := info.ModTime()
	report := &Report{
		Path:    filepath.Join(folder, reportPrefix+when.UTC().Format("20060102-150405.000")+".txt"),
		Summary: summarise(string(log)),
		Text:    fmt.Sprintf("%s\nLast fault: %s\n\n%s", heading, when.Format(time.RFC3339), log),
	}
	err = safefile.Write(report.Path, func(w io.Writer) error {
		_, err := io.WriteString(w, report.Text)
		return err
	})
	if err != nil {
		return nil, err
	}
	removeOldReports(folder)

	// Running processes hold the log open, so it is emptied and not replaced.
	return report, os.Truncate(path, 0)
}

// summarise goes by the stacks too, since the runtime prints the message of a fatal error only to
// standard error.
func summarise(log string) string {
	outOfMemory := regexp.MustCompile(`out of memory|runtime\.throw\(.*\n.*\nruntime\.(sysMapOS|sysUsedOS|\(\*mheap\)\.sysAlloc|\(\*mcache\)\.(allocLarge|refill))\(`)
	stacks := regexp.MustCompile(`(?m)^goroutine \d+ `).FindAllStringIndex(log, -1)
	records := regexp.MustCompile("(?m)^"+recordPrefix).FindAllStringIndex(log, -1)

	switch {
	case outOfMemory.MatchString(log):
		return "Lintel ran out of memory last time, and had to close."
	case len(records) >= max(len(stacks), 1):
		return "Lintel met a fault of its own last time."
	}

	return "Lintel closed unexpectedly last time."
}

func removeOldReports(folder string) {
	entries, _ := os.ReadDir(folder) // sorted by name, and so by date
	reports := slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return !strings.HasPrefix(entry.Name(), reportPrefix) })

	for _, old := range reports[:max(len(reports)-keptReports, 0)] {
		_ = os.Remove(filepath.Join(folder, old.Name())) // at worst it stays
	}
}
