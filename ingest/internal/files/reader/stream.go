package reader

import (
	"context"
	"sync"

	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/parallel"
)

const batchSize = 1024

// Stream parses the sources on a goroutine of its own, so that parsing runs
// beside whatever take does with the rows.
func Stream[Value any](ctx context.Context, k Kind[Value], sources []Source, options Options, take func(*Outcome[Value]) error) (*report.Notes, error) {
	binder, err := options.binder(k.Schema)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	pipe := &pipe[Value]{ctx: ctx, full: make(chan *[]Outcome[Value], 8)}
	r := &reader[Value]{Kind: k, options: options, binder: binder, emit: pipe.put, notes: &report.Notes{Skipped: map[string]int{}}}
	r.parts = partsOf(sources)
	var readErr error
	go func() {
		defer close(pipe.full)
		readErr = parallel.Catch(func() error {
			for _, source := range sources {
				if err := r.readFile(ctx, source); err != nil {
					return err
				}
			}
			return pipe.flush()
		})
	}()
	// The goroutine is not waited for after a failure: a read of stdin cannot be cancelled.
	if err := pipe.drain(take); err != nil {
		return nil, err
	}
	return r.notes, readErr
}

func partsOf(sources []Source) *table.Parts {
	var paths []string
	for _, source := range sources {
		if source.Content == nil {
			paths = append(paths, source.Path)
		}
	}
	return table.NewParts(paths)
}

// pipe carries rows between goroutines in batches, which it uses again.
type pipe[Value any] struct {
	ctx     context.Context
	filling *[]Outcome[Value]
	full    chan *[]Outcome[Value]
	spare   sync.Pool
}

func (p *pipe[Value]) put(row Outcome[Value]) error {
	if p.filling == nil {
		if p.filling, _ = p.spare.Get().(*[]Outcome[Value]); p.filling == nil {
			p.filling = new([]Outcome[Value])
		}
	}
	if *p.filling = append(*p.filling, row); len(*p.filling) < batchSize {
		return nil
	}
	return p.flush()
}

func (p *pipe[Value]) flush() error {
	if p.filling == nil {
		return nil
	}
	select {
	case p.full <- p.filling:
		p.filling = nil
		return nil
	case <-p.ctx.Done():
		return p.ctx.Err()
	}
}

func (p *pipe[Value]) drain(take func(*Outcome[Value]) error) error {
	for {
		select {
		case <-p.ctx.Done():
			return p.ctx.Err()
		case batch, open := <-p.full:
			if !open {
				return nil
			}
			for i := range *batch {
				if err := take(&(*batch)[i]); err != nil {
					return err
				}
			}
			*batch = (*batch)[:0]
			p.spare.Put(batch)
		}
	}
}
