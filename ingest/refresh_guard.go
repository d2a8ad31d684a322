package ingest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/draft"
	"tourkit/store"
	"tourkit/store/checks"
)

// Guard makes a refresh work on a draft of the city, which takes the city's place in one
// transaction, and only if no check finds an error and no loss is too large.
//
// The draft is in a folder beside the database, named as it is with "-draft" added. One that is
// refused or cut short stays there, and the next refresh takes from it all that was crawled.
type Guard struct {
	Checks checks.Settings
	// MaxLoss is the largest share, from 0 to 1, of its POIs, photos or streets that the city may lose.
	MaxLoss float64
}

func (g *Guard) validate() error {
	switch {
	case g == nil:
		return nil
	case !(g.MaxLoss >= 0 && g.MaxLoss <= 1):
		return &tourkit.SettingError{Cause: fmt.Sprintf("the largest loss is %v", g.MaxLoss), Remedy: "give a share from 0 to 1"}
	}
	return g.Checks.Validate()
}

// ErrRefused is among the causes of the error of a refresh that its [Guard] refused. So is a [*tourkit.InputError] that says why.
var ErrRefused = errors.New("the refresh is refused")

// retryWindow is how long a draft's search for places serves. The next night's refresh searches again, as it would have anyway.
const retryWindow = 20 * time.Hour

// runOnDraft also serves a refresh with no guard that finds a draft, so that its crawls are not lost.
func (r *refresh) runOnDraft(ctx context.Context) {
	city := r.db
	maxLoss := r.maxLoss()
	if r.options.Accept {
		maxLoss = 1
	}
	var err error
	if r.draft, err = draft.Begin(ctx, tables(city), maxLoss); !r.succeeded(err) {
		return
	}
	defer func() { r.succeeded(r.draft.Close()) }()
	r.db = (*store.DB)(r.draft.DB)
	for _, c := range r.crawlers {
		if search, isSearch := c.(*placesCrawler); isSearch && r.draft.HasSearch {
			search.request.MaxAge = max(search.request.MaxAge, retryWindow)
		}
	}
	if r.run(ctx); ctx.Err() != nil {
		return
	}
	if reasons, judged := r.judge(ctx); len(reasons) > 0 && !r.options.Accept {
		r.Refused, r.Draft = true, r.draft.Location()
		r.succeeded(fmt.Errorf("%w, so %s is as it was, and what was crawled is kept for the next:\n%w",
			ErrRefused, city.Path(), &tourkit.InputError{Cause: "  - " + strings.Join(reasons, "\n  - ")}))
	} else if !judged {
		r.options.warn(city.Path() + " is as it was, since the refresh did not get as far as its checks; the next one keeps what was crawled")
	} else {
		r.Applied = r.succeeded(r.draft.Publish(ctx))
	}
}

// judge gives the reasons to refuse the draft.
func (r *refresh) judge(ctx context.Context) (reasons []string, judged bool) {
	if r.city.Guard == nil {
		return nil, true
	}
	for _, loss := range r.Losses {
		reasons = append(reasons, fmt.Sprintf("more than max_loss, %.4g%%, would be lost: %s", 100*r.city.Guard.MaxLoss, loss))
	}
	if r.Build == nil || !r.measured {
		return reasons, false
	}
	err := r.db.Read(ctx, func(snapshot *store.Snapshot) error {
		found, err := checks.Run(snapshot, r.city.Guard.Checks)
		if err == nil {
			r.Checks = &found
		}
		return err
	})
	if !r.succeeded(err) {
		return reasons, false
	}
	failed := map[string]bool{}
	for _, f := range r.Checks.At(checks.Error) {
		if !failed[f.Check] {
			failed[f.Check], reasons = true, append(reasons, "the check "+f.Check+" fails: "+f.Text)
		}
	}
	return reasons, true
}

// readyForMatrix takes up the travel times of earlier drafts. None are bought for a city that is sure to be refused.
func (r *refresh) readyForMatrix(ctx context.Context, before inventory) bool {
	if r.draft == nil {
		return true
	}
	if r.measureLosses(ctx, before); r.city.Guard != nil && len(r.Losses) > 0 && !r.options.Accept {
		return false
	}
	return r.succeeded(r.draft.RestoreTravel(ctx))
}

func (r *refresh) maxLoss() float64 {
	if r.city.Guard == nil {
		return DefaultMaxLoss
	}
	return r.city.Guard.MaxLoss
}

// measureLosses compares the city so far with what it had before.
func (r *refresh) measureLosses(ctx context.Context, before inventory) {
	after, err := takeInventory(ctx, r.db)
	if r.measured = ctx.Err() == nil && r.succeeded(err); r.measured {
		r.Losses = before.lossesOver(r.maxLoss(), after)
	}
}

// recordChecks lets check and report follow the city file.
func (r *refresh) recordChecks(ctx context.Context) error {
	return tables(r.db).Write(ctx, func(tx *citydb.Tx) error {
		if r.city.Guard == nil {
			return tx.Exec(`DELETE FROM check_settings`)
		}
		settings, err := json.Marshal(r.city.Guard.Checks)
		if err != nil {
			return err
		}
		return tx.Exec(`INSERT OR REPLACE INTO check_settings VALUES (1, ?)`, string(settings))
	})
}
