package agreements

import (
	"fmt"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// quoted returns a text attribute in quotation marks, or the word "unset".
func quoted(e step.Entity, key attr.Key) string {
	if !e.Has(key) {
		return "unset"
	}

	return strconv.Quote(e.Text(key))
}

// place words a position as "(1, 2, 0)".
func place(p geom.Vec3) string {
	return fmt.Sprintf("(%s, %s, %s)", model.FormatNumber(p.X), model.FormatNumber(p.Y), model.FormatNumber(p.Z))
}

// counted words a number of things as "1 edge" or "2 edges".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}

	return strconv.Itoa(n) + " " + noun + "s"
}

// either words some choices as "a, b or c".
func either[T any](choices []T) string {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = fmt.Sprint(choice)
	}

	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}

	return strings.Join(words[:last], ", ") + " or " + words[last]
}
