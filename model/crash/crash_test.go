package crash

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
)

// The tests run their own program again, to suffer the fault that these variables name.
const faultVariable, folderVariable = "CRASH_TEST_FAULT", "CRASH_TEST_FOLDER"

var sink []byte

var faults = map[string]func(){
	"none": func() {},
	"panic": func() {
		go panic("a worker's panic")
		select {}
	},
	"fatal":  func() { new(sync.Mutex).Unlock() },
	"memory": func() { sink = make([]byte, 1<<47) }, // more than the address space has
	"recovered": func() {
		for range 2 * maxRecords {
			Record("reading house.ifc", "index out of range", debug.Stack())
		}
	},
}

func TestMain(m *testing.M) {
	fault := faults[os.Getenv(faultVariable)]
	if fault == nil {
		os.Exit(m.Run())
	}

	if err := Start(os.Getenv(folderVariable)); err != nil {
		panic(err)
	}
	fault()
}

// reportAfter runs a process that suffers a fault, and collects its log.
func reportAfter(t *testing.T, fault, folder string) *Report {
	t.Helper()
	program := exec.CommandContext(t.Context(), os.Args[0])
	program.Env = append(os.Environ(), faultVariable+"="+fault, folderVariable+"="+folder)
	_ = program.Run() // most faults end it

	report, err := Collect(folder, "Lintel 9")
	if err != nil {
		t.Fatal(err)
	}

	return report
}

func TestEachKindOfFaultIsReportedOnce(t *testing.T) {
	for _, c := range []struct{ fault, summary, text string }{
		{"panic", "closed unexpectedly", "a worker's panic"},
		{"fatal", "closed unexpectedly", "Unlock"},
		{"memory", "ran out of memory", "makeslice"},
		{"recovered", "a fault of its own", "reading house.ifc: index out of range"},
	} {
		t.Run(c.fault, func(t *testing.T) {
			folder := filepath.Join(t.TempDir(), "crashes")
			report := reportAfter(t, c.fault, folder)
			if report == nil {
				t.Fatal("there is no report")
			}

			stored, _ := os.ReadFile(report.Path)
			if !strings.Contains(report.Summary, c.summary) {
				t.Errorf("the summary is %q", report.Summary)
			}
			for _, want := range []string{"Lintel 9", c.text, "crash_test.go"} {
				if !strings.Contains(string(stored), want) {
					t.Errorf("the report lacks %q:\n%s", want, stored)
				}
			}
			if count := strings.Count(report.Text, recordPrefix); count > maxRecords {
				t.Errorf("it has %d records", count)
			}

			if again := reportAfter(t, "none", folder); again != nil {
				t.Errorf("a run with no fault left %q", again.Text)
			}
		})
	}
}

func TestOnlyTheLatestReportsAreKept(t *testing.T) {
	folder := t.TempDir()
	for i := range keptReports {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s1999%02d.txt", reportPrefix, i)), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}

	report := reportAfter(t, "panic", folder)

	kept, _ := filepath.Glob(filepath.Join(folder, reportPrefix+"*"))
	if len(kept) != keptReports || kept[keptReports-1] != report.Path || strings.Contains(kept[0], "199900") {
		t.Errorf("kept %q", kept)
	}
}
