package checks

import (
	"fmt"

	"tourkit/geo/transit"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

// feedNotice is how many days before a feed's end there is a finding.
const feedNotice = 14

func expiringFeeds(s *subject) (findings []Finding, err error) {
	type feed struct{ name, source, last string }
	feeds, err := citydb.Collect(s.tx, `SELECT name, source, last_date FROM transit_feeds ORDER BY id`, func(f *feed) []any { return []any{&f.name, &f.source, &f.last} })
	for _, f := range feeds {
		last, unreadable := transit.ParseDate(f.last)
		left := int(last - transit.DateOf(s.Now))
		if unreadable != nil || left >= feedNotice {
			continue
		}
		text := fmt.Sprintf("The feed %s ends on %s, in %s. Nothing can ride by it after that.", f.name, last, words.Plural(left, "day"))
		if left == 0 {
			text = fmt.Sprintf("The feed %s ends today, %s. Nothing can ride by it after that.", f.name, last)
		} else if left < 0 {
			text = fmt.Sprintf("The feed %s ended on %s, %s ago, so it serves only past dates.", f.name, last, words.Plural(-left, "day"))
		}
		findings = append(findings, Finding{Source: f.source, Name: f.name, Text: text, Remedy: "Download the agency's next edition, and import it."})
	}
	return findings, err
}
