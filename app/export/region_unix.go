//go:build unix

package export

import (
	"cmp"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// systemDecimalSign asks the C library's locale, which a program that is started from a Mac's desktop
// gets only from the system's preferences.
func systemDecimalSign() rune {
	ask := exec.Command("locale", "decimal_point")
	if runtime.GOOS == "darwin" && cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_NUMERIC"), os.Getenv("LANG")) == "" {
		if region, err := exec.Command("defaults", "read", "-g", "AppleLocale").Output(); err == nil {
			name, _, _ := strings.Cut(strings.TrimSpace(string(region)), "@")
			ask.Env = append(os.Environ(), "LC_NUMERIC="+name)
		}
	}

	if sign, _ := ask.Output(); strings.Contains(string(sign), ",") { // with no answer, a point is the usual sign
		return ','
	}
	return '.'
}
