package model

// NewScoring takes the equations and the measure of interest by the names that a run's options give them.
func NewScoring[Model, Interest ~string](equations Model, interest Interest, alpha float64) Scoring {
	return Scoring{Paper: equations == "paper", Learned: equations == "learned", Alpha: alpha, ByFrequency: interest == "frequency"}
}
