package servecmd_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
)

// serveExtract runs the program itself, on an extract of OpenStreetMap, so that its memory is its own.
func serveExtract(b *testing.B, city string) *rig {
	extract, dir := shareddata.Path(b, "osm", city+".osm.pbf"), b.TempDir()
	db := filepath.Join(dir, city+".db")
	run(b, "import", "osm", extract, "--db", db)
	b.Chdir("../../../..") // where the program is built from
	server := exec.CommandContext(b.Context(), must(measure.BuildTourkit(b.Context(), dir)), "serve", "--db", db, "--listen", "127.0.0.1:0")
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGTERM) }
	stdout := must(server.StdoutPipe())
	must(0, server.Start())
	b.Cleanup(func() { _ = server.Wait() }) // its error is the cancellation
	r := &rig{t: b, client: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 256}, Timeout: time.Minute}}
	r.connect(stdout)
	return r
}

// visitors gives requests for four hours, each from a hotel of its own near a POI and back, on a day of one week.
func visitors(r *rig, city, route string) func() *http.Request {
	pois, random := decode[poiList](r.t, r.get("/v1/cities/"+city+"/pois"), http.StatusOK).POIs, rand.New(rand.NewPCG(1, 2))
	var turn sync.Mutex
	return func() *http.Request {
		turn.Lock()
		defer turn.Unlock()
		near := pois[random.IntN(len(pois))]
		hotel := fmt.Sprintf("%.6f,%.6f", near.Lat+(random.Float64()-0.5)/500, near.Lon+(random.Float64()-0.5)/300)
		body := fmt.Sprintf(`{"budget": "4h", "date": "2027-05-%d", "start": "%d:00", "origin": %q, "destination": %[3]q}`, 10+random.IntN(7), 9+random.IntN(5), hotel)
		return r.request(r.t.Context(), http.MethodPost, "/v1/cities/"+city+"/"+route, body)
	}
}

func milliseconds(times []time.Duration, quantile float64) float64 {
	slices.Sort(times)
	return times[int(quantile*float64(len(times)-1))].Seconds() * 1000
}

// BenchmarkFourHourPlans sends one request at a time. Run it with -benchtime 101x.
func BenchmarkFourHourPlans(b *testing.B) {
	for _, city := range []string{"munich", "oslo"} {
		b.Run(city, func(b *testing.B) {
			r := serveExtract(b, city)
			for _, route := range []string{"plans", "best-days"} {
				b.Run(route, func(b *testing.B) {
					next, cpu := visitors(r, city, route), r.metric("process_cpu_seconds_total")
					var times []time.Duration
					for b.Loop() {
						began := time.Now()
						if got := must(r.try(next())); got.status != http.StatusOK && got.status != http.StatusConflict {
							b.Fatalf("%s", got.body)
						}
						times = append(times, time.Since(began))
					}
					b.ReportMetric(milliseconds(times, 0.5), "median-ms")
					b.ReportMetric(milliseconds(times, 0.95), "p95-ms")
					b.ReportMetric(1000*(r.metric("process_cpu_seconds_total")-cpu)/float64(len(times)), "mean-cpu-ms")
				})
			}
		})
	}
}

// capacity is the requests a second that are answered while every core has one.
func capacity(r *rig, next func() *http.Request) float64 {
	var answered atomic.Int64
	var clients sync.WaitGroup
	began := time.Now()
	for range runtime.GOMAXPROCS(0) {
		clients.Go(func() {
			for time.Since(began) < 4*time.Second {
				must(r.try(next()))
				answered.Add(1)
			}
		})
	}
	clients.Wait()
	return float64(answered.Load()) / time.Since(began).Seconds()
}

// BenchmarkTenTimesTheLoad sends ten times what the server can carry, whether or not it answers. Each
// iteration is a second of that, so -benchtime 60x is a minute.
func BenchmarkTenTimesTheLoad(b *testing.B) {
	r := serveExtract(b, "munich")
	next := visitors(r, "munich", "plans")
	carried := capacity(r, next)
	var answered, refused atomic.Int64
	var clients sync.WaitGroup
	var megabytes []float64
	var health []time.Duration
	send := func() {
		switch got, err := r.try(next()); {
		case err == nil && (got.status == http.StatusOK || got.status == http.StatusConflict):
			answered.Add(1)
		case err == nil && got.status == http.StatusServiceUnavailable && got.header.Get("Retry-After") != "":
			refused.Add(1)
		default:
			b.Errorf("got %d %s, %v", got.status, got.body, err)
		}
	}
	for each := int(10*carried) + 1; b.Loop(); {
		began := time.Now()
		for i := range each {
			time.Sleep(time.Until(began.Add(time.Second * time.Duration(i) / time.Duration(each))))
			clients.Go(send)
		}
		began = time.Now()
		if got := r.get("/healthz"); got.status != http.StatusOK {
			b.Errorf("/healthz gives %d", got.status)
		}
		health, megabytes = append(health, time.Since(began)), append(megabytes, r.metric("process_resident_memory_bytes")/1e6)
	}
	ended, seconds := time.Now(), float64(len(health))
	clients.Wait()
	if got := must(r.try(next())); got.status == http.StatusServiceUnavailable {
		b.Error("the server is still busy")
	}
	b.ReportMetric(time.Since(ended).Seconds()*1000, "recovery-ms")
	b.ReportMetric(carried, "carried/s")
	b.ReportMetric(float64(answered.Load())/seconds, "answered/s")
	b.ReportMetric(float64(refused.Load())/seconds, "refused/s")
	b.ReportMetric(milliseconds(health, 1), "worst-healthz-ms")
	b.ReportMetric(slices.Max(megabytes[:(len(megabytes)+1)/2]), "first-half-peak-MB")
	b.ReportMetric(slices.Max(megabytes[len(megabytes)/2:]), "second-half-peak-MB")
}
