package bookings

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/subtle"
	"database/sql"
	"encoding/json"
	"errors"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve"
)

// hash needs no salt or stretching, since a token has 130 random bits.
func hash(text string) []byte {
	sum := sha256.Sum256([]byte(text))
	return sum[:]
}

// seal encrypts a token under an idempotency key, and decrypts it again. The id makes each pad a new one.
func seal(token []byte, key, id string) []byte {
	pad := hmac.New(sha256.New, []byte(key))
	pad.Write([]byte(id))
	sealed := make([]byte, len(token))
	subtle.XORBytes(sealed, token, pad.Sum(nil))
	return sealed
}

// fingerprint tells a repeat from another request. Limits on the search are no part of it.
func (r Request) fingerprint() []byte {
	text, _ := json.Marshal(struct { // one that fails was never booked
		Key      string
		Tourist  tourkit.Tourist
		Model    solve.Model
		Alpha    float64
		Interest solve.Interest
	}{r.Key, withID(r.Tourist), r.Options.Model, r.Options.Alpha, r.Options.Interest})
	return hash(string(text))
}

func authorise(tx *citydb.Tx, id, token string) error {
	var stored []byte
	err := tx.QueryRow(`SELECT token_hash FROM bookings WHERE id = ? AND cancelled_at IS NULL`, id).Scan(&stored)
	if errors.Is(err, sql.ErrNoRows) || err == nil && !hmac.Equal(stored, hash(token)) {
		return ErrNotFound
	}
	return err
}
