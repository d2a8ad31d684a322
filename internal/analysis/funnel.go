package analysis

import "tourkit/internal/citydb/survey"

// Stage is what is left after one step from imported photos to valid sequences.
type Stage struct {
	// Name is "imported", "matched", or the dropped_reason that the step applies.
	Name   string `json:"stage"`
	Label  string `json:"-"`
	Photos int    `json:"photos"`
	// Sequences is nil before any is formed.
	Sequences *int `json:"sequences"`
	// Dropped counts the sequences that the step removes.
	Dropped int `json:"dropped_sequences"`
}

// drops are the reasons for dropping a sequence, in the order that they are tried.
var drops = []Stage{
	{Name: "long_span", Label: "By a short-stay user"},
	{Name: "single_photo", Label: "More than one photo"},
	{Name: "zero_duration", Label: "Longer than zero seconds"},
	{Name: "too_long", Label: "Not too long"},
	{Name: "cycle", Label: "No POI visited twice"},
	{Name: "rare_poi", Label: "No rare POI: valid"},
}

func funnel(figures survey.Survey) []Stage {
	var left survey.Tally
	for _, tally := range figures.Outcomes {
		left.Sequences += tally.Sequences
		left.Photos += tally.Photos
	}
	photos := figures.Build.Matching
	stages := []Stage{
		{Name: "imported", Label: "Imported", Photos: photos.Matched + photos.Inaccurate + photos.Unmatched},
		{Name: "matched", Label: "Matched to a POI", Photos: left.Photos, Sequences: new(left.Sequences)},
	}
	for _, stage := range drops {
		if stage.Name == "long_span" && figures.Build.Settings.MaxUserSpan == 0 {
			continue
		}
		dropped := figures.Outcomes[stage.Name]
		left.Sequences -= dropped.Sequences
		left.Photos -= dropped.Photos
		stage.Photos, stage.Sequences, stage.Dropped = left.Photos, new(left.Sequences), dropped.Sequences
		stages = append(stages, stage)
	}
	return stages
}
