package evaluate

// Group is a subset of a cohort, by the length of the held-out sequence.
type Group string

// The groups.
const (
	All Group = "all"
	// Long is the tourists whose held-out sequence has more than 3 POIs.
	Long Group = "long"
)

// Label is the group's name for people.
func (g Group) Label() string {
	return map[Group]string{All: "All sequences", Long: "Sequences of more than 3 POIs"}[g]
}

func (g Group) holds(score Score) bool { return g == All || score.HeldOut > 3 }

// Metric is a figure that each tourist has, from 0 to 1.
type Metric struct {
	Label string
	// of gives a tourist's figure, or nil where it does not apply.
	of func(Score) *float64
}

// The metrics.
var (
	Recall      = Metric{"Recall", func(s Score) *float64 { return s.Recall }}
	Precision   = Metric{"Precision", func(s Score) *float64 { return s.Precision }}
	FScore      = Metric{"F-score", func(s Score) *float64 { return s.FScore }}
	ProfitShare = Metric{"Profit share", func(s Score) *float64 { return &s.ProfitShare }}
	AE          = Metric{"AE", func(s Score) *float64 { return s.AE }}
	UE          = Metric{"UE", func(s Score) *float64 { return s.UE }}
)

// Values lists the metric for those of a group whom it applies to, over all the trials.
func (m Metric) Values(group Group, trials ...Trial) []float64 {
	var values []float64
	for _, trial := range trials {
		for _, score := range trial.Scores {
			if value := m.of(score); value != nil && group.holds(score) {
				values = append(values, *value)
			}
		}
	}
	return values
}
