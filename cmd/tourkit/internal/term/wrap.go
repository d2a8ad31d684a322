package term

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

// PrintWrapped writes lead and then the items, joined by separator. Where a line
// would pass width, it breaks between items and indents the next as far as lead.
func PrintWrapped(w io.Writer, lead string, items []string, separator string, width int) {
	line := lead
	for i, item := range items {
		if i > 0 {
			if line += separator; uniseg.StringWidth(line+item) > width {
				fmt.Fprintln(w, strings.TrimRight(line, " "))
				line = strings.Repeat(" ", uniseg.StringWidth(lead))
			}
		}
		line += item
	}
	fmt.Fprintln(w, line)
}
