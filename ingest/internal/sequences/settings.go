package sequences

import (
	"errors"
	"fmt"
	"math"

	"tourkit"
)

// Defaults are the thresholds of the +Tour paper.
func Defaults() tourkit.BuildSettings {
	return tourkit.BuildSettings{Radius: 100, Split: tourkit.SplitAuto, MaxDuration: 8 * 60 * 60, MinVisits: 5}
}

// Check refuses settings that make no sense.
func Check(s tourkit.BuildSettings) error {
	switch {
	case !(s.Radius > 0) || math.IsInf(s.Radius, 0):
		return fmt.Errorf("the radius is %v; give a number of metres above 0, such as 100", s.Radius)
	case s.MinAccuracy < 0 || s.MinAccuracy > 16:
		return fmt.Errorf("the minimum accuracy is %d; give 1 (world) to 16 (street), or 0 for any", s.MinAccuracy)
	case s.Split != tourkit.SplitAuto && s.Split != tourkit.SplitSpan && s.Split != tourkit.SplitGap:
		return fmt.Errorf("the split is %q; choose one of auto, span, gap", s.Split)
	case s.MaxDuration < 1:
		return errors.New("the maximum duration is under a second; give a longer one, such as 8h")
	case s.MinVisits < 0:
		return fmt.Errorf("the minimum number of visits is %d; give 0 or more", s.MinVisits)
	case s.DefaultVisit < 0:
		return errors.New("the default visit is negative; give a length such as 45m")
	case s.MaxUserSpan < 0:
		return errors.New("the longest span of a user's photos is negative; give a length such as 30d, or 0 for any")
	}
	return nil
}
