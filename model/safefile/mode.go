package safefile

import "io/fs"

// IsFile reports whether a mode is that of a file with content, and not a folder, device, pipe or
// link. Use it in place of IsRegular: Windows marks the files of OneDrive and other cloud folders
// as irregular, though they are read and replaced like any other.
func IsFile(mode fs.FileMode) bool { return (mode &^ fs.ModeIrregular).IsRegular() }
