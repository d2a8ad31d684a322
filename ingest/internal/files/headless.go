package files

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tourkit/internal/units"
)

// checkInMark begins the name of a column that is not read, in a well-known file of check-ins.
const checkInMark = "check-in: "

// headless is [table.Options.Headless].
func (b *binder) headless(cells []string) []string {
	if names := b.numbered(cells); names != nil {
		return names
	}
	switch b.layout {
	case photoLayout:
		if names := yfccHeader(cells); names != nil {
			return names
		}
		return checkInHeader(cells)
	case poiLayout:
		return venueHeader(cells)
	default:
		return nil
	}
}

// numbered calls the columns 1, 2, 3, where the user gave all that are needed by
// number and the row is data.
func (b *binder) numbered(cells []string) []string {
	isData := false
	for f, c := range b.chosen {
		if number := columnNumber(c.header); number > 0 && number <= len(cells) {
			cell := strings.TrimSpace(cells[number-1])
			isData = isData || (f == fieldTaken && isInstant(cell)) || (f == fieldPoint && isPoint(cell)) ||
				(f == fieldLat && isDegrees(cell, units.Latitude)) || ((f == fieldDuration || f == fieldCost) && (isNoRoute(cell) || isDigit(cell[0])))
		}
	}
	if !isData {
		return nil
	}
	names := make([]string, len(cells))
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	return names
}

// columnNumber is 0 for a header that is not one.
func columnNumber(header string) int {
	number, _ := strconv.Atoi(header)
	return max(number, 0)
}

var foursquareID = regexp.MustCompile(`^[0-9a-f]{24}$`)

// checkInHeader names the columns of the check-ins published with Gowalla and
// Brightkite (Cho, Myers and Leskovec) and with Foursquare (Yang et al.).
func checkInHeader(cells []string) []string {
	isTime := func(i int) bool { return strings.Contains(cells[i], ":") && isInstant(cells[i]) }
	switch {
	case len(cells) >= 5 && len(trimBlank(cells)) <= 5 && isNumber(cells[0]) && isTime(1) && units.NamesZone(cells[1]) && isNumber(cells[3]):
		return []string{"user_id", "taken_at", "lat", "lon", checkInMark + "venue"}
	case isFoursquareCity(cells):
		return []string{"user_id", checkInMark + "venue", "", "", "lat", "lon", "", "taken_at"}
	case len(cells) == 4 && foursquareID.MatchString(cells[1]) && isTime(2):
		return []string{"user_id", "poi_id", "taken_at", checkInMark + "offset"}
	default:
		return nil
	}
}

// venueHeader reads Foursquare's files for their venues.
func venueHeader(cells []string) []string {
	switch {
	case isFoursquareCity(cells):
		return []string{checkInMark + "user", "id", "", "category", "lat", "lon", "", ""}
	case len(cells) == 5 && foursquareID.MatchString(cells[0]) && isNumber(cells[1]) && isNumber(cells[2]):
		return []string{"id", "lat", "lon", "category", ""}
	default:
		return nil
	}
}

func isFoursquareCity(cells []string) bool {
	return len(cells) == 8 && foursquareID.MatchString(cells[1]) && isNumber(cells[4]) && isNumber(cells[5]) && isInstant(cells[7])
}

func areCheckIns(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		return strings.HasPrefix(name, checkInMark)
	})
}
