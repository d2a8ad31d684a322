//go:build unix

package programtest

import (
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"tourkit/fixtures/standin"
)

func TestCrawlFlickrSurvivesKills(t *testing.T) {
	crawlWithKills(t, "tourkit", "flickr", 5000, 6)
}

func TestCrawlCommonsSurvivesKills(t *testing.T) {
	crawlWithKills(t, "tourkit", "commons", 1500, 6)
}

// BenchmarkCrawlFlickrWithKills reports the largest memory of any process, unbroken or killed.
func BenchmarkCrawlFlickrWithKills(b *testing.B) {
	program := filepath.Join(b.TempDir(), "tourkit")
	if output, err := exec.Command("go", "build", "-o", program, "tourkit/cmd/tourkit").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	for b.Loop() {
		kills, peakKB := crawlWithKills(b, program, "flickr", 100_000, 30)
		b.ReportMetric(float64(kills), "kills")
		b.ReportMetric(float64(peakKB)/1024, "peak-MB")
	}
}

// crawlWithKills compares an unbroken crawl with one whose every run is killed
// shortly after one of its first few requests, until a run reaches the end.
func crawlWithKills(tb testing.TB, program, what string, photos, requestsARun int) (kills int, peakKB int64) {
	r := newCrawlRig(tb)
	r.Photos, r.Flickr = standin.Scatter(photos+photos/100), standin.FlickrQuirks{Skew: -0.2, Overlap: 5}
	for i := range photos / 100 {
		r.Photos[i*100].Override = map[string]string{"datetakenunknown": "1", "DateTimeOriginal": `"2015"`}
	}
	var (
		running   atomic.Pointer[os.Process]
		untilKill atomic.Int64
		peak      atomic.Int64
	)
	r.Inject(func(standin.Call) http.HandlerFunc {
		// The process waits on the real clock, which the stand-ins' limits cannot see.
		r.Clock.Advance(10 * time.Second)
		if process := running.Load(); process != nil {
			peak.Store(max(peak.Load(), highWaterKB(process.Pid)))
			if untilKill.Add(-1) == 0 {
				time.AfterFunc(rand.N(30*time.Millisecond), func() { _ = process.Kill() })
			}
		}
		return nil
	})
	finished := func(killAfter int) bool {
		process := r.process(program, what)
		untilKill.Store(int64(killAfter))
		if err := process.Start(); err != nil {
			tb.Fatal(err)
		}
		running.Store(process.Process)
		if err := process.Wait(); err != nil && process.ProcessState.Exited() {
			tb.Fatal(err)
		}
		return process.ProcessState.Success()
	}
	finished(0)
	r.holds(crawledPhotoCount, strconv.Itoa(photos))
	wantPhotos, wantRejects := r.rows(crawledPhotoRows), r.rows(crawledRejectRows)

	r.db = filepath.Join(tb.TempDir(), "killed.db")
	for !finished(2 + rand.IntN(requestsARun)) {
		kills++
	}
	if kills == 0 {
		tb.Error("no run was killed")
	}
	r.holds(`PRAGMA integrity_check`, "ok")
	r.holds(crawledPhotoRows, wantPhotos...)
	r.holds(crawledRejectRows, wantRejects...)
	return kills, peak.Load()
}

var highWater = regexp.MustCompile(`VmHWM:\s*(\d+)`)

// highWaterKB is a process's peak memory so far, or 0 off Linux. The figure that
// wait gives would include this process's own memory at the fork.
func highWaterKB(pid int) (kb int64) {
	status, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/status")
	if match := highWater.FindSubmatch(status); match != nil {
		kb, _ = strconv.ParseInt(string(match[1]), 10, 64)
	}
	return kb
}
