package safefile

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

var errInUse = errors.New("it is open in another program, such as Excel; close it there, or choose another name")

// replace gives the file at temporary the name target. Windows refuses that while another program has
// either open. Virus scanners and cloud folders do so for a moment, which is waited out.
func replace(temporary, target string) error {
	const tries, pause = 10, 50 * time.Millisecond

	var err error
	for range tries {
		err = os.Rename(temporary, target)
		if !errors.Is(err, windows.ERROR_ACCESS_DENIED) && !errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
			return err
		}
		time.Sleep(pause)
	}

	if inUse(target) {
		return errInUse
	}

	return err
}

// inUse tells an open file from a lack of permission, which renaming reports in the same words.
func inUse(path string) bool {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return false
	}

	const shareNothing = 0
	handle, err := windows.CreateFile(name, windows.GENERIC_READ, shareNothing, nil, windows.OPEN_EXISTING, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err == nil {
		_ = windows.CloseHandle(handle) // nothing was written
	}

	return errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}
