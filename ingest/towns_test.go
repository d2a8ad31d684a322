package ingest_test

import (
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/hours"
	"tourkit/internal/shareddata"
	"tourkit/solve"
)

// hotels has a central one in each town of sights.csv.
var hotels = map[string]geo.Point{
	"munich": {Lat: 48.1402, Lon: 11.57}, "oslo": {Lat: 59.913, Lon: 10.742}, "monaco": {Lat: 43.737, Lon: 7.4215},
	"helsinki": {Lat: 60.169, Lon: 24.945}, "malta": {Lat: 35.8975, Lon: 14.5125}, "aachen": {Lat: 50.7765, Lon: 6.087},
	"laspalmas": {Lat: 28.1065, Lon: -15.4165}, "petersburg": {Lat: 59.936, Lon: 30.32},
}

func realTown(t testing.TB, name string) *tourkit.City {
	var options ingest.OSMOptions
	if name == "malta" {
		options.Box = &geo.Box{West: 14.5, South: 35.889, East: 14.522, North: 35.904}
	}
	city, _ := cityOf(t, ingest.File{}, realFile(t, name+".osm.pbf"), options)
	return city
}

func TestTownsHaveTheSightsThatTravelPagesName(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(shareddata.Path(t, "osm", "sights.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	// Each of these is a part of another sight, and finds it by name.
	parts := map[string]string{"petersburg": "Зимний дворец", "munich": "Prunkhof"}
	named, kept, top := 0, 0, 0
	for town := range hotels {
		pois := realTown(t, town).POIs
		slices.SortStableFunc(pois, func(a, b tourkit.POI) int { return int(100*b.AssumedPopularity) - int(100*a.AssumedPopularity) })
		for _, row := range rows[1:] {
			if row[0] != town || row[3] == "1" {
				continue
			}
			rank := slices.IndexFunc(pois, func(p tourkit.POI) bool { return slices.Contains(strings.Fields(row[2]), p.ID) })
			if named++; rank >= 0 {
				kept++
			}
			if rank >= 0 && rank < 20 {
				top++
			}
		}
		found := parts[town] == ""
		for _, poi := range pois {
			found = found || slices.Contains(poi.Details.Names, tourkit.Name{Text: parts[town]})
			_, err := hours.Parse(poi.AssumedOpeningHours)
			if indoors := slices.Contains([]string{"Museum", "Religious", "Zoo"}, poi.Category); err != nil || indoors && poi.OpeningHours+poi.AssumedOpeningHours == "" {
				t.Errorf("%s: %s has the assumed hours %q", town, poi.Name, poi.AssumedOpeningHours)
			}
		}
		if !found {
			t.Errorf("%s: no sight has %s as a part", town, parts[town])
		}
	}
	// The crawl's narrower rules put 42 in the top 20.
	if 10*kept < 9*named || top < 42 {
		t.Errorf("of %d sights, %d are POIs and %d in the top 20", named, kept, top)
	}
}

// BenchmarkDaysInTowns plans a Monday, and three days from a Sunday, in each town. That is too much work for a test.
func BenchmarkDaysInTowns(b *testing.B) {
	for b.Loop() {
		var faults dayFaults
		for town, hotel := range hotels {
			city := realTown(b, town)
			faults.add(b, city, hotel, "2027-05-10", 0)
			faults.add(b, city, hotel, "2027-05-09", 3)
		}
		b.ReportMetric(float64(faults.fiveChurches), "days-of-5-churches")
		b.ReportMetric(float64(faults.apart), "neighbours-apart")
	}
}

func TestDaysInTwoTownsAreOpenVariedAndGathered(t *testing.T) {
	t.Parallel()
	var faults dayFaults
	// With no falloff Aachen's Monday has eight churches, and with no gathering Munich's trip has six pairs apart.
	faults.add(t, realTown(t, "aachen"), hotels["aachen"], "2027-05-10", 0)
	if faults.add(t, realTown(t, "munich"), hotels["munich"], "2027-05-09", 3); faults.fiveChurches > 0 || faults.apart > 3 {
		t.Errorf("got %+v", faults)
	}
}

// dayFaults counts the days with five places of worship, and the pairs of stops within 100 m on different days.
type dayFaults struct{ fiveChurches, apart int }

// add fails on a stop outside its assumed hours.
func (f *dayFaults) add(t testing.TB, city *tourkit.City, hotel geo.Point, date string, days int) {
	tourist := tourkit.Tourist{
		ID: "ana", Budget: 8 * 3600, Start: new(9 * 3600), Date: date, Days: days, Origin: &hotel, Break: &tourkit.Break{Length: 45 * 60, From: 12 * 3600, To: 14 * 3600},
	}
	scenario, _ := solve.NamedScenario("high")
	options := solve.DefaultOptions()
	options.BestOnly, options.LabelCap = true, 400_000
	result, err := solve.Solve(t.Context(), solve.Problem{City: city, Tourists: []tourkit.Tourist{tourist}, Scenario: scenario}, options)
	if err != nil {
		t.Fatal(err)
	}
	var earlier []geo.Point
	for _, day := range result.Tourists {
		var today []geo.Point
		churches := 0
		for _, stop := range day.Stops {
			poi := city.POIs[slices.IndexFunc(city.POIs, func(p tourkit.POI) bool { return p.ID == stop.POI })]
			if poi.AssumedOpeningHours != "" && !stop.HoursAssumed {
				t.Errorf("%s is visited outside its assumed hours on %s", poi.Name, day.Date)
			}
			if today = append(today, poi.Location); poi.Category == "Religious" {
				churches++
			}
			f.apart += len(slices.DeleteFunc(slices.Clone(earlier), func(p geo.Point) bool { return geo.Distance(p, poi.Location) >= 100 }))
		}
		if earlier = append(earlier, today...); churches >= 5 {
			f.fiveChurches++
		}
	}
}
