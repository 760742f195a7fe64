package topics

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"lintel/model/bcf"
	"lintel/model/view/viewtest"
)

const victimVariable = "LINTEL_TEST_VICTIM"

// TestVictim is the program that TestNoWorkIsLostToAKill kills. For ever, it types, makes topics and saves.
// It prints the number of each edit that is in the journal, and when it is in the middle of saving.
func TestVictim(t *testing.T) {
	folder := os.Getenv(victimVariable)
	if folder == "" {
		t.Skip("this runs only to be killed")
	}

	d := reopened(t, folder)
	for edit := len(d.Set().Topics) + 1; ; edit++ {
		d.Add(strconv.Itoa(edit))
		finish(t, d.Photograph(photographGrey, func() {}))
		must(t, d.Type("typed"))
		must(t, d.Type("typed, and not posted"))
		d.Journal.Flush()
		fmt.Println(edit)

		if edit%3 == 0 {
			task, err := d.Save(filepath.Join(folder, "a.bcf"))
			must(t, err)

			fmt.Println("saving")
			must(t, task.Work(t.Context()))
			fmt.Println("written")
			task.Finish()
		}
	}
}

// reopened returns a desk as the next start of the program finds it.
func reopened(t *testing.T, folder string) *Desk {
	d := NewDesk(viewtest.Open(t, viewtest.Hut{}))
	d.Journal.Folder = filepath.Join(folder, "journals")

	finish(t, d.Recover())
	if path := filepath.Join(folder, "a.bcf"); d.Path() == "" {
		if _, err := os.Stat(path); err == nil {
			finish(t, d.Import(path))
		}
	}
	return d
}

// killAt starts the victim, kills it on a line of its output, and returns the last edit that it has told of.
func killAt(t *testing.T, folder string, isTime func(line string) bool) (told int) {
	victim := exec.Command(os.Args[0], "-test.run=^TestVictim$")
	victim.Env = append(os.Environ(), victimVariable+"="+folder)
	output, err := victim.StdoutPipe()
	must(t, err)
	must(t, victim.Start())

	killed := false
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if edit, err := strconv.Atoi(lines.Text()); err == nil {
			told = edit
		} else if lines.Text() != "saving" && lines.Text() != "written" {
			t.Error("the victim says: ", lines.Text())
		}

		if !killed && isTime(lines.Text()) {
			must(t, victim.Process.Kill())
			killed = true
		}
	}

	if err := victim.Wait(); !killed || err == nil {
		t.Fatalf("the victim ended by itself: %v", err)
	}
	return told
}

func TestNoWorkIsLostToAKill(t *testing.T) {
	folder := t.TempDir()

	for round := range 18 {
		told := killAt(t, folder, func(line string) bool {
			return line == [...]string{line, "saving", "written"}[round%3]
		})

		if _, err := os.Stat(filepath.Join(folder, "a.bcf")); err == nil {
			_, err := bcf.Open(t.Context(), filepath.Join(folder, "a.bcf"))
			must(t, err)
		}

		d := reopened(t, folder)
		d.Journal.Close()

		topics := d.Set().Topics
		if len(topics) < told {
			t.Fatalf("in round %d, %d of %d topics are back", round, len(topics), told)
		}

		// The one that was being made may be back in part.
		whole := 0
		for i, topic := range topics {
			equal(t, "a title", topic.Title, strconv.Itoa(i+1))
			if commentsOf(topic) == "typed, and not posted" && topic.Viewpoints[0].HasSnapshot() {
				whole++
			} else if i+1 == told {
				t.Fatalf("in round %d the last topic that was journalled is %+v", round, topic)
			}
		}

		if whole < told-round {
			t.Fatalf("in round %d only %d of %d topics are whole", round, whole, told)
		}
	}
}
