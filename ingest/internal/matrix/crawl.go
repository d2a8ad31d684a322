package matrix

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

// Result is what a crawl did, also where it ended early.
type Result struct {
	POIs int
	// Missing counts the pairs that had no time, or only an estimate, beforehand.
	Missing int
	// Those that were asked for became one of these three.
	Timed   int
	NoRoute int
	Failed  int
	// Replaced counts the stored figures that gave way, and Unmeasured the times
	// that are kept without the negative distance that came with them.
	Replaced, Unmeasured int
	// CutOff names the POIs from which every pair asked for has no route.
	CutOff []string
	// PlansUse is the mode of the travel times that plans use afterwards, and PlansUsed beforehand.
	PlansUse, PlansUsed Mode
}

// Crawl is one run of a crawl.
type Crawl struct {
	Source Source
	// Name is recorded on each travel time, and Origin on the load.
	Name, Origin string
	Mode         Mode
	DB           *citydb.DB
	// Progress is told the pairs asked for and the number missing.
	Progress func(done, total int)

	load   int64
	needs  needs
	result Result
	// For each POI, how many trips from it this crawl found a route for, and none for.
	routes, deadEnds []int
}

// Run asks for the missing pairs, and stores each block as it arrives. Plans
// change to the crawl's mode only once every pair is known: until then they
// would rest on estimates.
func (c *Crawl) Run(ctx context.Context) (Result, error) {
	if err := c.DB.Write(ctx, c.begin); err != nil {
		return Result{}, err
	}
	for _, b := range c.needs.blocks {
		c.Progress(c.result.Timed+c.result.NoRoute+c.result.Failed, c.result.Missing)
		if err := c.step(ctx, b); err != nil {
			return c.result, err
		}
	}
	for i, poi := range c.needs.pois {
		if c.routes[i] == 0 && c.deadEnds[i] > 1 {
			c.result.CutOff = append(c.result.CutOff, poi.Label())
		}
	}
	err := c.DB.Write(ctx, c.finish)
	return c.result, err
}

func (c *Crawl) begin(tx *citydb.Tx) (err error) {
	if c.needs, err = readNeeds(tx, c.Mode, c.Source.Limits()); err != nil {
		return err
	}
	n := len(c.needs.pois)
	if n == 0 {
		return tx.Missing(tourkit.MissingPOIs)
	}
	mode, err := tx.TravelMode()
	if err != nil {
		return err
	}
	c.result = Result{POIs: n, Missing: c.needs.forecast().Pairs, PlansUse: Mode(mode), PlansUsed: Mode(mode)}
	c.routes, c.deadEnds = make([]int, n), make([]int, n)
	load, err := tx.BeginLoad(citydb.LoadInfo{
		Kind: tourkit.KindTravel, Source: c.Name, Origin: c.Origin, Crawled: true, Settings: map[string]string{"mode": string(c.Mode)},
	})
	if err == nil {
		c.load = load.ID
	}
	return err
}

func (c *Crawl) step(ctx context.Context, b block) error {
	cells, err := c.Source.Table(ctx, c.points(b.origins), c.points(b.destinations))
	if err != nil {
		return err
	}
	if want := len(b.origins) * len(b.destinations); len(cells) != want {
		return fmt.Errorf("the reply has %d cells where %d were asked for", len(cells), want)
	}
	before := c.result
	if err = c.DB.Write(ctx, func(tx *citydb.Tx) error { return c.keep(tx, b, cells) }); err != nil {
		c.result = before
	}
	return err
}

func (c *Crawl) points(indexes []int) []geo.Point {
	points := make([]geo.Point, len(indexes))
	for i, index := range indexes {
		points[i] = c.needs.pois[index].Location
	}
	return points
}

func (c *Crawl) keep(tx *citydb.Tx, b block, cells []Cell) error {
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return err
	}
	var seen []string
	var rejects []citydb.Reject
	for i, cell := range cells {
		from, to := b.origins[i/len(b.destinations)], b.destinations[i%len(b.destinations)]
		if from == to {
			continue
		}
		travel := tourkit.Travel{From: c.needs.pois[from].ID, To: c.needs.pois[to].ID, Seconds: int(math.Round(cell.Seconds)), NoRoute: cell.NoRoute, Meters: cell.Meters}
		place := citydb.Place{Name: fmt.Sprintf("%s from %s to %s", c.Mode, travel.From, travel.To)}
		seen = append(seen, place.Name)
		switch {
		case cell.Failure != "" || cell.Seconds < 0 || cell.Seconds > math.MaxInt32:
			c.result.Failed++
			rejects = append(rejects, citydb.Reject{Place: place, Reason: cmp.Or(cell.Failure, "the duration is impossible"), Row: travel.From + "," + travel.To})
			continue
		case cell.NoRoute:
			c.result.NoRoute++
			c.deadEnds[from]++
		default:
			c.result.Timed++
			c.routes[from]++
		}
		if cell.Meters != nil && *cell.Meters < 0 {
			c.result.Unmeasured++
			travel.Meters = nil
			if err := crawlstate.ForgetDistance(tx, travel.From, travel.To, string(c.Mode)); err != nil {
				return err
			}
		}
		if err := load.AddTravel(citydb.Trip{Travel: travel, Mode: string(c.Mode)}, place); err != nil {
			return err
		}
	}
	if err := load.ReplaceRejects(seen, rejects); err != nil {
		return err
	}
	if err := load.Flush(); err != nil {
		return err
	}
	c.result.Replaced = load.Counts().Updated
	return tx.SetTravelMode(string(c.result.PlansUse))
}

func (c *Crawl) finish(tx *citydb.Tx) error {
	if c.result.Failed == 0 {
		c.result.PlansUse = c.Mode
	}
	if err := tx.SetTravelMode(string(c.result.PlansUse)); err != nil {
		return err
	}
	return tx.FinishLoad(c.load)
}
