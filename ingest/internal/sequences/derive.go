package sequences

import (
	"tourkit"
	"tourkit/internal/citydb"
)

// poiTotal sums one POI's valid visits.
type poiTotal struct {
	visits, photos int
	seconds        int64
}

// derive stores the sequences and the statistics. Interests need each POI's mean
// visit, so they take a second pass.
func (b *builder) derive(all *outings) error {
	judge := b.newJudge(all.visits)
	totals, err := b.count(all, judge)
	if err != nil {
		return err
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
	for _, reason := range reasons[:valid] {
		b.Dropped = append(b.Dropped, tourkit.Dropped{Reason: reason})
	}
	totals := make([]poiTotal, len(b.pois))
	var user string
	return totals, all.each(b.ctx, func(o *outing) error {
		b.Summary.Sequences++
		if verdict := judge.verdict(o); verdict != valid {
			b.Dropped[verdict].Sequences++
			b.Dropped[verdict].Photos += o.photos()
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
			total.visits++
			total.photos += v.photos
			total.seconds += v.seconds()
		}
		return nil
	})
}

// storePOIStats gives each POI's mean visit, in seconds.
func (b *builder) storePOIStats(totals []poiTotal) ([]float64, error) {
	means, categories := make([]float64, len(b.pois)), map[string]bool{}
	for i, poi := range b.pois {
		if totals[i].visits > 0 {
			b.Summary.POIs++
			categories[poi.Category] = true
		} else if poi.Popularity == nil && poi.VisitMinutes == nil && b.Settings.DefaultVisit == 0 {
			continue
		}
		stats := statsOf(poi, totals[i], b.Settings.DefaultVisit)
		if err := b.out.AddPOIStats(stats); err != nil {
			return nil, err
		}
		means[i] = stats.MeanSeconds
		b.PlannablePOIs++
	}
	delete(categories, "")
	b.Summary.Categories = len(categories)
	return means, nil
}

func statsOf(poi tourkit.POI, total poiTotal, defaultVisit int) citydb.POIStats {
	stats := citydb.POIStats{POI: poi.ID, Popularity: 1, MeanSeconds: float64(defaultVisit), Visits: total.visits, Photos: total.photos}
	if total.visits > 0 {
		stats.Popularity, stats.MeanSeconds = float64(total.visits), float64(total.seconds)/float64(total.visits)
	}
	if poi.Popularity != nil {
		stats.Popularity = *poi.Popularity
	}
	if poi.VisitMinutes != nil {
		stats.MeanSeconds = *poi.VisitMinutes * 60
	}
	switch {
	case stats.MeanSeconds <= 30*60:
		stats.Class = "quick"
	case stats.MeanSeconds <= 60*60:
		stats.Class = "normal"
	default:
		stats.Class = "long"
	}
	return stats
}
