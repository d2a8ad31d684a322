package ingest

import (
	"context"
	"errors"
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/draft"
	"tourkit/store"
	"tourkit/store/checks"
)

// RefreshOptions are those of a refresh's crawls, with an ear for each step as it ends.
type RefreshOptions struct {
	CrawlOptions
	// Any of these may be nil.
	Extracted    func(*OSMResult)
	Imported     func(ImportResult)
	Crawled      func(CrawlResult)
	FeedImported func(FeedResult)
	// Accept applies a refresh that the city's [Guard] would refuse.
	Accept bool
}

// RefreshResult says what each step of a refresh did.
type RefreshResult struct {
	DB string `json:"db"`
	// Complete is false where a step failed, or a crawl has more to ask for.
	Complete bool           `json:"complete"`
	Imports  []ImportResult `json:"imports"`
	Crawls   []CrawlResult  `json:"crawls"`
	// OSM is nil where no extract was imported.
	OSM *OSMResult `json:"osm,omitempty"`
	// Feeds lists the timetables that were imported.
	Feeds []FeedResult `json:"feeds,omitempty"`
	// Build is nil where there was none.
	Build    *BuildResult `json:"build"`
	Failures []string     `json:"failures"`
	// Losses lists those that pass the guard's limit, or else [DefaultMaxLoss].
	Losses []Loss `json:"losses,omitempty"`
	// Checks is nil where none ran.
	Checks *checks.Result `json:"checks,omitempty"`
	// Applied is false where the steps changed only a draft, and Refused is set where that is the guard's doing.
	Applied bool `json:"applied"`
	Refused bool `json:"refused"`
	// Draft is the path of the refused city's database.
	Draft string `json:"draft,omitempty"`
}

// Refresh imports and crawls every source of a city, and then builds it.
//
// It goes on past a step that fails, since one service's outage should not leave
// the rest of a city out of date, or unbuilt. The error then joins those of all
// failed steps. The result is nil only where bad options, or a missing key or extract,
// stopped it before any step. A city with a [Guard] changes at one moment or not at all.
func Refresh(ctx context.Context, db *store.DB, city *CityFile, options RefreshOptions) (*RefreshResult, error) {
	if err := (*citydb.DB)(db).RequireOpen(); err != nil {
		return nil, err
	}
	if city == nil {
		return nil, &tourkit.SettingError{Cause: "there is no city file", Remedy: "read one first"}
	}
	if err := city.Guard.validate(); err != nil {
		return nil, err
	}
	crawlers, err := prepareAll(city.Crawls, options.CrawlOptions)
	if err != nil {
		return nil, err
	}
	if err := city.MissingExtract(); err != nil {
		return nil, err
	}
	for _, c := range crawlers {
		if err := c.link().requireKey(); err != nil {
			return nil, err
		}
	}
	r := &refresh{db: db, city: city, crawlers: crawlers, options: options, RefreshResult: &RefreshResult{
		DB: db.Path(), Complete: true, Imports: []ImportResult{}, Crawls: []CrawlResult{}, Failures: []string{},
	}}
	if city.Guard != nil || draft.Exists(tables(db)) {
		r.runOnDraft(ctx)
	} else {
		r.run(ctx)
		r.Applied = true
	}
	for i := 0; i < len(r.Losses) && r.Applied; i++ {
		options.warn("the refresh took from the city " + r.Losses[i].String())
	}
	return r.RefreshResult, errors.Join(append(r.errs, ctx.Err())...)
}

// refresh is a refresh under way.
type refresh struct {
	*RefreshResult
	// db is the draft's, where there is one.
	db       *store.DB
	draft    *draft.Draft
	city     *CityFile
	crawlers []crawler
	options  RefreshOptions
	errs     []error
	// measured is set once Losses holds.
	measured bool
}

// run takes every step, and measures what they took from the city.
func (r *refresh) run(ctx context.Context) {
	before, err := takeInventory(ctx, r.db)
	if !r.succeeded(err) {
		return
	}
	defer r.measureLosses(ctx, before)
	r.importAll(ctx, kindDataset)
	for _, kind := range loadOrder {
		if kind == tourkit.KindTravel && r.waitsForPOIs(ctx) {
			return
		}
		r.importAll(ctx, string(kind))
		if kind == tourkit.KindTravel && !r.readyForMatrix(ctx, before) {
			break
		}
		if r.crawlAll(ctx, kind); kind == tourkit.KindPOIs {
			r.importExtract(ctx)
			r.importAll(ctx, kindPopularity)
			r.importFeeds(ctx)
		}
	}
	// The build routes the POIs again, and would repeat what the extract's import said of them.
	observer := r.options.Observer
	observer.Warn = func(message string) {
		if r.OSM == nil || !slices.Contains(r.OSM.Warnings, message) {
			r.options.warn(message)
		}
	}
	if r.Build, err = Build(ctx, r.db, r.city.Build, observer); r.succeeded(err) {
		r.succeeded(r.recordChecks(ctx))
	}
}

// waitsForPOIs reports whether the city has none because a step did not finish.
func (r *refresh) waitsForPOIs(ctx context.Context) (waits bool) {
	if r.Complete {
		return false
	}
	err := tables(r.db).Read(ctx, func(tx *citydb.Tx) error {
		pois, err := tx.POIs()
		waits = len(pois) == 0
		return err
	})
	if r.succeeded(err) && waits {
		r.options.warn("the city has no POIs yet, so its travel times and its build are left for the next refresh")
	}
	return waits
}

func (r *refresh) succeeded(err error) bool {
	if err != nil {
		r.Complete, r.errs, r.Failures = false, append(r.errs, err), append(r.Failures, err.Error())
	}
	return err == nil
}

func (r *refresh) importAll(ctx context.Context, kind string) {
	for _, set := range r.city.Imports {
		if set.Kind != kind {
			continue
		}
		set.Options.Observer = r.options.Observer
		results, err := set.load(ctx, r.db)
		r.succeeded(err)
		for _, result := range results {
			if r.Imports = append(r.Imports, result); r.options.Imported != nil {
				r.options.Imported(result)
			}
		}
	}
}

func (s FileSet) load(ctx context.Context, db *store.DB) ([]ImportResult, error) {
	if s.Kind == kindDataset && len(s.Paths) == 1 {
		dataset, err := FindDataset(s.Paths[0], s.City, s.Options.Observer)
		if err != nil {
			return nil, err
		}
		return ImportDataset(ctx, db, dataset, s.Options)
	}
	inputs := make([]File, len(s.Paths))
	for i, path := range s.Paths {
		inputs[i].Path = path
	}
	var result ImportResult
	var err error
	if s.Kind == kindPopularity {
		result, err = ImportPopularity(ctx, db, inputs, s.Options)
	} else {
		result, err = Import(ctx, db, tourkit.Kind(s.Kind), inputs, s.Options)
	}
	if err != nil {
		return nil, err
	}
	return []ImportResult{result}, nil
}

func (r *refresh) crawlAll(ctx context.Context, kind tourkit.Kind) {
	for _, c := range r.crawlers {
		if c.link().kind != kind {
			continue
		}
		result, err := crawl(ctx, r.db, c)
		if r.succeeded(err); result == nil {
			continue
		}
		r.Crawls, r.Complete = append(r.Crawls, result), r.Complete && result.Totals().Complete
		if r.options.Crawled != nil {
			r.options.Crawled(result)
		}
	}
}
