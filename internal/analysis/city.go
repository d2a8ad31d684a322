// Package analysis computes the figures that describe a city's dataset. It prints nothing.
package analysis

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/survey"
	"tourkit/internal/credit"
	"tourkit/internal/statistics"
	"tourkit/store"
)

// City is the analysis of a dataset that the +Tour paper makes.
type City struct {
	Summary tourkit.CitySummary `json:"summary"`
	Funnel  []Stage             `json:"funnel"`
	// POIs lists those that can be planned, most popular first.
	POIs []POI `json:"pois"`
	// Unvisited lists the others.
	Unvisited []POI `json:"-"`
	// Popularity is scaled to the most popular POI.
	Popularity      Distribution `json:"popularity"`
	MeanVisit       Distribution `json:"mean_visit_s"`
	VisitClasses    []VisitClass `json:"visit_classes"`
	Categories      []Category   `json:"categories"`
	SequenceSeconds Distribution `json:"sequence_duration_s"`
	SequenceVisits  Distribution `json:"sequence_length"`
	Flows           Flows        `json:"flows"`
}

// VisitClass counts the POIs whose mean visit is quick, normal or long, and the visits to them.
type VisitClass struct {
	Name   string `json:"class"`
	Range  string `json:"-"`
	POIs   int    `json:"pois"`
	Visits int    `json:"visits"`
}

// Category is one kind of POI and how much of all the users' interest it draws.
type Category struct {
	Name          string  `json:"category"`
	POIs          int     `json:"pois"`
	Visits        int     `json:"visits"`
	Interest      float64 `json:"interest"`
	InterestShare float64 `json:"interest_share"`
}

// POI is a POI with its statistics.
type POI = survey.POI

// Dataset is a city's analysis, with the build that it describes and whom to credit.
type Dataset struct {
	City    City
	Build   store.Build
	Credits credit.List
}

// Read analyses the city of a snapshot, which must have the build that it needs.
func Read(snapshot *store.Snapshot) (Dataset, error) {
	tx := (*citydb.Tx)(snapshot)
	if _, err := tx.RequireBuild(); err != nil {
		return Dataset{}, err
	}
	figures, err := survey.Read(tx)
	if err != nil {
		return Dataset{}, err
	}
	build, err := snapshot.Build()
	if err != nil {
		return Dataset{}, err
	}
	city := describe(figures)
	if city.Flows, err = readFlows(tx, figures.POIs); err != nil {
		return Dataset{}, err
	}
	sources, err := snapshot.Sources()
	return Dataset{city, build, credit.For(sources...)}, err
}

func describe(figures survey.Survey) City {
	const minute, hour = 60, 3600
	city := City{Summary: figures.Build.Summary, Funnel: funnel(figures), POIs: []POI{}}
	for _, poi := range figures.POIs {
		if poi.VisitClass == "" {
			city.Unvisited = append(city.Unvisited, poi)
		} else {
			city.POIs = append(city.POIs, poi)
		}
	}
	slices.SortStableFunc(city.POIs, func(a, b POI) int { return cmp.Compare(b.Popularity, a.Popularity) })
	var popularity, meanVisit []float64
	for _, poi := range city.POIs {
		popularity = append(popularity, Share(poi.Popularity, city.POIs[0].Popularity))
		meanVisit = append(meanVisit, poi.MeanVisit)
	}
	city.Popularity = Distribute(popularity, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
	city.MeanVisit = Distribute(meanVisit, 15*minute, 30*minute, 45*minute, hour, 90*minute, 2*hour, 3*hour)
	city.VisitClasses = visitClasses(city.POIs)
	city.Categories = categories(city.POIs, figures.Interest)
	city.SequenceSeconds = Distribute(figures.SequenceSeconds, 5*minute, 15*minute, 30*minute, hour, 2*hour, 4*hour, 6*hour, 8*hour)
	city.SequenceVisits = Distribute(figures.SequenceVisits, 1, 2, 3, 4, 5, 6, 8, 10)
	return city
}

// Share is part / whole, or 0 where there is no whole.
func Share[N int | float64](part, whole N) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

func visitClasses(pois []POI) []VisitClass {
	classes := make([]VisitClass, len(statistics.Classes))
	for i, class := range statistics.Classes {
		classes[i] = VisitClass{Name: class.Name, Range: class.Range}
		for _, poi := range pois {
			if poi.VisitClass == classes[i].Name {
				classes[i].POIs++
				classes[i].Visits += poi.Visits
			}
		}
	}
	return classes
}

// categories lists the POIs' categories, those that draw most interest first.
func categories(pois []POI, interest map[string]float64) []Category {
	list, index, total := []Category{}, map[string]int{}, 0.0
	for _, poi := range pois {
		i, listed := index[poi.Category]
		if !listed {
			i = len(list)
			index[poi.Category] = i
			list = append(list, Category{Name: poi.Category, Interest: interest[poi.Category]})
			total += list[i].Interest
		}
		list[i].POIs++
		list[i].Visits += poi.Visits
	}
	for i := range list {
		list[i].InterestShare = Share(list[i].Interest, total)
	}
	slices.SortStableFunc(list, func(a, b Category) int {
		return cmp.Or(cmp.Compare(b.Interest, a.Interest), cmp.Compare(b.POIs, a.POIs))
	})
	return list
}

// Label is the category's name, or a phrase for the POIs that have none.
func (c Category) Label() string { return cmp.Or(c.Name, "No category") }
