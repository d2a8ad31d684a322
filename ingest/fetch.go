package ingest

import (
	"cmp"
	"context"

	"tourkit/ingest/internal/published"
	"tourkit/ingest/internal/web"
	"tourkit/store"
)

// PublishedCities lists the cities that were published with the +Tour paper.
func PublishedCities() []string { return published.Cities() }

// FindPublishedCity gives the city that typed names, whatever its case and spaces.
func FindPublishedCity(typed string) (string, error) {
	city, err := published.Find(typed)
	return city, badSetting(err)
}

// FetchOptions say where a published city comes from.
type FetchOptions struct {
	Observer
	// BaseURL names a mirror that holds a folder for each city.
	BaseURL string
}

// FetchResult says what a fetch imported and built.
type FetchResult struct {
	City    string         `json:"city"`
	Imports []ImportResult `json:"imports"`
	Build   *BuildResult   `json:"build"`
}

// Fetch downloads a published city, imports it, and builds it with the default
// settings. Nothing is stored unless all its files arrive and can be read.
func Fetch(ctx context.Context, db *store.DB, city string, options FetchOptions) (result FetchResult, err error) {
	if result.City, err = FindPublishedCity(city); err != nil {
		return result, err
	}
	base, err := web.ParseBase(cmp.Or(options.BaseURL, published.BaseURL))
	if err != nil {
		return result, badSetting(err)
	}
	dataset, err := published.Download(ctx, web.New(web.Options{Service: "the server", Notify: options.Warn, Spell: options.Spell}), base, result.City)
	if err != nil {
		return result, err
	}
	if result.Imports, err = ImportDataset(ctx, db, newDataset(dataset), ImportOptions{Observer: options.Observer}); err != nil {
		return result, err
	}
	result.Build, err = Build(ctx, db, DefaultBuildSettings(), options.Observer)
	return result, err
}
