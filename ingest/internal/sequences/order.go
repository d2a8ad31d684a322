package sequences

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"tourkit"
	"tourkit/internal/spill"
)

// appendSortKey encodes a photo so that byte order groups photos by user and
// given sequence, and then runs by time, file order and id.
func appendSortKey(key []byte, photo *tourkit.Photo, fileOrder int64) []byte {
	key = spill.AppendText(spill.AppendText(key, photo.UserID), photo.SequenceID)
	key = binary.BigEndian.AppendUint64(key, uint64(photo.TakenAt)^signBit)
	return appendID(appendNatural(key, uint64(fileOrder)), photo.ID)
}

// Flipping signBit puts times before 1970 first.
const signBit = 1 << 63

func decodeSortKey(key spill.Fields) (user, sequence []byte, takenAt int64, inFileOrder bool) {
	user, sequence = key.Text(), key.Text()
	return user, sequence, int64(binary.BigEndian.Uint64(key) ^ signBit), key[8] != 0
}

// appendID encodes an id so that byte order is that of [tourkit.CompareIDs].
func appendID(key []byte, id string) []byte {
	if id == "" || strings.ContainsFunc(id, func(r rune) bool { return r < '0' || r > '9' }) {
		return append(append(key, 0xff), id...)
	}
	digits := strings.TrimLeft(id, "0")
	key = append(appendNatural(key, uint64(len(digits))), digits...)
	if len(digits) == len(id) {
		// Of the spellings of one number, that with no leading zero is last.
		return append(key, 0xff)
	}
	return append(key, id...)
}

// appendNatural writes a byte count and then that many bytes, which keeps order.
func appendNatural(key []byte, n uint64) []byte {
	var bytes [8]byte
	binary.BigEndian.PutUint64(bytes[:], n)
	used := bytes[bits.LeadingZeros64(n)/8:]
	return append(append(key, byte(len(used))), used...)
}
