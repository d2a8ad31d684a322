package programtest

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"tourkit/fixtures/standin"
	"tourkit/ingest"
)

const crawledTripRows = `SELECT from_poi, to_poi, duration_s FROM travel_times ORDER BY 1, 2`

func newMatrixRig(t *testing.T, pois int) *crawlRig {
	r := newCrawlRig(t)
	r.Places = standin.Museums(pois)
	r.crawl(exitDone, "places", "--limit", "500")
	return r
}

// trueWalks is what [crawledTripRows] should give.
func (r *crawlRig) trueWalks() []string {
	var rows []string
	for _, from := range r.Places {
		for _, to := range r.Places {
			seconds := fmt.Sprint(standin.Seconds(from.Location, to.Location, standin.WalkSpeed))
			if from.Unreachable || to.Unreachable {
				seconds = "<nil>"
			}
			if from.Number != to.Number {
				rows = append(rows, from.GoogleID()+" "+to.GoogleID()+" "+seconds)
			}
		}
	}
	return rows
}

func (r *crawlRig) billed() (elements int) {
	for _, call := range r.Calls() {
		elements += call.Elements
	}
	return elements
}

// The stand-ins refuse a request past their limits.
func TestCrawlMatrixGetsEveryPairAsForecast(t *testing.T) {
	t.Parallel()
	for source, pois := range map[string]int{"google": 60, "google-legacy": 31, "osrm": 101} {
		r := newMatrixRig(t, pois)
		r.Places[2].Unreachable = true
		before := len(r.Calls())
		r.crawl(exitDone, "matrix", "--source", source, "--dry-run", "--json")
		expected := crawlOutput[ingest.Estimate](r)
		r.crawl(exitDone, "matrix", "--source", source)
		r.says("no route leads from Synthetic Sight 3")
		r.omits("rate limited")
		r.holds(crawledTripRows, r.trueWalks()...)
		if expected.Elements != r.billed() || (expected.Billable == expected.Elements) == (source == "osrm") {
			t.Errorf("%s: expected %+v, but %d elements were asked for", source, expected, r.billed())
		}
		r.crawl(exitDone, "matrix", "--source", source)
		r.called(before + expected.Requests)
	}
}

func TestCrawlMatrixDetectsAFailedCell(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 30)
	r.Google = standin.GoogleQuirks{OmitZeros: true, FailedCell: func(from, to standin.Place) bool { return from.Number == 1 && to.Number == 3 }}
	r.crawl(exitFailed, "matrix")
	r.says("failed to answer for 1 pair", "869 walking times added")
	r.holds(crawledTripRows, slices.Delete(r.trueWalks(), 1, 2)...)
	r.holds(crawledRejectRows, "walking from ChIJ00001 to ChIJ00003 status 13: Internal error.")

	r.Google.FailedCell = nil
	r.crawl(exitDone, "matrix")
	r.says("in 1 request of 1 element")
	r.holds(crawledTripRows, r.trueWalks()...)
	r.holds(crawledRejectRows)
}

func TestCrawlMatrixNeverReadsAnErrorAsACell(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 3)
	const denied = `{"error":{"code":403,"status":"PERMISSION_DENIED","message":"Not enabled.","details":[{"reason":"SERVICE_DISABLED"}]}}`
	for _, fault := range []http.HandlerFunc{
		standin.Answer(403, denied), standin.Answer(403, "["+denied+"]"),
		standin.Answer(200, `[{"destinationIndex":1,"condition":"ROUTE_EXISTS","duration":"5s"},`+denied+"]"),
	} {
		r.Inject(standin.First(fault))
		r.crawl(exitFailed, "matrix")
		r.says("Not enabled (PERMISSION_DENIED, SERVICE_DISABLED)")
		r.holds(crawledTripRows)
	}
}

func TestCrawlMatrixAsksOnlyForWhatIsMissingOrEstimated(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 20)
	r.crawl(exitDone, "matrix")
	r.rows(`UPDATE travel_times SET estimated = 1, duration_s = 1 WHERE from_poi = 'ChIJ00002' AND to_poi = 'ChIJ00007'`)
	r.Places = standin.Museums(21)
	r.crawl(exitDone, "places")
	r.crawl(exitDone, "matrix")
	r.says("41 walking times added for 21 POIs, in 3 requests of 41 elements")
	r.holds(crawledTripRows, r.trueWalks()...)
}

func TestCrawlMatrixChangesModeOnlyOnceComplete(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 12)
	r.crawl(exitDone, "matrix")
	r.crawl(exitDone, "matrix", "--source", "google-legacy", "--mode", "driving", "--max-requests", "1")
	r.says("Plans use walking times until")
	r.holds(`SELECT travel_mode FROM city`, "walking")
	r.finishInSteps("matrix", "--source", "google-legacy", "--mode", "driving")
	r.holds(`SELECT mode, count(*) FROM travel_times, city WHERE mode = travel_mode`, "driving 132")
	r.holds(`SELECT duration_s FROM travel_times WHERE mode = 'driving' ORDER BY from_poi, to_poi LIMIT 1`,
		fmt.Sprint(standin.Seconds(r.Places[0].Location, r.Places[1].Location, standin.DriveSpeed)))

	r.crawl(exitDone, "matrix", "--mode", "transit")
	r.crawl(exitDone, "matrix")
	r.says("no pair of the 12 POIs lacks a walking time")
	r.holds(`SELECT travel_mode FROM city`, "walking")
}

func TestCrawlMatrixDistrustsAPointFarFromAnyRoad(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 3)
	r.Places[0].Offshore = true
	r.crawl(exitDone, "matrix", "--source", "osrm")
	r.holds(`SELECT count(*), count(duration_s) FROM travel_times`, "6 2")
}

func TestCrawlMatrixNeedsPOIs(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.crawl(exitFailed, "matrix", "--source", "osrm")
	r.says("has no POIs")
}
