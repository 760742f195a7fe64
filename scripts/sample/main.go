// Command sample writes the IFC4 house that is built into Lintel.
//
//	go generate ./assets
//
// Lengths are in metres. The house's south-west corner is the origin, and its ridge runs along x.
package main

import (
	"log"
	"os"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: sample OUT.ifc")
	}
	if err := os.WriteFile(os.Args[1], build(), 0o644); err != nil {
		log.Fatal(err)
	}
}

func build() []byte {
	h := newHouse()
	h.addWalls()
	h.addFloors()
	h.addRoof()
	h.addStair()
	h.addBalcony()
	h.addRooms()
	h.addFurniture()
	h.addTerrace()
	h.addGarden()
	h.addGrid()
	h.addAnnotation()
	h.relate()
	return h.bytes()
}
