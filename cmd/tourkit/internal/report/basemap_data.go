package report

import "github.com/paulmach/orb"

// basemapData is a ground as scripts/basemap.js reads it.
type basemapData struct {
	Land string `json:"land"`
	// Corners is the north-west one and the south-east.
	Corners packedLine  `json:"corners"`
	Layers  []layerData `json:"layers"`
}

type layerData struct {
	layer
	Shapes []shapeData `json:"shapes"`
}

type shapeData struct {
	Name  string       `json:"name,omitempty"`
	Lines []packedLine `json:"lines"`
}

func (g *ground) data() *basemapData {
	if g == nil {
		return nil
	}
	data := &basemapData{Land: landColour, Corners: pack(orb.LineString{g.bound.Min, g.bound.Max})}
	for _, l := range layers {
		shapes := make([]shapeData, len(g.shapes[l.kind]))
		for i, s := range g.shapes[l.kind] {
			shapes[i].Name = s.name
			for _, line := range s.lines {
				shapes[i].Lines = append(shapes[i].Lines, pack(line))
			}
		}
		data.Layers = append(data.Layers, layerData{l, shapes})
	}
	return data
}
