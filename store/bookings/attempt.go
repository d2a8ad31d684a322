package bookings

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"database/sql"
	"encoding/json"
	"errors"
	"strings"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
)

// attempt is a booking on its way: read, decided, and saved if nobody has booked since the reading.
type attempt struct {
	Request
	days []tourkit.Tourist
	// last is the number of the newest booking when holds were read.
	last   int64
	holds  []solve.Hold
	run    *solve.Run
	booked *Booking
}

var errOvertaken = errors.New("another program has booked meanwhile")

func lastNumber(tx *citydb.Tx) (number int64, err error) {
	err = tx.QueryRow(`SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = 'bookings'`).Scan(&number)
	return number, err
}

// read finds the booking that the key has made already, or else the holds on the dates that matter.
func (a *attempt) read(tx *citydb.Tx) (err error) {
	if a.booked, err = a.repeated(tx); err != nil || a.booked != nil {
		return err
	}
	if a.last, err = lastNumber(tx); err != nil || len(a.days) == 0 {
		return err
	}
	// A day may last into the third after its date, and a refusal looks two weeks on.
	a.holds, err = readHolds(tx, `date BETWEEN date(?, '-3 days') AND ifnull(date(?, '+17 days'), '9999-12-31')`, a.days[0].Date, a.days[len(a.days)-1].Date)
	return err
}

func (a *attempt) repeated(tx *citydb.Tx) (*Booking, error) {
	if a.Key == "" {
		return nil, nil
	}
	var id string
	var request, sealed []byte
	var cancelled bool
	err := tx.QueryRow(`SELECT id, request_hash, sealed_token, cancelled_at IS NOT NULL FROM bookings WHERE key_hash = ?`, hash(a.Key)).Scan(&id, &request, &sealed, &cancelled)
	switch {
	case errors.Is(err, sql.ErrNoRows):
		return nil, nil
	case err != nil:
		return nil, err
	case !bytes.Equal(request, a.fingerprint()) || len(sealed) > len(request):
		return nil, ErrKeyReused
	case cancelled:
		return nil, ErrCancelled
	}
	booking, err := readOne((*store.Snapshot)(tx), id)
	if err == nil {
		booking.Token = string(seal(sealed, a.Key, id))
	}
	return booking, err
}

func (a *attempt) decide(ctx context.Context) (err error) {
	a.run, err = a.Prepared.Book(ctx, a.Tourist, a.Scenario, a.Options, a.holds)
	return err
}

// outcome gives no booking whose transaction failed.
func (a *attempt) outcome(err error) (*Booking, error) {
	if err != nil {
		return nil, err
	}
	return a.booked, nil
}

func (a *attempt) save(tx *citydb.Tx) error {
	last, err := lastNumber(tx)
	purge, purgeErr := tx.LastPurge()
	switch err := cmp.Or(err, purgeErr); {
	case err != nil:
		return err
	case purge != a.City.LastPurge:
		return ErrPurged
	case last != a.last:
		return errOvertaken
	}
	a.run.Sources = a.City.Sources
	a.booked = &Booking{ID: strings.ToLower(rand.Text()[:16]), Token: rand.Text(), Run: a.run}
	var key, request, sealed []byte
	if a.Key != "" {
		key, request, sealed = hash(a.Key), a.fingerprint(), seal([]byte(a.booked.Token), a.Key, a.booked.ID)
	}
	totals := *a.run.Result
	totals.Tourists = nil
	err = tx.Exec(`INSERT INTO bookings (id, created_at, party, token_hash, key_hash, request_hash, sealed_token, settings, scenario, result) VALUES (?,?,?,?,?,?,?,?,?,?)`,
		a.booked.ID, a.run.CreatedAt.Unix(), a.Tourist.People(), hash(a.booked.Token), key, request, sealed, asJSON(a.run.Options), asJSON(a.run.Scenario), asJSON(totals))
	if err != nil {
		return err
	}
	return addDays(tx, a.booked.ID, a.run)
}

func addDays(tx *citydb.Tx, id string, run *solve.Run) error {
	holds, err := run.Holds()
	if err != nil {
		return err
	}
	for day, plan := range run.Result.Tourists {
		stops := plan.Stops
		plan.Stops = nil
		err := tx.Exec(`INSERT INTO booking_days (booking_id, day, date, start_s, duration_s, profit, best_profit, request, plan) VALUES (?,?,?,?,?,?,?,?,?)`,
			id, day+1, plan.Date, plan.Start, plan.Duration, plan.Profit, plan.BestProfit, asJSON(run.Tourists[day]), asJSON(plan))
		for i := 0; i < len(stops) && err == nil; i++ {
			h := holds[i]
			err = tx.Exec(`INSERT INTO booking_stops (booking_id, day, position, `+holdColumns+`, poi_id, host, stop) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)`,
				id, day+1, i+1, h.Date, h.Arrive, h.Depart, h.People, h.MinMbps, h.Mbps, h.MinCores, h.Cores, h.POI, citydb.OrNull(h.Host), asJSON(stops[i]))
		}
		if holds = holds[len(stops):]; err != nil {
			return err
		}
	}
	return nil
}

// asJSON is for parts of a checked plan, which has no NaN.
func asJSON[Value any](value Value) string {
	text, _ := json.Marshal(value)
	return string(text)
}
