//go:build unix

package app

import (
	"html"
	"os"
	"os/exec"

	"golang.org/x/sys/unix"
)

// attachConsole has nothing to do here: a program inherits its terminal.
func attachConsole() {}

func isTerminal(stream *os.File) bool {
	_, err := unix.IoctlGetWinsize(int(stream.Fd()), unix.TIOCGWINSZ)
	return err == nil
}

// showMessage shows an error with the first of the desktop's programs that exists. The box outlives Lintel.
func showMessage(message string) {
	for _, call := range [][]string{
		{"osascript", "-e", "on run argv", "-e", `display alert "Lintel" message (item 1 of argv) as critical`, "-e", "end run", "--", message},
		{"zenity", "--error", "--title=Lintel", "--no-markup", "--text=" + message},
		{"kdialog", "--title", "Lintel", "--error", "<p>" + html.EscapeString(message) + "</p>"},
		{"xmessage", "-title", "Lintel", "-center", "Lintel: " + message},
		{"notify-send", "--urgency=critical", "--", "Lintel", html.EscapeString(message)},
	} {
		if exec.Command(call[0], call[1:]...).Start() == nil {
			return
		}
	}
}
