package units

import "strconv"

// SpellDays is [SpellDuration] for a length that is usually whole days: 30d.
func SpellDays(seconds int) string {
	if day := int(Seconds["d"]); seconds > 0 && seconds%day == 0 {
		return strconv.Itoa(seconds/day) + "d"
	}
	return SpellDuration(seconds)
}
