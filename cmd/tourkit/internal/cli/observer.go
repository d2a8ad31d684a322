package cli

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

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

// observe gives an observer for a command with flags, and a function that wipes
// the progress bar to make way for other text.
func (e *Env) observe(ctx context.Context) (observer ingest.Observer, wipe func()) {
	m := &monitor{env: e, now: time.Now}
	if clock := clockOf(ctx); clock != nil {
		m.now = clock.Now
	}
	return ingest.Observer{Warn: m.warn, Progress: m.show, Terms: m.mentionTerms, Spell: e.speller()}, m.wipe
}

// speller spells the settings that the running command has a flag or a variable for.
func (e *Env) speller() func(key, value string) string {
	command := sync.OnceValue(func() *cobra.Command {
		found, _, _ := NewRootCommand(&Env{}).Find(strings.Fields(strings.TrimPrefix(e.command, "tourkit")))
		return found
	})
	return func(key, value string) string {
		if name, isFlag := strings.CutPrefix(spellAsFlag(key, ""), "--"); isFlag && command().Flag(name) == nil {
			return ""
		}
		return spellAsFlag(key, value)
	}
}

func (m *monitor) warn(message string) {
	m.wipe()
	m.env.warn(message)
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

// clockKey lets a test give a command a clock that does not really wait.
type clockKey struct{}

// clockOf is nil for the system's clock.
func clockOf(ctx context.Context) ingest.Clock {
	clock, _ := ctx.Value(clockKey{}).(ingest.Clock)
	return clock
}
