// Command console is installed as lintel.com beside lintel.exe. Windows prefers .com when "lintel" is
// typed, and a terminal waits for it and reads its exit status, which it does not for a windowed program.
package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	self, err := os.Executable()
	if err != nil {
		log.Fatal(err)
	}
	lintel := exec.Command(filepath.Join(filepath.Dir(self), "lintel.exe"), os.Args[1:]...)
	lintel.Stdin, lintel.Stdout, lintel.Stderr = os.Stdin, os.Stdout, os.Stderr
	err = lintel.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(exit.ExitCode())
	}
	if err != nil {
		log.Fatal(err)
	}
}
