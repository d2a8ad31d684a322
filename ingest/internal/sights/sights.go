// Package sights chooses what a visitor would go to see among the features of an extract. It makes
// one sight of several features, ranks the sights, and assumes their stays and hours.
// docs/streets.md gives the rules.
package sights

import (
	"cmp"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/osm"
	"tourkit/internal/hours"
	"tourkit/internal/sources"
)

// Feature is a node, way or relation that [Selector.Picks].
type Feature struct {
	// ID is such as "way/12".
	ID   string
	Tags map[string]string
	// Centre is the middle of its bounds.
	Centre geo.Point
	// Rings outline an area, and Line is the course of any other way.
	Rings [][]geo.Point
	Line  []geo.Point
}

// sight is one or more features that make one visit.
type sight struct {
	// lead gives the id, the name and the position.
	lead *feature
	// twins are the same thing as lead, which is the first of them. parts lie within it, or it within them.
	twins, parts []*feature
	// tags are those of the twins, with what the parts tell of a visit.
	tags  tags
	kind  kind
	fame  int
	score int
	// surplus marks one of a kind of which the town has enough that are better.
	surplus bool
}

// Choose makes sights of the features, best first. merged counts the features, but
// for stretches of street, that went into another's sight.
func (s *Selector) Choose(found []Feature, eateries []tourkit.Eatery) (chosen []sources.Candidate, merged int) {
	features := make([]*feature, len(found))
	for i, f := range found {
		features[i] = s.newFeature(f)
	}
	all := joinTwins(features)
	forgetLists(all)
	all = slices.DeleteFunc(all, func(t *sight) bool { return !t.asked() && !t.worthAVisit() })
	usual := usualHours(all)
	all = joinParts(all)
	all = s.rank(all, eateries)
	for _, t := range all {
		chosen = append(chosen, s.candidate(t, usual))
		if !t.lead.tags.street() {
			merged += len(slices.DeleteFunc(slices.Concat(t.twins[1:], t.parts), func(f *feature) bool { return f.tags.street() }))
		}
	}
	return chosen, merged
}

// forgetLists drops the article that three or more sights share, which is a list and makes none of them known.
func forgetLists(all []*sight) {
	sharing := map[string][]*sight{}
	for _, t := range all {
		if page, _, _ := strings.Cut(t.tags["wikipedia"], "#"); page != "" && !t.tags.has("wikidata") {
			sharing[page] = append(sharing[page], t)
		}
	}
	for _, listed := range sharing {
		if len(listed) < 3 {
			continue
		}
		for _, t := range listed {
			delete(t.tags, "wikipedia")
			t.describe()
		}
	}
}

func (s *Selector) candidate(t *sight, usual map[venue]string) sources.Candidate {
	c := sources.Candidate{
		ID: t.lead.id, Name: t.tags["name"], Location: t.location(), Types: osm.Types(t.tags), Score: t.score,
		OpeningHours: t.tags["opening_hours"], Wikidata: t.tags["wikidata"], Details: osm.Details(t.tags), VisitMinutes: t.minutes(),
		Surplus: t.surplus,
	}
	if hours.Unknown(c.OpeningHours) {
		c.AssumedOpeningHours = usual[t.venue()]
	}
	for _, f := range slices.Concat(t.twins, t.parts) {
		c.Types = append(c.Types, f.asked...)
		if f != t.lead {
			c.Details.Names = withNamesOf(f, c.Name, c.Details.Names)
		}
	}
	for _, f := range t.twins[1:] {
		c.OtherIDs = append(c.OtherIDs, f.id)
	}
	slices.Sort(c.Types)
	c.Types = slices.Compact(c.Types)
	return c
}

// withNamesOf lets a sight be found by the names of another of its features. They get no
// language, so that none is shown in place of the sight's own.
func withNamesOf(f *feature, own string, names []tourkit.Name) []tourkit.Name {
	for _, other := range append([]tourkit.Name{{Text: strings.TrimSpace(f.tags["name"])}}, osm.Details(f.tags).Names...) {
		if other.Text != own && !slices.ContainsFunc(names, func(n tourkit.Name) bool { return n.Text == other.Text }) {
			names = append(names, tourkit.Name{Text: other.Text})
		}
	}
	return names
}

// asked reports whether the user named the sight's type.
func (t *sight) asked() bool {
	return slices.ContainsFunc(t.twins, func(f *feature) bool { return f.asked != nil })
}

func byScore(a, b *sight) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.lead.id, b.lead.id))
}
