package programtest

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"tourkit/internal/shareddata"
)

// sweep moves the slider through every length. It times each move that changes the day, from the input to the end of the frame that paints it.
const sweep = `(async () => {
	const slider = document.querySelector("#length"), times = [];
	for (let length = 3600; length <= slider.max; length += Number(slider.step)) {
		const shown = document.querySelector("#timetable li");
		const began = await new Promise((done) => requestAnimationFrame(() => {
			const now = performance.now();
			Object.assign(slider, { value: length }).dispatchEvent(new Event("input"));
			setTimeout(done, 0, now);
		}));
		if (!shown?.isConnected) times.push(String(performance.now() - began));
	}
	return times;
})()`

// BenchmarkSlider should stay within 50 ms, with no request.
func BenchmarkSlider(b *testing.B) {
	for _, city := range []string{"munich", "oslo"} {
		db := filepath.Join(b.TempDir(), city+".db")
		outputOf(b, "import", "osm", shareddata.Path(b, "osm", city+".osm.pbf"), "--db", db)
		server := serveCities(b, "--db", db)
		for _, width := range pageWidths {
			b.Run(fmt.Sprint(city, "/", width), func(b *testing.B) {
				v := newVisitor(startChromium(b), server, width)
				v.load("date=2027-05-14&length=600&lunch=45")
				v.rest()
				requests := v.requests.Load()
				var times []float64
				for b.Loop() {
					for _, text := range v.evaluate(sweep) {
						ms, _ := strconv.ParseFloat(text, 64)
						times = append(times, ms)
					}
				}
				if v.requests.Load() != requests || len(times) == 0 {
					b.Fatalf("the slider made %d requests and %d redraws", v.requests.Load()-requests, len(times))
				}
				slices.Sort(times)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(times[len(times)/2], "median-ms")
				b.ReportMetric(times[len(times)*95/100], "p95-ms")
				b.ReportMetric(times[len(times)-1], "worst-ms")
			})
		}
	}
}
