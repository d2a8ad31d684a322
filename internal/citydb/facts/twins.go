package facts

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tourkit/geo"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// SameSpot is how near, in metres, two places of one name must be to count as one.
const SameSpot = 200

// group is the records of one place.
type group struct {
	records []*Record
	// listings has, for each id, the last of the records that list it. The others correct that one.
	listings []*Record
	// joined is the group that took this one in.
	joined *group
}

// groupByID leaves out the ids that no record lists, unless a listing has one among its other ids.
func groupByID(records []*Record) (groups []*group) {
	byID := make(map[string]*group, len(records))
	for _, r := range records {
		g := byID[r.ID]
		if g == nil {
			g = new(group)
			byID[r.ID], groups = g, append(groups, g)
		}
		if g.records = append(g.records, r); r.lists() && (g.listings == nil || Compare(r, g.listings[0]) > 0) {
			g.listings = []*Record{r}
		}
	}
	groups = slices.DeleteFunc(groups, func(g *group) bool { return g.listings == nil })
	// Whatever is equal then goes by id.
	slices.SortFunc(groups, func(a, b *group) int { return strings.Compare(a.listings[0].ID, b.listings[0].ID) })
	for _, g := range groups {
		for _, id := range g.listings[0].IDs() {
			if other := byID[id]; other != nil && other.listings == nil {
				g.records, other.records = append(g.records, other.records...), nil
			}
		}
	}
	return groups
}

func (g *group) root() *group {
	for g.joined != nil {
		g = g.joined
	}
	return g
}

// sharesSource reports whether one source lists both, and so takes them for two places.
func (g *group) sharesSource(other *group) bool {
	return slices.ContainsFunc(g.listings, func(a *Record) bool {
		return slices.ContainsFunc(other.listings, func(b *Record) bool { return a.Source == b.Source })
	})
}

// likeness is a reason to take two groups for one place. The lower its doubt, the better.
type likeness struct {
	a, b   *group
	doubt  doubt
	meters float64
}

type doubt int

const (
	sameItem doubt = iota
	sameName
	sameOtherName
)

// mark is an id, a Wikidata item or a name, by which a group may be known.
type mark struct {
	text  string
	doubt doubt
}

var itemID = regexp.MustCompile(`^Q[0-9]+$`)

func (g *group) marks() (marks []mark) {
	addName := func(name string, doubt doubt) {
		if name != "" {
			marks = append(marks, mark{"name " + cmp.Or(suggest.Key(name), name), doubt})
		}
	}
	for _, r := range g.records {
		if r.Source == sources.Edit {
			continue
		}
		for item := range strings.SplitSeq(r.ID+";"+r.Text(Wikidata), ";") {
			if item = strings.TrimSpace(item); itemID.MatchString(item) {
				marks = append(marks, mark{item, sameItem})
			}
		}
		for _, id := range append(r.IDs(), r.ID) {
			marks = append(marks, mark{"id " + id, sameItem})
		}
		addName(r.Text(Name), sameName)
		for _, name := range r.OtherNames() {
			addName(name.Text, sameOtherName)
		}
	}
	return marks
}

func likenesses(groups []*group) (found []likeness) {
	type bearer struct {
		*group
		doubt doubt
	}
	bearers := map[string][]bearer{}
	for _, g := range groups {
		for _, m := range g.marks() {
			for _, other := range bearers[m.text] {
				if g.sharesSource(other.group) {
					continue
				}
				if meters := geo.Distance(g.listings[0].Location(), other.listings[0].Location()); m.doubt == sameItem || meters < SameSpot {
					found = append(found, likeness{other.group, g, max(m.doubt, other.doubt), meters})
				}
			}
			bearers[m.text] = append(bearers[m.text], bearer{g, m.doubt})
		}
	}
	return found
}

// joinTwins makes one group of those that different sources give for one place, the likeliest first.
func joinTwins(groups []*group) []*group {
	if !slices.ContainsFunc(groups, func(g *group) bool { return !g.sharesSource(groups[0]) }) {
		return groups
	}
	found := likenesses(groups)
	slices.SortStableFunc(found, func(a, b likeness) int { return cmp.Or(cmp.Compare(a.doubt, b.doubt), cmp.Compare(a.meters, b.meters)) })
	for _, like := range found {
		if a, b := like.a.root(), like.b.root(); !a.sharesSource(b) {
			a.records, a.listings, b.joined = append(a.records, b.records...), append(a.listings, b.listings...), a
		}
	}
	return slices.DeleteFunc(groups, func(g *group) bool { return g.joined != nil })
}
