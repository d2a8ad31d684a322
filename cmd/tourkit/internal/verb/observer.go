package verb

import (
	"fmt"
	"time"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
)

// monitor shows an ingest step's warnings and progress on stderr.
type monitor struct {
	env  *Env
	now  func() time.Time
	step string
	bar  *term.Progress
}

// Observe gives an observer for a command with flags, and a function that wipes
// the progress bar to make way for other text.
func (e *Env) Observe() (observer ingest.Observer, wipe func()) {
	m := &monitor{env: e, now: time.Now}
	if e.Clock != nil {
		m.now = e.Clock.Now
	}
	return ingest.Observer{Warn: m.warn, Progress: m.show, Terms: m.mentionTerms, Spell: e.spell}, m.wipe
}

func (m *monitor) warn(message string) {
	m.wipe()
	m.env.Warn(message)
}

func (m *monitor) mentionTerms(source, limits string) {
	m.wipe()
	fmt.Fprintf(m.env.Stderr, "note: %s\n'tourkit purge --source %s' removes that data.\n", limits, source)
}

func (m *monitor) show(p ingest.Progress) {
	if p.Step != m.step {
		m.wipe()
		m.step, m.bar = p.Step, term.NewProgress(m.env.Stderr, p.Step, p.Unit, m.now)
	}
	m.bar.Update(p.Done, p.Total)
}

func (m *monitor) wipe() {
	if m.bar != nil {
		m.bar.Clear()
	}
}
