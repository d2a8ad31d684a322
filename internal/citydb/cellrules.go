package citydb

import "slices"

// cellRule is what a column may hold besides NULL. Its test is SQL, in which @ stands for the value.
type cellRule struct{ test, want string }

var (
	wholeNumber = cellRule{`typeof(@) = 'integer'`, "a whole number"}
	anyNumber   = cellRule{`typeof(@) IN ('integer', 'real') AND @ > -9e999 AND @ < 9e999`, "a finite number"}
	flag        = cellRule{`@ IN (0, 1)`, "0 or 1"}
	plainText   = cellRule{`typeof(@) = 'text'`, "text"}

	// The upper limits leave room for sums.
	wholeCount = cellRule{`typeof(@) = 'integer' AND @ BETWEEN 0 AND 1e12`, "a whole number from 0 to 10^12"}
	amount     = cellRule{`@ BETWEEN 0 AND 1e302`, "a number from 0 to 10^302"}
	modest     = cellRule{`@ BETWEEN 0 AND 1e12`, "a number from 0 to 10^12"}
	gain       = cellRule{`@ BETWEEN -1e12 AND 1e12`, "a number from -10^12 to 10^12"}
	instant    = cellRule{`typeof(@) = 'integer' AND @ BETWEEN -1e15 AND 1e15`, "whole Unix seconds"}
	planTime   = cellRule{`typeof(@) = 'integer' AND @ BETWEEN 0 AND 72 * 3600`, "whole seconds, from 0 to 72 hours"}
	planDate   = cellRule{`@ = date(@, '+0 days')`, "a date written as YYYY-MM-DD, or to NULL"}
	latitude   = cellRule{`@ BETWEEN -90 AND 90`, "degrees within -90..90"}
	longitude  = cellRule{`@ BETWEEN -180 AND 180`, "degrees within -180..180"}
	share      = cellRule{`@ BETWEEN 0 AND 1.000001`, "a number from 0 to 1"}
)

// ownTables are those that are read back, the large ones last. Analysts' own are none of our concern.
var ownTables = []string{
	"city", "last_build", "pois", "poi_claims", "poi_figures", "travel_times", "waiting_travel_times", "poi_stats", "user_interests", "sequences", "visits", "loads", "streets",
	"flickr_slices", "place_searches", "place_tiles", "place_candidates",
	"runs", "run_pois", "run_tourists", "run_stops", "run_fronts", "run_prices", "run_place_prices",
	"simulations", "simulation_replays", "simulation_queues",
	"evaluations", "evaluation_trials", "evaluation_scores", "rejects", "photos",
}

var flagColumns = []string{
	"stale", "crawled", "estimated", "stopped", "front_complete", "rerouted", "leg_estimated", "degraded",
	"final_leg_estimated", "popularity_assumed", "visit_assumed", "stay_assumed", "trip_proven", "in_use", "hours_assumed", "outside_assumed_hours",
}

func typeRule(c column) cellRule {
	if slices.Contains(flagColumns, c.name) {
		return flag
	}
	return map[string]cellRule{"INTEGER": wholeNumber, "REAL": anyNumber, "NUMERIC": anyNumber, "TEXT": plainText}[c.declared]
}

// ranges holds, by table and column, the rules that ask more than a type. Those of
// what plans are made from are in [tourkit.City.Validate].
var ranges = map[string]map[string]cellRule{
	"last_build": {
		"matched_photos": wholeCount, "inaccurate_photos": wholeCount, "unmatched_photos": wholeCount, "sequences": wholeCount,
		"valid_photos": wholeCount, "users": wholeCount, "valid_sequences": wholeCount, "pois": wholeCount, "categories": wholeCount,
	},
	"sequences": {
		"started_at": instant, "photos": wholeCount,
		"ended_at": {instant.test + ` AND (@ >= started_at OR dropped_reason IS NOT NULL)`, "whole Unix seconds, no earlier than started_at"},
	},
	"poi_stats": {
		"popularity":   {anyNumber.test + ` AND @ >= 0`, "a number of 0 or more"},
		"mean_visit_s": amount, "visits": wholeCount, "photos": wholeCount,
	},
	"user_interests": {"interest": amount},
	"runs":           {"created_at": instant, "objective": amount, "bound": amount, "gap": share, "mean_ae": share, "mean_ue": share},
	"run_pois":       {"lat": latitude, "lon": longitude, "bandwidth_mbps": amount, "visitors": wholeCount},
	"run_tourists": {
		"budget_s": planTime, "date": planDate, "start_s": planTime, "duration_s": planTime, "final_leg_s": planTime, "full_at_s": planTime, "front_start_s": planTime,
		"profit": amount, "best_profit": amount, "profit_bound": amount, "ae": share, "ue": share,
		"trip_profit_bound": amount, "break_start_s": planTime, "break_end_s": planTime, "final_leg_m": wholeCount,
	},
	"run_stops": {
		"leg_s": planTime, "leg_m": wholeCount, "wait_s": planTime, "arrive_s": planTime, "mbps": amount, "cores": amount,
		"depart_s": {planTime.test + ` AND @ >= arrive_s`, "whole seconds, from arrive_s to 72 hours"},
	},
	"run_fronts":       {"duration_s": planTime, "profit": amount},
	"run_prices":       {"date": planDate, "from_s": wholeCount, "to_s": wholeCount, "worth": amount},
	"run_place_prices": {"date": planDate, "from_s": wholeCount, "to_s": wholeCount, "worth": amount},
	"simulations":      {"planned_objective": amount, "unguided_objective": amount},
	"simulation_replays": {
		"stray": share, "objective": modest, "gain": gain, "profit_share": modest, "mean_ae": share, "mean_queue_s": modest,
		"stops": wholeCount, "missed_stops": wholeCount, "degraded_stops": wholeCount,
	},
	"simulation_queues": {"stray": share, "arrivals": modest, "gave_up": modest, "mean_queue_s": modest, "longest": modest},
	"evaluation_trials": {"objective": amount, "gap": share, "stage1_s": amount, "stage2_s": amount},
	"evaluation_scores": {"recall": share, "precision": share, "f_score": share, "ae": share, "ue": share, "profit_share": amount},
}
