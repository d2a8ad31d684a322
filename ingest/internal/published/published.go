// Package published downloads the cities that come with the +Tour paper.
package published

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"tourkit"

	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/web"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// BaseURL holds a folder for each city. It names a commit, so the data never changes.
const BaseURL = "https://raw.githubusercontent.com/LABORA-INF-UFG/plusTour/7e0aed638b2cf670661ca67fe6e2792641ae580d/Datasets/Raw"

// Cities lists the published cities.
func Cities() []string {
	return []string{
		"Athens", "Barcelona", "Budapest", "Edinburgh", "Glasgow", "London", "Madrid",
		"Melbourne", "New Delhi", "Osaka", "Perth", "Toronto", "Vienna",
	}
}

// Find gives the city that typed names, whatever its case and spaces.
func Find(typed string) (string, error) {
	for _, city := range Cities() {
		if suggest.Key(city) == suggest.Key(typed) {
			return city, nil
		}
	}
	return "", fmt.Errorf("%q is not a published city; %s", typed, suggest.Remedy(typed, Cities(), "choose one of "+strings.Join(Cities(), ", ")))
}

// Download gets all of a city's files from under base, into memory.
func Download(ctx context.Context, client *web.Client, base, city string) (files.Dataset, error) {
	dataset := files.Dataset{Provider: sources.PlusTour, Files: map[tourkit.Kind]files.Source{}}
	for _, file := range []struct {
		kind tourkit.Kind
		name string
	}{{tourkit.KindPOIs, "POIs.csv"}, {tourkit.KindTravel, "distanceMatrix.json"}, {tourkit.KindPhotos, "touristsVisits.csv"}} {
		path := strings.ReplaceAll(city, " ", "") + "/" + file.name
		body, err := client.Get(ctx, base+"/"+path)
		if status := new(web.StatusError); errors.As(err, &status) && status.Code == http.StatusNotFound {
			return files.Dataset{}, fmt.Errorf("cannot download %s: %w; %s must be the address that holds the cities' folders", path, err, client.Spell().Name("base_url"))
		} else if err != nil {
			return files.Dataset{}, fmt.Errorf("cannot download %s: %w; with a copy of the folder, use import dataset", path, err)
		}
		dataset.Files[file.kind] = files.Source{Path: path, Content: bytes.NewReader(body)}
	}
	return dataset, nil
}
