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

// Sample is one figure that each tourist has, from 0 to 1, such as AE.
type Sample struct {
	Label string
	// Values is in step with a table's rows. Each lists the figure of the tourists
	// whom it applies to, over all the cohorts.
	Values [][]float64
}

// Samples gives the figures behind the table's means.
func (t Table) Samples() []Sample {
	var samples []Sample
	for _, m := range []metric{ae, ue, profitShare, recall, precision, fScore} {
		sample := Sample{Label: m.label}
		for _, row := range t.Rows {
			sample.Values = append(sample.Values, m.values(t.Group, row.Trials...))
		}
		samples = append(samples, sample)
	}
	return samples
}

type metric struct {
	label string
	// of gives a tourist's figure, or nil where it does not apply.
	of func(Score) *float64
}

var (
	recall      = metric{"Recall", func(s Score) *float64 { return s.Recall }}
	precision   = metric{"Precision", func(s Score) *float64 { return s.Precision }}
	fScore      = metric{"F-score", func(s Score) *float64 { return s.FScore }}
	profitShare = metric{"Profit share", func(s Score) *float64 { return &s.ProfitShare }}
	ae          = metric{"AE", func(s Score) *float64 { return s.AE }}
	ue          = metric{"UE", func(s Score) *float64 { return s.UE }}
)

// values lists the metric for those of a group whom it applies to, over all the trials.
func (m metric) values(group Group, trials ...Trial) []float64 {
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
