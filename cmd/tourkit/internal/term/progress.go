package term

import (
	"fmt"
	"io"
	"os"
	"time"

	"tourkit/internal/words"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// lineInterval spaces the plain lines, so that a crawl of hours leaves a short log.
const lineInterval = 30 * time.Second

// Progress shows how far long work has got: a bar on a terminal, and otherwise a
// plain line now and then.
type Progress struct {
	w           io.Writer
	label, unit string
	now         func() time.Time

	bar      *progressbar.ProgressBar
	lastLine time.Time
}

// NewProgress starts to show work that is counted in unit, such as "photos".
func NewProgress(w io.Writer, label, unit string, now func() time.Time) *Progress {
	p := &Progress{w: w, label: label, unit: unit, now: now, lastLine: now()}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(1, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionSetRenderBlankState(true))
	}
	return p
}

// Update reports the work done. The total is an estimate, and may change.
func (p *Progress) Update(done, total int) {
	text := fmt.Sprintf("%s: %s of about %s %s", p.label, words.Count(done), words.Count(total), p.unit)
	if total <= done {
		text = fmt.Sprintf("%s: %s %s", p.label, words.Count(done), p.unit)
	}
	switch {
	case p.bar != nil:
		// A bar that has once been full is drawn no more.
		const steps = 1000
		p.bar.ChangeMax(steps)
		_ = p.bar.Set(min(steps-1, steps*done/max(total, 1)))
		p.bar.Describe(text)
	case p.now().Sub(p.lastLine) >= lineInterval:
		p.lastLine = p.now()
		fmt.Fprintln(p.w, text)
	}
}

// Clear wipes the bar, to make way for other text. The next update draws it again.
func (p *Progress) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
