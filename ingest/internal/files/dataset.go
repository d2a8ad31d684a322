package files

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// Dataset is one city's files.
type Dataset struct {
	// Provider is recorded as the source of every row, and decides whom to credit.
	Provider string
	// Files has the POIs, and may lack the other kinds.
	Files map[tourkit.Kind]Source
}

// datasetKinds is the order of import: POIs first, since the others name them.
var datasetKinds = []tourkit.Kind{tourkit.KindPOIs, tourkit.KindPhotos, tourkit.KindTravel}

// datasetFiles matches a lower-case file name without its extensions. PersTour's
// names hold a city, as in POI-Toro.csv and costProfCat-ToroPOI-all.csv, and so
// do those of its successors, as in traj-Toro.csv.
var datasetFiles = map[tourkit.Kind]*regexp.Regexp{
	tourkit.KindPOIs:   regexp.MustCompile(`^(?:pois?|poi-([^-]+)(?:-all)?)$`),
	tourkit.KindPhotos: regexp.MustCompile(`^(?:tourists?visits|uservisits|photos|visits|traj|(?:uservisits|traj)-([^-]+)(?:-allpoi|-all)?)$`),
	tourkit.KindTravel: regexp.MustCompile(`^(?:distancematrix|travel|costprofcat-([^-]+?)(?:poi)?(?:-all)?)$`),
}

var dataExtensions = regexp.MustCompile(`\.(csv|tsv|txt|json|jsonl|ndjson|geojson|xlsx|parquet|gpkg|kml|kmz|gpx)(\.(gz|bz2|zip))?$`)

// cityFiles is the names of one city's files, by kind.
type cityFiles map[tourkit.Kind][]string

// FindDataset finds the files of a folder in the +Tour or PersTour layout. The
// city is needed only where the folder has the photos of several.
func FindDataset(folder, city string, spell advice.Speller) (Dataset, error) {
	refuse := func(cause, remedy string) error {
		return &tourkit.InputError{Place: folder, Cause: cause, Remedy: remedy}
	}
	cities, err := listCities(folder)
	if err != nil {
		return Dataset{}, refuse(errors.Unwrap(err).Error(), "name a dataset's folder; import pois, photos and travel take single files")
	}
	names := slices.Sorted(maps.Keys(cities))
	fitting := fittingCities(cities, names, city)
	switch {
	case len(cities) == 0 || (len(fitting) == 1 && cities[fitting[0]][tourkit.KindPOIs] == nil):
		return Dataset{}, refuse("there is no POIs.csv or POI-City.csv", "name the folder of one city, or use import pois, photos and travel")
	case len(fitting) != 1:
		return Dataset{}, refuse("it has files of "+strings.Join(names, ", "), "choose one with "+spell.Name("city"))
	}
	dataset := Dataset{Provider: providerOf(fitting[0], cities[fitting[0]]), Files: map[tourkit.Kind]Source{}}
	for _, kind := range datasetKinds {
		if found := cities[fitting[0]][kind]; len(found) > 1 {
			return Dataset{}, refuse(fmt.Sprintf("both %s and %s hold %s", found[0], found[1], kind), "keep one, or name it to import "+string(kind))
		} else if len(found) == 1 {
			dataset.Files[kind] = Source{Path: filepath.Join(folder, found[0])}
		}
	}
	return dataset, nil
}

func providerOf(city string, names cityFiles) string {
	switch photos := strings.ToLower(strings.Join(names[tourkit.KindPhotos], "")); {
	case strings.HasPrefix(photos, "traj-"):
		return sources.CIKM
	case city != "":
		return sources.PersTour
	case strings.HasPrefix(photos, "tourist"):
		return sources.PlusTour
	default:
		return sources.File
	}
}

func listCities(folder string) (map[string]cityFiles, error) {
	entries, err := os.ReadDir(folder)
	cities := map[string]cityFiles{}
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		stem := dataExtensions.ReplaceAllString(name, "")
		for kind, pattern := range datasetFiles {
			if parts := pattern.FindStringSubmatch(stem); parts != nil && stem != name {
				if cities[parts[1]] == nil {
					cities[parts[1]] = cityFiles{}
				}
				cities[parts[1]][kind] = append(cities[parts[1]][kind], entry.Name())
			}
		}
	}
	return cities, err
}

// fittingCities gives those that the typed name begins with, as Toronto does
// with Toro, or else those that have photos.
func fittingCities(cities map[string]cityFiles, names []string, typed string) []string {
	if len(names) == 1 && (typed == "" || names[0] == "") {
		return names
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		if typed == "" {
			return cities[name][tourkit.KindPhotos] == nil
		}
		return name == "" || !strings.HasPrefix(suggest.Key(typed), suggest.Key(name))
	})
}

// ImportDataset loads each of a dataset's files. If it fails, the transaction must be undone.
func ImportDataset(ctx context.Context, tx *citydb.Tx, dataset Dataset, options Options) ([]Result, error) {
	var results []Result
	var absent report.Warnings
	// One setting cannot name the columns of three files.
	options.Spell = options.Spell.Without("columns", "bbox")
	for _, kind := range datasetKinds {
		source, present := dataset.Files[kind]
		if !present {
			absent.Add("the dataset has no file of %s", map[tourkit.Kind]string{
				tourkit.KindPhotos: "photos, such as touristsVisits.csv", tourkit.KindTravel: "travel times, so they will be estimated",
			}[kind])
			continue
		}
		result, err := importAs(ctx, tx, dataset.Provider, kind, []Source{source}, options)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	absent.Tell(options.Warn)
	return results, nil
}
