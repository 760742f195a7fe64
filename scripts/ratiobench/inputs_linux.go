package main

import (
	"archive/zip"
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
)

// The inputs are streamed: the system counts this program's own peak memory towards that of each that it starts.

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}

	buffered := bufio.NewWriter(file)
	return errors.Join(write(buffered), buffered.Flush(), file.Close())
}

func copyFrom(path string, to io.Writer) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()

	_, err = io.Copy(to, file)
	return err
}

func writeZip(path, model string) error {
	return writeFile(path, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		entry, err := archive.Create("model.ifc")
		if err != nil {
			return err
		}
		return errors.Join(copyFrom(model, entry), archive.Close())
	})
}

func writeGzip(path, model string) error {
	return writeFile(path, func(w io.Writer) error {
		packer := gzip.NewWriter(w)
		return errors.Join(copyFrom(model, packer), packer.Close())
	})
}

// writeXML repeats the entities of a sample, each time with new ids, until they have a model's size. It returns
// how many times that size they have exactly.
func writeXML(path, sample, model string) (share float64, err error) {
	content, errSample := os.ReadFile(sample)
	info, errModel := os.Stat(model)
	if err := errors.Join(errSample, errModel); err != nil {
		return 0, err
	}

	parts := regexp.MustCompile(`(?s)^(.*?)(<Ifc[A-Z].*?)(</(?:\w+:)?(?:uos|ifcXML)>.*)$`).FindSubmatch(content)
	if parts == nil {
		return 0, fmt.Errorf("%s has no entities to repeat", sample)
	}

	// The entities are cut at each id, of which only the number changes.
	ids := regexp.MustCompile(`"i(\d+)"`)
	between, numbers, highest := ids.Split(string(parts[2]), -1), []int(nil), 0
	for _, id := range ids.FindAllSubmatch(parts[2], -1) {
		number, _ := strconv.Atoi(string(id[1])) // they are digits
		numbers, highest = append(numbers, number), max(highest, number)
	}

	size := 0
	err = writeFile(path, func(w io.Writer) error {
		text := parts[1][:len(parts[1]):len(parts[1])]
		for offset := 0; int64(size) < info.Size(); offset += highest {
			for i, number := range numbers {
				text = fmt.Appendf(text, `%s"i%d"`, between[i], number+offset)
			}
			text = append(text, between[len(numbers)]...)

			if _, err := w.Write(text); err != nil {
				return err
			}
			size, text = size+len(text), text[:0]
		}

		_, err := w.Write(parts[3])
		return err
	})
	return float64(size) / float64(info.Size()), err
}
