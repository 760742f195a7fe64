// Command icons writes the application's icon for the installers: SIZE.png, lintel.ico and lintel.icns.
//
//	icons FOLDER
package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image/png"
	"log"
	"os"
	"path/filepath"

	"lintel/assets"
)

var desktopSizes = []int{16, 24, 32, 48, 64, 128, 256}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: icons FOLDER")
	}
	files := map[string][]byte{"lintel.ico": ico(), "lintel.icns": icns()}
	for _, size := range desktopSizes {
		files[fmt.Sprintf("%d.png", size)] = picture(size)
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), data, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func picture(size int) []byte {
	var out bytes.Buffer
	if err := png.Encode(&out, assets.Icon(size)); err != nil {
		log.Fatal(err)
	}
	return out.Bytes()
}

// ico is a Windows icon: a directory of images, then each as a PNG.
func ico() []byte {
	const headerBytes, entryBytes = 6, 16
	directory := []byte{0, 0, 1, 0, byte(len(desktopSizes)), 0}
	var images []byte
	for _, size := range desktopSizes {
		data := picture(size)
		directory = append(directory, byte(size), byte(size), 0, 0, 1, 0, 32, 0) // 256 is written as 0; one plane of 32 bits
		directory = binary.LittleEndian.AppendUint32(directory, uint32(len(data)))
		directory = binary.LittleEndian.AppendUint32(directory, uint32(headerBytes+entryBytes*len(desktopSizes)+len(images)))
		images = append(images, data...)
	}
	return append(directory, images...)
}

// icns is a macOS icon: a chunk of chunks, each a PNG whose tag gives its size.
func icns() []byte {
	chunk := func(tag string, data []byte) []byte {
		return append(binary.BigEndian.AppendUint32([]byte(tag), uint32(8+len(data))), data...)
	}
	var images []byte
	for _, entry := range []struct {
		tag  string
		size int
	}{{"ic11", 32}, {"ic12", 64}, {"ic07", 128}, {"ic08", 256}, {"ic09", 512}, {"ic10", 1024}} {
		images = append(images, chunk(entry.tag, picture(entry.size))...)
	}
	return chunk("icns", images)
}
