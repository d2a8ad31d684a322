package solve

import "tourkit"

// Problem is a cohort of tourists in a city, with the network that they share.
type Problem struct {
	City     *tourkit.City
	Tourists []tourkit.Tourist
	Scenario Scenario
}
