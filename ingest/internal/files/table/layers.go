package table

import (
	"fmt"
	"slices"
	"strings"
)

// namedLayer finds [Options.Layer] among a file's layers, in any case.
func (r reader) namedLayer(layers []string) (string, error) {
	if slices.Contains(layers, r.Layer) {
		return r.Layer, nil
	}
	if at := slices.IndexFunc(layers, func(name string) bool { return strings.EqualFold(name, r.Layer) }); at >= 0 {
		return layers[at], nil
	}
	return "", &LayerError{Place: r.name, Asked: r.Layer, Layers: layers}
}

// noLayers is called by each format that has none to choose from.
func (r reader) noLayers() {
	if r.Layer != "" {
		r.Warn(fmt.Sprintf("%s: it has no layers, so all of it is read and not only %q", r.name, r.Layer))
	}
}
