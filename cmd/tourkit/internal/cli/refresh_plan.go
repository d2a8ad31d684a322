package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/ingest/files"
	"tourkit/internal/ingest/matrix"
	"tourkit/internal/ingest/sequences"
	"tourkit/internal/store"
	"tourkit/internal/tomlfile"
	"tourkit/internal/units"
)

// refreshPlan is a city file that has been checked.
type refreshPlan struct {
	db      string
	imports []importStep
	// crawls are in [loadOrder].
	crawls []crawlJob
	build  store.BuildSettings
}

// importStep is one [[files]] section.
type importStep struct {
	Kind  string   `json:"kind"`
	Paths []string `json:"files"`

	dataset files.Dataset
	options files.Options
}

const kindDataset = "dataset"

// planRefresh finds every fault of a city file that needs no request to find.
func (e *Env) planRefresh(path string, options refreshOptions) (plan refreshPlan, err error) {
	defaults := sequences.Defaults()
	city := cityFile{
		DB: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) + ".db",
		Build: buildSection{
			Radius: defaults.Radius, Split: defaults.Split, MinVisits: defaults.MinVisits,
			MaxDuration: exactLength(defaults.MaxDuration).String(), DefaultVisit: exactLength(defaults.DefaultVisit).String(),
		},
	}
	if err := tomlfile.Read(path, &city); err != nil {
		return plan, err
	}
	plan.db = cmp.Or(options.db, besideCityFile(path, city.DB))
	box, err := city.box()
	if err == nil {
		plan.crawls, err = e.planCrawls(city, box, options.link)
	}
	if err == nil {
		plan.build, err = city.Build.settings()
		err = inSection("[build]", err)
	}
	for i := 0; i < len(city.Files) && err == nil; i++ {
		var step importStep
		step, err = city.Files[i].step(path, box)
		plan.imports, err = append(plan.imports, step), inSection(fmt.Sprintf("[[files]] number %d", i+1), err)
	}
	if err == nil && len(plan.imports)+len(plan.crawls) == 0 {
		err = errors.New("names no source; add [places], [flickr], [matrix] or [[files]]")
	}
	if err != nil {
		return plan, &tourkit.InputError{Place: path, Cause: err.Error()}
	}
	return plan, nil
}

func inSection(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

func besideCityFile(cityPath, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	// Join would resolve ".." by its spelling, which is wrong in a linked folder.
	folder, _ := filepath.Split(cityPath)
	return folder + filepath.FromSlash(path)
}

// box is nil for a file that gives none and needs none.
func (c cityFile) box() (*geo.Box, error) {
	if c.BBox == nil {
		if c.Places != nil || c.Flickr != nil {
			return nil, errors.New("bbox is missing; above the first section, write bbox = [west, south, east, north]")
		}
		return nil, nil
	}
	box, err := geo.ParseBox(asText(c.BBox))
	return &box, err
}

// checkWord is what [addChoiceFlag] does, for a key. An empty word passes.
func checkWord[Word ~string](key string, word Word, words ...Word) error {
	if word == "" || slices.Contains(words, word) {
		return nil
	}
	return fmt.Errorf("%s is %q; choose one of %s", key, word, strings.ReplaceAll(strings.Trim(fmt.Sprint(words), "[]"), " ", ", "))
}

// over lets what o sets replace what a city file says.
func (o linkOptions) over(file linkOptions) linkOptions {
	return linkOptions{cmp.Or(o.BaseURL, file.BaseURL), cmp.Or(o.Rate, file.Rate), cmp.Or(o.MaxRequests, file.MaxRequests), cmp.Or(o.Timeout, file.Timeout)}
}

func (e *Env) planCrawls(city cityFile, box *geo.Box, flags linkOptions) (crawls []crawlJob, _ error) {
	coming := 0
	if o := city.Places; o != nil {
		o.linkOptions, o.Source = flags.over(o.linkOptions), cmp.Or(o.Source, sourceGoogle)
		job, err := e.newPlacesJob(*box, *o)
		if err = cmp.Or(checkWord("source", o.Source, placesSources...), err); err != nil {
			return nil, inSection("[places]", err)
		}
		crawls, coming = append(crawls, job), job.request.Limit
	}
	if o := city.Flickr; o != nil {
		job, err := e.newFlickrJob(*box, flickrOptions{flags.over(o.linkOptions), asText(o.Since), asText(o.Until)})
		if err != nil {
			return nil, inSection("[flickr]", err)
		}
		crawls = append(crawls, job)
	}
	if o := city.Matrix; o != nil {
		o.linkOptions, o.Source, o.Mode = flags.over(o.linkOptions), cmp.Or(o.Source, sourceGoogle), cmp.Or(o.Mode, matrix.Walking)
		job, err := e.newMatrixJob(*o)
		if err = cmp.Or(checkWord("source", o.Source, matrixSources...), checkWord("mode", o.Mode, travelModes...), err); err != nil {
			return nil, inSection("[matrix]", err)
		}
		job.coming = coming
		crawls = append(crawls, job)
	}
	return crawls, nil
}

func (b buildSection) settings() (store.BuildSettings, error) {
	longest, longestErr := units.ParseDuration(b.MaxDuration)
	visit, visitErr := units.ParseDuration(b.DefaultVisit)
	settings := store.BuildSettings{Radius: b.Radius, MinAccuracy: b.MinAccuracy, Split: b.Split, MaxDuration: longest, MinVisits: b.MinVisits, DefaultVisit: visit}
	return settings, cmp.Or(inSection("max_duration", longestErr), inSection("default_visit", visitErr), sequences.Check(settings))
}

func (f filesSection) step(cityPath string, box *geo.Box) (step importStep, err error) {
	if f.Kind == "" || f.Path == "" {
		return step, errors.New(`needs a kind and a path, such as kind = "pois" and path = "pois.csv"`)
	}
	err = cmp.Or(checkWord("kind", f.Kind, kindDataset, string(store.KindPOIs), string(store.KindPhotos), string(store.KindTravel)),
		checkWord("date_order", f.DateOrder, units.DayFirst, units.MonthFirst), checkWord("decimal_mark", f.DecimalMark, units.DecimalPoint, units.DecimalComma))
	if err != nil {
		return step, err
	}
	path := besideCityFile(cityPath, f.Path)
	step = importStep{Kind: f.Kind, Paths: []string{path}, options: files.Options{
		Columns: f.Columns, DateOrder: f.DateOrder, DecimalMark: f.DecimalMark, Encoding: f.Encoding, User: f.User, Strict: f.Strict,
	}}
	if f.Kind == kindDataset {
		step.dataset, err = files.FindDataset(path, f.City)
		return step, cmp.Or(err, step.options.Check(store.KindPOIs))
	}
	if f.Kind != string(store.KindTravel) {
		step.options.Box = box
	}
	if _, err := os.Stat(path); err != nil {
		if step.Paths, _ = filepath.Glob(path); len(step.Paths) == 0 {
			return step, fmt.Errorf("there is no file %s; a path is relative to the city file", path)
		}
	}
	return step, step.options.Check(store.Kind(f.Kind))
}
