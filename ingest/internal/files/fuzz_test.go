package files_test

import (
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/travel"
	"tourkit/internal/citydb"
)

// FuzzRows reads any text as each kind of file. Whatever is accepted must be sound.
func FuzzRows(f *testing.F) {
	for _, seed := range []string{
		"id;name;lat;lon;popularity;visit\n;;°;°;-;min\n1;Caf%C3%A9;51°30'N;0,1W;1.234;1:30",
		"id,owner,date,time,wkt,poi\n7.0,a,01/02/2024,9:30,POINT(0 51),\n8,b,41471.5,,,1\n9,b,13/1/24,,,2",
		"min,1,2\n1,0,\"1,500\"\n2,5 km,", "from;to;cost;distance\n1;2;1 234,5;2km",
		`{"id":1,"date_taken":"2013:07:16 21:51:25","geo":[{"latitude":"51500000","longitude":"-100000"}]}`,
		`[{"id":"t","budget_s":90,"interests":{"a":1},"apps":["x"],"origin":{"lat":1,"lon":2},"start":0.4,"date":45000,"avoid":[1]}]`,
		filestest.YFCCRow(25, "-0.1", "51.5", "0"),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		sound := func(ok bool) string {
			if !ok {
				t.Error("an unsound row was accepted")
			}
			return ""
		}
		filestest.Transcript(t, pois.Kind(nil), filestest.Source(content), reader.Options{}, func(p tourkit.POI) string {
			return sound(p.ID != "" && p.Location.Valid() && p.Location != geo.Point{} && (p.Popularity == nil || *p.Popularity >= 0) && (p.VisitMinutes == nil || *p.VisitMinutes >= 0))
		})
		filestest.Transcript(t, photos.Kind(filestest.London, reader.Options{}), filestest.Source(content), reader.Options{}, func(p tourkit.Photo) string {
			return sound(p.ID != "" && p.UserID != "" && p.Location.Valid() && (p.Located || filestest.London.ByID[p.POI] != nil) && p.Accuracy >= 0 && p.Accuracy <= 16)
		})
		filestest.Transcript(t, travel.Kind(filestest.London, ""), filestest.Source(content), reader.Options{}, func(trip citydb.Trip) string {
			return sound(trip.From != trip.To && filestest.London.ByID[trip.From] != nil && filestest.London.ByID[trip.To] != nil && trip.Seconds >= 0 && trip.Seconds <= travel.MaxTrip)
		})
		cohort, _ := files.ReadCohort(t.Context(), filestest.Source(content), reader.Options{})
		for _, tourist := range cohort.Tourists {
			sound(tourist.ID != "" && tourist.Budget >= 0 && tourist.Budget <= tourkit.MaxBudget && (tourist.Start == nil || (*tourist.Start >= 0 && *tourist.Start < celltext.Day)))
		}
	})
}
