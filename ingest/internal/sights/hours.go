package sights

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/ingest/internal/osm"
	"tourkit/internal/hours"
)

// venue is a class of sights that keep much the same hours.
type venue int

const (
	outdoors venue = iota
	museum
	zoo
	church
	mosque
	synagogue
	temple
	market
	townHall
	theatre
	casino
)

// habit is when a venue is likely to be open in any town, and the most that a town's own places can make of that.
type habit struct{ usual, widest string }

// A theatre states the hours of its box office, so those tell nothing of another's.
var habits = map[venue]habit{
	museum:    {"Tu-Su 11:00-16:00", "10:00-18:00"},
	zoo:       {"10:00-16:00", "10:00-18:00"},
	church:    {"Mo-Sa 10:00-17:00; Su 13:00-17:00", "Mo-Sa 10:00-18:00; Su 13:00-18:00"},
	mosque:    {"Mo-Th,Sa,Su 10:00-17:00; Fr 15:00-17:00", "Mo-Th,Sa,Su 10:00-18:00; Fr 15:00-18:00"},
	synagogue: {"Mo-Th,Su 10:00-16:00", "Mo-Fr,Su 10:00-17:00"},
	temple:    {"09:00-16:00", "09:00-18:00"},
	market:    {"Mo-Sa 09:00-14:00", "09:00-18:00"},
	townHall:  {"Mo-Fr 10:00-16:00", "Mo-Fr 10:00-16:00"},
	theatre:   {"Tu-Su 18:00-22:00", ""},
	casino:    {"14:00-23:00", ""},
}

func (t *sight) venue() venue {
	g := t.tags
	switch name := t.kind.Name; {
	case name == osm.Zoo || name == osm.ThemePark:
		return zoo
	case name == osm.Museum || name == osm.Castle || g.is("tourism", "gallery") || g.is("historic", "fort"):
		return museum
	case g.is("amenity", "place_of_worship") || name == osm.Cathedral || g.is("historic", "monastery"):
		return worshipOf(g["religion"], g["building"])
	case name == osm.Market:
		return market
	case name == osm.TownHall:
		return townHall
	case g.is("amenity", "casino"):
		return casino
	case name == osm.Theatre && !g.is("tourism", "attraction"):
		return theatre
	case name == osm.Theatre || g.is("fee", "yes") && !g.has("natural", "highway"):
		return museum
	default:
		return outdoors
	}
}

func worshipOf(religion, building string) venue {
	switch {
	case religion == "muslim" || building == "mosque":
		return mosque
	case religion == "jewish" || building == "synagogue":
		return synagogue
	case religion == "" && building != "temple" || religion == "christian":
		return church
	default:
		return temple
	}
}

const (
	slotSeconds = 30 * 60
	slotsADay   = 48
	// habitWeight is how many of the town's places the usual hours count for.
	habitWeight = 3
	// leastSlots is the shortest time of being open that is assumed.
	leastSlots = 4
	// leastWeek, in slots, leaves out hours that are those of services or of a weekly tour.
	leastWeek = 24
)

// week counts the places that are open in each half hour, from Monday.
type week [7][slotsADay]int

// sampleMondays begin a week of early summer and one of late autumn. A place counts as open when it is so in both.
var sampleMondays = []string{"2024-06-03", "2024-11-04"}

func weekOf(text string) (w week, slots int) {
	schedule, _ := hours.Parse(text)
	var weeks week
	for _, monday := range sampleMondays {
		for _, p := range schedule.Periods(hours.NewStart(monday, 0, nil), 7*slotsADay*slotSeconds-1) {
			for slot := (max(p.Open, 0) + slotSeconds - 1) / slotSeconds; slot < min(p.Close/slotSeconds, 7*slotsADay); slot++ {
				day, at := slot/slotsADay, slot%slotsADay
				if weeks[day][at]++; weeks[day][at] == len(sampleMondays) {
					w[day][at], slots = 1, slots+1
				}
			}
		}
	}
	return w, slots
}

// usualHours gives each venue the hours at which most of the town's own are open.
func usualHours(all []*sight) map[venue]string {
	stated := map[venue][]week{}
	for _, t := range all {
		if text := t.tags["opening_hours"]; habits[t.venue()].widest != "" && t.kind.Name != osm.Theatre && usable(text) {
			if w, slots := weekOf(text); slots >= leastWeek && slots < 7*slotsADay {
				stated[t.venue()] = append(stated[t.venue()], w)
			}
		}
	}
	usual := map[venue]string{}
	for v, h := range habits {
		if usual[v] = h.among(stated[v]); usual[v] == "" {
			usual[v] = h.usual
		}
	}
	return usual
}

// among is empty where too few state hours, or they agree on none. A day is open if three in five are open on it, or
// four in five where the habit is to close. Then a half hour is open if two in three of those are.
func (h habit) among(stated []week) string {
	if len(stated) < habitWeight {
		return ""
	}
	usual, _ := weekOf(h.usual)
	widest, _ := weekOf(h.widest)
	stated = append(stated, slices.Repeat([]week{usual}, habitWeight)...)
	var days [7]string
	for day := range days {
		var slots [slotsADay]int
		open := 0
		for _, w := range stated {
			open += slices.Max(w[day][:])
			for slot := range slots {
				slots[slot] += w[day][slot]
			}
		}
		if fifths := 4 - slices.Max(usual[day][:]); 5*open >= fifths*len(stated) {
			days[day] = spellTimes(func(slot int) bool { return widest[day][slot] > 0 && 3*slots[slot] >= 2*open })
		}
	}
	return spellWeek(days)
}

func spellTimes(open func(slot int) bool) string {
	var times []string
	start := 0
	for slot := range slotsADay + 1 {
		if slot == slotsADay || !open(slot) {
			if slot-start >= leastSlots {
				times = append(times, fmt.Sprintf("%02d:%02d-%02d:%02d", start/2, start%2*30, slot/2, slot%2*30))
			}
			start = slot + 1
		}
	}
	return strings.Join(times, ",")
}

func spellWeek(times [7]string) string {
	names := []string{"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"}
	var rules []string
	for first := 0; first < len(times); first++ {
		days := names[first]
		if last := first; times[first] != "" {
			for last+1 < len(times) && times[last+1] == times[first] {
				last++
			}
			if last > first {
				days += "-" + names[last]
			}
			rules, first = append(rules, days+" "+times[first]), last
		}
	}
	return strings.Join(rules, "; ")
}
