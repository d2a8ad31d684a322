package parquetfile

const blockSize = 32 << 10

// block is the text of some rows. Cells are slices of it, so reading allocates
// once a block and not once a cell.
type block struct {
	bytes []byte
	text  string
	// ends holds the end of each cell, after a 0.
	ends []int
	// faults has an item for each row.
	faults []error
	taken  int
	packed []Packing
}

func (b *block) endCell() { b.ends = append(b.ends, len(b.bytes)) }

func (b *block) take(cells []string) (fault error) {
	ends := b.ends[b.taken*len(cells):]
	for i := range cells {
		cells[i] = b.text[ends[i]:ends[i+1]]
	}
	b.taken++
	return b.faults[b.taken-1]
}

// fill reads the next block.
func (r *Rows) fill() error {
	b := &r.block
	*b = block{bytes: b.bytes[:0], ends: append(b.ends[:0], 0), faults: b.faults[:0], packed: r.packed}
	for r.left == 0 {
		if err := r.nextGroup(); err != nil {
			return err
		}
	}
	for ; r.left > 0 && len(b.bytes)+len(b.ends) < blockSize; r.left-- {
		if err := r.addRow(); err != nil {
			return err
		}
	}
	b.text = string(b.bytes)
	return nil
}

func (r *Rows) addRow() (err error) {
	b := &r.block
	limit := len(b.bytes) + r.longest
	var fault error
	for i := 0; i < len(r.columns) && err == nil; i++ {
		c, values := &r.columns[i], &r.cursors[i]
		switch c.role {
		case roleValue:
			if v := values.take(); !v.IsNull() {
				b.bytes = c.format(b.bytes, v)
			}
		case roleWKB:
			fault = r.addWKB(values.take())
		case roleX:
			err = r.addVertices(values, &r.cursors[i+1], c.leaf.MaxRepetitionLevel())
			i++
		default:
			b.addItems(c, values, limit)
		}
		if b.endCell(); values.err != nil {
			return values.err
		} else if len(b.bytes) > limit {
			return ErrTooLong
		}
	}
	if err == nil {
		b.faults = append(b.faults, fault)
	}
	return err
}

// addItems adds one row's values of a repeated column.
func (b *block) addItems(c *column, values *cursor, limit int) {
	start := len(b.bytes)
	for first := true; first || (values.repeats() && len(b.bytes) <= limit); first = false {
		v := values.take()
		if !v.IsNull() && (first || c.role != roleFirst) {
			if c.role == roleList && len(b.bytes) > start {
				b.bytes = append(b.bytes, ';')
			}
			b.bytes = c.format(b.bytes, v)
		}
		if c.role == roleMap {
			b.bytes = append(b.bytes, MapSeparator...)
		}
	}
}
