package app

import (
	"fmt"
	"os"

	"golang.org/x/sys/windows"
)

// attachConsole joins the terminal that started the program, if one did. The program is linked
// without a console, so that a double click opens no black window. Redirected streams stay as they are.
func attachConsole() {
	const parentProcess = ^uintptr(0)
	if attached, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess); attached == 0 {
		return
	}
	console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0)
	if err != nil {
		return
	}
	if !isOpen(os.Stdout) || isTerminal(os.Stdout) {
		os.Stdout = console
	}
	if !isOpen(os.Stderr) || isTerminal(os.Stderr) {
		os.Stderr = console
	}
}

func isOpen(stream *os.File) bool {
	kind, err := windows.GetFileType(windows.Handle(stream.Fd()))
	return err == nil && kind != windows.FILE_TYPE_UNKNOWN
}

func isTerminal(stream *os.File) bool {
	var mode uint32
	return windows.GetConsoleMode(windows.Handle(stream.Fd()), &mode) == nil
}

// showMessage shows an error in a box of the system's, and waits until it is dismissed.
func showMessage(message string) {
	_, err := windows.MessageBox(0, windows.StringToUTF16Ptr(message), windows.StringToUTF16Ptr("Lintel"), windows.MB_OK|windows.MB_ICONERROR)
	if err != nil {
		fmt.Fprintln(os.Stderr, "lintel: cannot show a message box:", err)
	}
}
