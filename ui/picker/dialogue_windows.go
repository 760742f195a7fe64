package picker

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// openFileName is laid out as OPENFILENAMEW.
type openFileName struct {
	size             uint32
	owner, _         uintptr
	filter, _        *uint16
	_, filterIndex   uint32
	file             *uint16
	fileLength       uint32
	_                *uint16
	_                uint32
	folder, title    *uint16
	flags            uint32
	_, _             uint16
	defaultExtension *uint16
	_                [4]uintptr
	_, _             uint32
}

// The OFN_ flags.
const (
	overwritePrompt  = 0x2
	hideReadOnly     = 0x4
	noChangeDir      = 0x8
	allowMultiSelect = 0x200
	pathMustExist    = 0x800
	fileMustExist    = 0x1000
	explorerStyle    = 0x80000
)

// Over returns a function that shows the system's dialogue over a window. That is disabled meanwhile,
// and its thread must go on handling messages.
func Over(parent uintptr) AskFunc {
	return func(r Request) ([]string, error) { return ask(r, parent) }
}

func ask(r Request, parent uintptr) ([]string, error) {
	// The shell's extensions, such as OneDrive's, need a thread with a COM apartment.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil {
		defer windows.CoUninitialize()
	}

	const answerLength = 1 << 16 // room for a thousand names
	answer := make([]uint16, answerLength)
	copy(answer[:answerLength-1], utf16.Encode([]rune(r.NewName)))

	dialogue := openFileName{
		size: uint32(unsafe.Sizeof(openFileName{})), owner: parent,
		filter: wide(r.Kind + "\x00*." + strings.Join(r.Suffixes, ";*.") + "\x00All files\x00*.*\x00"), filterIndex: 1,
		file: &answer[0], fileLength: answerLength, folder: wide(r.Folder), title: wide(r.Title),
		flags: explorerStyle | hideReadOnly | noChangeDir | pathMustExist,
	}
	function := "GetOpenFileNameW"
	if r.Saving() {
		function = "GetSaveFileNameW"
		dialogue.flags |= overwritePrompt
		dialogue.defaultExtension = wide(r.Suffixes[0])
	} else {
		dialogue.flags |= fileMustExist | allowMultiSelect
	}

	library := windows.NewLazySystemDLL("comdlg32.dll")
	show, lastError := library.NewProc(function), library.NewProc("CommDlgExtendedError")
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&dialogue))); chosen == 0 {
		if code, _, _ := lastError.Call(); code != 0 {
			return nil, fmt.Errorf("%w (error %#x)", ErrUnavailable, code)
		}

		return nil, nil
	}

	if r.Saving() {
		return []string{windows.UTF16ToString(answer)}, nil
	}

	return pathsIn(answer), nil
}

// wide returns text as UTF-16 with a final zero. It may hold other zeros.
func wide(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }

// pathsIn reads one path, or a folder and several names. Each ends with a zero, and the list with another.
func pathsIn(answer []uint16) []string {
	list, _, _ := strings.Cut(string(utf16.Decode(answer)), "\x00\x00")
	folder, names, several := strings.Cut(list, "\x00")
	if !several {
		return []string{list}
	}

	var paths []string
	for name := range strings.SplitSeq(names, "\x00") {
		if !filepath.IsAbs(name) { // the target of a shortcut comes in full
			name = filepath.Join(folder, name)
		}
		paths = append(paths, name)
	}

	return paths
}
