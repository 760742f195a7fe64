package view

type history struct{}
type aspect struct{}

// Section is a cutting plane.
type Section struct{}

// Units are units.
type Units uint8
