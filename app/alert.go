package app

import (
	"fmt"
	"os"
	"strings"
)

// alert reports an error that keeps the window from opening: on standard error and, as someone
// who started Lintel from the desktop would never see that, in a box of the system's.
func alert(message string) {
	message = strings.ReplaceAll(message, "\x00", "")
	fmt.Fprintln(os.Stderr, "lintel:", message)
	if !isTerminal(os.Stderr) {
		showMessage(message)
	}
}
