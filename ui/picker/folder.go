package picker

import (
	"context"
	"os"
	"path/filepath"
	"time"
)

// StartFolder returns the folder of the first recent file that still has one, or else the user's own.
// It passes over a folder that does not answer within a second, such as one on a dead share.
func StartFolder(recent []string) string {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()

	exists := func(folder string) bool {
		_, err := os.Stat(folder)
		return err == nil
	}
	if folder, found := firstFolder(ctx, recent, exists); found {
		return folder
	}
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}

	return string(filepath.Separator)
}

// firstFolder asks about all the folders at once, so that the waits for dead ones do not add up.
func firstFolder(ctx context.Context, files []string, exists func(folder string) bool) (string, bool) {
	answers := make([]chan bool, len(files))
	for i, file := range files {
		answers[i] = make(chan bool, 1)
		go func() { answers[i] <- exists(filepath.Dir(file)) }()
	}

	for i, answer := range answers {
		var found bool
		select {
		case found = <-answer:
		case <-ctx.Done():
			found = len(answer) > 0 && <-answer
		}

		if found {
			return filepath.Dir(files[i]), true
		}
	}

	return "", false
}
