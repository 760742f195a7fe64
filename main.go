// Lintel is a desktop viewer for IFC building models. Run it with --help for its command line.
package main

import (
	"os"

	"lintel/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
