//go:build unix

package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"tourkit/geo"
	"tourkit/internal/atomicfile"
)

// The orders of ids. Rising ones are the shell's best case; an export by user or
// by area has scattered ones.
const (
	rising    = "rising"
	scattered = "scattered"
)

// writeCity makes POIs over about 20 km by 20 km, and photos of which nine in
// ten are taken at one.
func writeCity(poiFile, photoFile string, pois, photos int, order string) error {
	c := city{Rand: rand.New(rand.NewPCG(5, 4)), order: order, photos: photos}
	err := atomicfile.Write(poiFile, func(w io.Writer) error {
		fmt.Fprintln(w, "id,name,category,lat,lon")
		for id := 1; id <= pois; id++ {
			p := c.anywhere()
			c.pois = append(c.pois, p)
			fmt.Fprintf(w, "%d,Place %d,Category %d,%.6f,%.6f\n", id, id, id%10, p.Lat, p.Lon)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return atomicfile.Write(photoFile, func(w io.Writer) error {
		fmt.Fprintln(w, "id,user_id,taken_at,lat,lon,accuracy")
		for c.written < photos {
			c.writeDay(w)
		}
		return nil
	})
}

type city struct {
	*rand.Rand
	pois            []geo.Point
	order           string
	photos, written int
}

func (c *city) anywhere() geo.Point {
	return geo.Point{Lat: 51.41 + 0.18*c.Float64(), Lon: -0.27 + 0.29*c.Float64()}
}

// writeDay writes up to five visits of up to six photos. There is a user for
// every fifty photos.
func (c *city) writeDay(w io.Writer) {
	user := fmt.Sprintf("%d@N00", 10_000_000+37*c.IntN(c.photos/50+1))
	now := time.Date(2015, time.January, 1+c.IntN(3650), 9, 0, 0, 0, time.UTC)
	for range 1 + c.IntN(5) {
		poi := c.pois[c.IntN(len(c.pois))]
		for range min(1+c.IntN(6), c.photos-c.written) {
			p := geo.Point{Lat: poi.Lat + 0.0002*c.NormFloat64(), Lon: poi.Lon + 0.0003*c.NormFloat64()}
			if c.IntN(10) == 0 {
				p = c.anywhere()
			}
			now = now.Add(time.Duration(1+c.IntN(1200)) * time.Second)
			fmt.Fprintf(w, "%d,%s,%s,%.6f,%.6f,16\n", c.nextID(), user, now.Format(time.DateTime), p.Lat, p.Lon)
		}
	}
}

// nextID has eleven digits, like Flickr's.
func (c *city) nextID() uint64 {
	c.written++
	n := uint32(c.written)
	if c.order == scattered {
		// Each step can be undone, so no two ids are equal.
		n *= 2654435761
		n ^= n >> 15
		n *= 2246822519
	}
	return 10_000_000_000 + uint64(n)
}
