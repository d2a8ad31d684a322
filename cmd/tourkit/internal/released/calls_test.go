package released

// jsonCalls are the command lines that together bring out one document's optional fields. They run in order.
// city.db is the first release's database, and own.db that of the release under test.
type jsonCalls struct {
	document string
	lines    []string
}

var firstCalls = []jsonCalls{
	{"stats", []string{"stats --db city.db"}},
	{"explain", []string{
		"explain --db city.db --run 1", "explain --db city.db --run 2",
		"explain --db city.db --run 2 --tourist fay", "explain --db city.db --run 2 --tourist gus",
		"explain --db city.db --run 2 --tourist hal", "explain --db city.db --run 2 --tourist eve --poi pier",
		"explain --db city.db --run 2 --tourist eve --poi keep", "explain --db city.db --run 2 --tourist ida --poi keep",
		"explain --db city.db --run 3 --tourist t001 --poi park", "explain --db city.db --run 3 --tourist t001 --poi pier",
	}},
	{"export", []string{"export --db city.db --out day.gpx"}},
	{"geojson", []string{"export --db city.db --run 1", "export --db city.db --run 2"}},
	{"report", []string{"report --db city.db"}},
	{"solve", []string{
		"solve --db city.db --tourists 12 --budget 4h --scenario tight.toml --fronts",
		"solve --db city.db --tourists 30 --pin-ends --no-store",
		"solve --db city.db --tourists 12 --budget 25m --no-store",
		"solve --db city.db --cohort guests.csv --scenario tight.toml --reroute",
		"solve --db city.db --cohort guests.csv --scenario starved.toml",
	}},
	{"plan", []string{
		"plan --db city.db --budget 2h --user ann --fronts",
		"plan --db city.db --budget 4h --date 2025-06-02 --start 09:30 --interests Park=1 --apps MAR --first-poi park --last-poi pier" +
			" --must-visit keep --origin 51.5,-0.101 --destination 51.504,-0.105 --store",
		"plan --db city.db --budget 2h --avoid pier --apps MAR --scenario starved.toml",
	}},
	{"evaluate", []string{
		"evaluate --db city.db --tourists 6 --repeats 2 --budget 3h",
		"evaluate --db city.db --cohort guests.csv --scenario tight.toml --no-store",
	}},
	{"purge --dry-run", []string{"purge --db city.db --source osm --dry-run"}},
	{"purge", []string{"purge --db city.db --source google"}},
	{"import pois", []string{"import pois town/pois.csv --db town.db"}},
	{"import photos", []string{"import photos town/photos.csv --db town.db --bbox $BOX"}},
	{"import travel", []string{"import travel town/travel.csv --db town.db"}},
	{"import dataset", []string{"import dataset town --db dataset.db"}},
	{"build", []string{"build --db town.db --min-visits 99", "build --db town.db"}},
	{"crawl places --dry-run", []string{"crawl places $SERVICES --bbox $BOX --db town.db --dry-run"}},
	{"crawl places", []string{
		"crawl places $SERVICES --bbox $BOX --db town.db --type museum", "crawl places $SERVICES --bbox $BOX --db osm.db --source osm",
	}},
	{"crawl matrix --dry-run", []string{"crawl matrix $SERVICES --db town.db --dry-run"}},
	{"crawl matrix", []string{"crawl matrix $SERVICES --db town.db", "crawl matrix $SERVICES --db osm.db --source osrm"}},
	{"crawl flickr --dry-run", []string{"crawl flickr $SERVICES --bbox $BOX --db town.db --dry-run"}},
	{"crawl flickr", []string{"crawl flickr $SERVICES --bbox $BOX --db town.db --since 2015-01-01 --until 2015-01-20"}},
	{"refresh --dry-run", []string{"refresh town.toml $SERVICES --db refreshed.db --dry-run"}},
	{"refresh", []string{"refresh town.toml $SERVICES --db refreshed.db"}},
	{"fetch --list", []string{"fetch --list"}},
	{"fetch", []string{"fetch perth --base-url $MIRROR --db perth.db"}},
	{"demo", []string{"demo"}},
}

var secondCalls = []jsonCalls{
	{"stats", []string{"stats --db own.db"}},
	{"explain", []string{
		"explain --db own.db --run 4", "explain --db own.db --run 4 --tourist t001-day2 --poi keep",
		"explain --db own.db --run 5", "explain --db own.db --run 5 --poi keep",
		"explain --db own.db --run 5 --tourist ana", "explain --db own.db --run 5 --tourist ben",
		"explain --db own.db --run 5 --tourist cai", "explain --db own.db --run 5 --tourist di --poi keep",
	}},
	{"geojson", []string{"export --db own.db --run 4", "export --db own.db --run 5"}},
	{"simulate", []string{"simulate --db own.db --run 5 --stray 0,1 --repeats 2 --patience 10m"}},
	{"solve", []string{
		"solve --db own.db --cohort parties.csv --fronts",
		"solve --db own.db --tourists 4 --budget 2h --arrivals 10:15 --date 2027-05-14 --model learned",
	}},
	{"plan", []string{tripPlan + " --db own.db --out trip.html", "plan --db own.db --budget 3h --stops 2 --max-travel 1h --model learned"}},
	{"evaluate --protocol trips", []string{"evaluate --db own.db --protocol trips"}},
	{"purge", []string{"purge --db own.db --source osm"}},
	{"import osm", []string{"import osm town.osm --db streets.db", "import osm town.osm --db town.db --streets-only"}},
	{"import popularity", []string{"import popularity figures.csv --db streets.db"}},
	{"import pois", []string{"import pois town/pois.csv --db streets.db"}},
	{"build", []string{"build --db streets.db"}},
	{"crawl commons --dry-run", []string{"crawl commons $SERVICES --bbox $BOX --db streets.db --dry-run"}},
	{"crawl commons", []string{"crawl commons $SERVICES --bbox $BOX --db streets.db"}},
	{"refresh", []string{"refresh streets.toml $SERVICES --db refreshed-streets.db"}},
}
