package main

import (
	"bytes"
	"testing"

	"lintel/assets"
)

func TestEmbeddedSampleIsCurrent(t *testing.T) {
	if !bytes.Equal(build(), assets.Sample) {
		t.Error("assets/sample.ifc is stale: run go generate ./assets")
	}
}
