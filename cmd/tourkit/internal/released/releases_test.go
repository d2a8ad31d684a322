package released

import "slices"

// release is a commit whose promises are recorded in testdata.
type release struct {
	commit string
	format int // of its databases
	// loads and runs are the steps that its database has beyond the first release's, before and after the build.
	loads, runs []string
	// read does all that stores nothing, and checks the answers against what the release stored.
	read        func(r *rig, path string)
	calls       []jsonCalls
	csvCommands []string
}

const tripPlan = "plan --budget 3h --days 2 --date 2027-05-14 --holiday 2027-05-15 --start 10:45 --break 30m@12:00-13:00" +
	" --must-visit keep --origin 51.5,-0.101 --destination 51.504,-0.105"

var (
	first = release{
		commit: "53a2e0d", format: 1,
		read:        (*rig).readFirstCity,
		calls:       firstCalls,
		csvCommands: []string{"export", "evaluate --tourists 3"},
	}
	second = release{
		commit: "89b7722", format: 2,
		loads: []string{
			"purge --source google",
			"import osm town.osm",
			"import popularity figures.csv",
			"import pois limits.csv",
			"crawl commons $SERVICES --bbox $BOX",
		},
		runs: []string{
			tripPlan + " --store",
			"solve --cohort parties.csv",
			"simulate --run 5 --stray 0,1 --repeats 2",
		},
		read:        (*rig).readSecondCity,
		calls:       slices.Concat(firstCalls, secondCalls),
		csvCommands: []string{"export", "evaluate --tourists 3", "evaluate --protocol trips"},
	}
	releases = []release{first, second}
)
