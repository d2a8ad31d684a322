package sequences

import (
	"tourkit"
	"tourkit/internal/citydb/derived"
	"tourkit/internal/statistics"
)

// poiTotal sums one POI's valid visits.
type poiTotal struct {
	statistics.Total
	photos int
	// lastUser numbers the last of them to visit, from 1.
	lastUser int
}

// derive stores the sequences and the statistics. Interests need each POI's mean
// visit, so they take a second pass.
func (b *builder) derive(all *outings) error {
	judge, err := b.newJudge(all)
	if err != nil {
		return err
	}
	totals, err := b.count(all, judge)
	if err != nil {
		return err
	}
	for verdict, dropped := range b.dropped {
		if dropped.Reason = reasons[verdict]; verdict != int(longSpan) || b.spans != nil {
			b.Dropped = append(b.Dropped, dropped)
		}
	}
	means, err := b.storePOIStats(totals)
	if err != nil {
		return err
	}
	name, interests := all.namer(), b.newInterests(means)
	var sequence tourkit.Sequence
	b.begin("Storing", b.Photos.Matched)
	err = all.each(b.ctx, func(o *outing) error {
		b.advance(o.photos())
		if string(o.user) != sequence.UserID {
			if err := interests.store(sequence.UserID); err != nil {
				return err
			}
			sequence.UserID = string(o.user)
		}
		sequence.ID, sequence.Visits = name(o), sequence.Visits[:0]
		for _, v := range o.visits {
			sequence.Visits = append(sequence.Visits, tourkit.Visit{POI: b.pois[v.poi].ID, ArrivedAt: v.arrived, DepartedAt: v.departed, Photos: v.photos})
		}
		verdict := judge.verdict(o)
		if verdict == valid {
			interests.add(o)
		}
		return b.out.AddSequence(sequence, reasons[verdict])
	})
	if err != nil {
		return err
	}
	return interests.store(sequence.UserID)
}

// count fills in the result's figures for sequences, and totals each POI's visits.
func (b *builder) count(all *outings, judge *judge) ([]poiTotal, error) {
	totals := make([]poiTotal, len(b.pois))
	var user string
	return totals, all.each(b.ctx, func(o *outing) error {
		b.Summary.Sequences++
		if verdict := judge.verdict(o); verdict != valid {
			b.dropped[verdict].Sequences++
			b.dropped[verdict].Photos += o.photos()
			return nil
		}
		if b.Summary.Users == 0 || string(o.user) != user {
			user = string(o.user)
			b.Summary.Users++
		}
		b.Summary.ValidSequences++
		b.Summary.Photos += o.photos()
		for _, v := range o.visits {
			total := &totals[v.poi]
			total.Total, total.photos = total.Plus(v.seconds()), total.photos+v.photos
			if total.lastUser != b.Summary.Users {
				total.Users, total.lastUser = total.Users+1, b.Summary.Users
			}
		}
		return nil
	})
}

// storePOIStats gives each POI's mean visit, in seconds.
func (b *builder) storePOIStats(totals []poiTotal) ([]float64, error) {
	means, categories := make([]float64, len(b.pois)), map[string]bool{}
	defaults := statistics.Defaults{Visit: b.Settings.DefaultVisit, Observed: b.Summary.ValidSequences > 0, CountUsers: b.Settings.CountUsers}
	figured, err := b.source.Figured()
	if err != nil {
		return nil, err
	}
	byID := make(map[string]statistics.Total, len(b.pois))
	for i, poi := range b.pois {
		byID[poi.ID] = totals[i].Total
	}
	figured.Rescale(b.pois, byID, defaults)
	for i, poi := range b.pois {
		total := totals[i]
		if !statistics.Plannable(poi, total.Total, b.Settings.DefaultVisit) {
			continue
		}
		if total.Visits > 0 {
			b.Summary.POIs++
			categories[poi.Category] = true
		}
		stats := statistics.Of(poi, total.Total, statistics.Total{}, defaults)
		if err := b.out.AddPOIStats(derived.POIStats{
			POI: poi.ID, Popularity: stats.Popularity, MeanSeconds: stats.MeanVisit, Class: stats.Class().Name, Visits: total.Visits, Photos: total.photos,
			Assumed: statistics.AssumedOf(poi, total.Total, defaults),
		}); err != nil {
			return nil, err
		}
		means[i] = stats.MeanVisit
		b.PlannablePOIs++
	}
	delete(categories, "")
	b.Summary.Categories = len(categories)
	return means, nil
}
