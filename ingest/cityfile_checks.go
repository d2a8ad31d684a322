package ingest

import (
	"cmp"
	"fmt"
	"strings"

	"tourkit/internal/units"
	"tourkit/store/checks"
)

type checksSection struct {
	MaxLoss      quotedOrNot             `toml:"max_loss"`
	MaxUserShare quotedOrNot             `toml:"max_user_share"`
	ResidentSpan string                  `toml:"resident_span"`
	HotspotUsers int                     `toml:"hotspot_users"`
	MaxAge       string                  `toml:"max_age"`
	Levels       map[string]checks.Level `toml:"levels"`
	Ignore       map[string]quotedOrNot  `toml:"ignore"`
}

// guard is nil for a file without the section.
func (c *checksSection) guard() (*Guard, error) {
	if c == nil {
		return nil, nil
	}
	loss, lossErr := parseShare(c.MaxLoss, DefaultMaxLoss)
	share, shareErr := parseShare(c.MaxUserShare, 0)
	span, spanErr := units.ParseAge(c.ResidentSpan)
	age, ageErr := units.ParseAge(c.MaxAge)
	settings := checks.Settings{Levels: c.Levels, Ignore: map[string][]string{}, MaxUserShare: share, ResidentSpan: span, HotspotUsers: c.HotspotUsers, MaxAge: age}
	for check, keys := range c.Ignore {
		list, isList := keys.([]any)
		if !isList {
			list = []any{keys}
		}
		for _, key := range list {
			settings.Ignore[check] = append(settings.Ignore[check], asText(key))
		}
	}
	return &Guard{Checks: settings, MaxLoss: loss},
		cmp.Or(inSection("max_loss", lossErr), inSection("max_user_share", shareErr), inSection("resident_span", spanErr), inSection("max_age", ageErr), settings.Validate())
}

// parseShare asks for the percent sign, since 1 could mean 1% or all.
func parseShare(value quotedOrNot, unset float64) (float64, error) {
	if value == nil {
		return unset, nil
	}
	text := asText(value)
	number, signed := strings.CutSuffix(strings.TrimSpace(text), "%")
	percent, err := units.ParseDecimal(strings.TrimSpace(number))
	if err != nil || percent < 0 || percent > 100 || !signed && percent != 0 {
		return 0, fmt.Errorf(`%q is not a share from 0%% to 100%%; write one such as "5%%"`, text)
	}
	return percent / 100, nil
}
