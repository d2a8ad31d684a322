package google

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/internal/suggest"
)

// legacyTypes are all that Nearby Search filters by. Google's library knows them,
// but cannot list them for a suggestion.
var legacyTypes = strings.Fields(`
	accounting airport amusement_park aquarium art_gallery atm bakery bank bar beauty_salon bicycle_store book_store
	bowling_alley bus_station cafe campground car_dealer car_rental car_repair car_wash casino cemetery church city_hall
	clothing_store convenience_store courthouse dentist department_store doctor drugstore electrician electronics_store
	embassy fire_station florist funeral_home furniture_store gas_station gym hair_care hardware_store hindu_temple
	home_goods_store hospital insurance_agency jewelry_store laundry lawyer library light_rail_station liquor_store
	local_government_office locksmith lodging meal_delivery meal_takeaway mosque movie_rental movie_theater
	moving_company museum night_club painter park parking pet_store pharmacy physiotherapist plumber police post_office
	primary_school real_estate_agency restaurant roofing_contractor rv_park school secondary_school shoe_store
	shopping_mall spa stadium storage store subway_station supermarket synagogue taxi_stand tourist_attraction
	train_station transit_station travel_agency university veterinary_care zoo`)

// Queries refuses a type that the service would ignore.
func (p LegacyPlaces) Queries(types []string) ([]string, error) {
	queries, err := p.catalog.Queries(types)
	for _, kind := range queries {
		if slices.Contains(legacyTypes, kind) {
			continue
		}
		remedy := "the source google has more types"
		if !slices.Contains(p.knownTypes(), kind) {
			remedy = suggest.Remedy(kind, legacyTypes, remedy)
		}
		return nil, fmt.Errorf("the legacy Places API has no type %q, and would bill a search for every kind of place; %s", kind, remedy)
	}
	return queries, err
}
