//go:build unix

package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tourkit/geo/transit"
	"tourkit/internal/measure"
)

const peerPackage, peerVersion = "raptor-journey-planner", "5.0.1"

//go:embed peer.mjs
var peerScript []byte

// job is as peer.mjs describes it.
type job struct {
	Date    int          `json:"date"`
	Runs    [][]peerCall `json:"runs"`
	Queries []query      `json:"queries"`
	Passes  int          `json:"passes"`
}

type peerCall struct {
	Stop    string `json:"stop"`
	Arrive  int    `json:"arrivalTime"`
	Depart  int    `json:"departureTime"`
	Pickup  bool   `json:"pickUp"`
	DropOff bool   `json:"dropOff"`
}

func newJob(date transit.Date, queries []query, passes int) job {
	number, _ := strconv.Atoi(strings.ReplaceAll(date.String(), "-", ""))
	return job{Date: number, Queries: queries, Passes: passes}
}

func hasFrequencies(feed *transit.Feed) bool {
	return slices.ContainsFunc(feed.Trips, func(trip transit.Trip) bool { return len(trip.Frequencies) > 0 })
}

// peerRuns spells out each run of a frequency.
func peerRuns(feed *transit.Feed) (runs [][]peerCall) {
	for _, trip := range feed.Trips {
		frequencies := trip.Frequencies
		if len(frequencies) == 0 {
			frequencies = []transit.Frequency{{End: 1, Headway: 1}}
		}
		for _, every := range frequencies {
			for start := every.Start; start < every.End; start += every.Headway {
				var run []peerCall
				for _, call := range trip.Calls {
					run = append(run, peerCall{feed.Stops[call.Stop].ID, start + int(call.Arrive), start + int(call.Depart), !call.NoPickup, !call.NoDropOff})
				}
				runs = append(runs, run)
			}
		}
	}
	return runs
}

func (b *bench) timePeer(ctx context.Context, work job, zip string) (t timing, err error) {
	home, err := filepath.Abs(filepath.Join(b.raptor, "node_modules", peerPackage))
	var installed struct{ Version string }
	if manifest, _ := os.ReadFile(filepath.Join(home, "package.json")); err != nil || json.Unmarshal(manifest, &installed) != nil || installed.Version != peerVersion {
		return t, fmt.Errorf("%s does not hold %s@%s", b.raptor, peerPackage, peerVersion)
	}
	script, input := filepath.Join(b.dir, "peer.mjs"), filepath.Join(b.dir, "job.json")
	text, err := json.Marshal(work)
	if err := cmp.Or(err, os.WriteFile(script, peerScript, 0o600), os.WriteFile(input, text, 0o600)); err != nil {
		return t, err
	}
	cost, err := measure.Run(ctx, "node", "-e", fmt.Sprintf(
		`import(%q).then(m => m.timeScans(require(%q), require(%q), require("fs").createReadStream(%q))).then(t => console.log(JSON.stringify(t)))`, script, home, input, zip))
	if err != nil {
		return t, err
	}
	err = json.Unmarshal([]byte(cost.Output), &t)
	return t, err
}
