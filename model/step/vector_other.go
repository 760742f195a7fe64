//go:build !amd64

package step

import "lintel/model/schema"

// vector_amd64.go says what these are for.

func listStops(window []byte, list *stopList) int { return listStopsByWords(window, list) }

func (s *scanner) knownHead(int) (id uint64, class schema.Class, open int) { return 0, 0, 0 }

func scanTuple([]byte, int, *[3]decimal) (end int) { return 0 }

func prefetch([]byte) {}
