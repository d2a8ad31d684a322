package words

import "fmt"

// Distance writes metres as a walker would say them: 450 m, 1.2 km.
func Distance(meters int) string {
	switch {
	case meters < 10:
		return fmt.Sprintf("%d m", meters)
	case meters < 995:
		return fmt.Sprintf("%d m", (meters+5)/10*10)
	default:
		return fmt.Sprintf("%.1f km", float64(meters)/1000)
	}
}
