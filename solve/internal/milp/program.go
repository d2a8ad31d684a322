package milp

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// Program minimises the sum of cost · value over its columns, all of which are at least 0.
type Program struct {
	rows    []row
	columns []column
	days    []*dayColumns
}

type sense byte

const (
	atMost  sense = 'L'
	exactly sense = 'E'
)

type row struct {
	sense sense
	limit float64
}

type column struct {
	binary  bool
	cost    float64
	entries []entry
	// start is the column's value in the built-in plan.
	start float64
}

type entry struct {
	row    int
	factor float64
}

// Names are numbers, so that no user's text reaches a solver, and fit the eight characters of fixed MPS.
func rowName(i int) string    { return "R" + strconv.Itoa(i) }
func columnName(i int) string { return "C" + strconv.Itoa(i) }

func (p *Program) addRow(sense sense, limit float64) int {
	p.rows = append(p.rows, row{sense, limit})
	return len(p.rows) - 1
}

func (p *Program) addColumn(c column) int {
	p.columns = append(p.columns, c)
	return len(p.columns) - 1
}

// put adds to a coefficient. A row can already be among a column's last entries,
// where two short stops of one itinerary share a slot.
func (p *Program) put(row, column int, factor float64) {
	if factor == 0 {
		return
	}
	c := &p.columns[column]
	for i := range c.entries {
		if c.entries[i].row == row {
			c.entries[i].factor += factor
			return
		}
	}
	c.entries = append(c.entries, entry{row, factor})
}

// WriteMPS writes the program in free MPS. Its optimum is the objective, negated.
func (p *Program) WriteMPS(to io.Writer) error {
	w := bufio.NewWriter(to)
	fmt.Fprint(w, "NAME          TOURKIT FREE\nROWS\n N  COST\n")
	for i, r := range p.rows {
		fmt.Fprintf(w, " %c  %s\n", r.sense, rowName(i))
	}
	fmt.Fprintln(w, "COLUMNS")
	p.writeColumns(w)
	fmt.Fprintln(w, "RHS")
	for i, r := range p.rows {
		if r.limit != 0 {
			writeEntry(w, "RHS", rowName(i), r.limit)
		}
	}
	fmt.Fprintln(w, "BOUNDS")
	for i, c := range p.columns {
		if c.binary {
			fmt.Fprintf(w, " UP BOUND     %-8s  1\n", columnName(i))
		}
	}
	fmt.Fprintln(w, "ENDATA")
	return w.Flush()
}

func (p *Program) writeColumns(w io.Writer) {
	marked := false
	mark := func(binary bool) {
		if binary != marked {
			fmt.Fprintf(w, "    MARKER    'MARKER'                 '%s'\n", map[bool]string{true: "INTORG", false: "INTEND"}[binary])
			marked = binary
		}
	}
	for i, c := range p.columns {
		mark(c.binary)
		writeEntry(w, columnName(i), "COST", c.cost)
		for _, e := range c.entries {
			writeEntry(w, columnName(i), rowName(e.row), e.factor)
		}
	}
	mark(false)
}

func writeEntry(w io.Writer, column, row string, value float64) {
	fmt.Fprintf(w, "    %-8s  %-8s  %s\n", column, row, strconv.FormatFloat(value, 'g', -1, 64))
}
