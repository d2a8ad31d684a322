package spill

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSorterIsStableAtEverySize(t *testing.T) {
	padding := strings.Repeat("x", 300)
	for _, size := range []int{0, 1, 1000, 3 * runSize / len(padding)} {
		dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
		sorter, keys := NewSorter(dir), make([][]byte, size)
		for i := range keys {
			// Keys are empty, short, or alike for longer than a prefix, and they repeat.
			keys[i] = fmt.Appendf(nil, "photo\x00\x00\x00-%03d", random.IntN(1000))[:random.IntN(13)]
			if err := sorter.Add(keys[i], AppendText(AppendInt(nil, i), padding)); err != nil {
				t.Fatal(err)
			}
		}
		seen, last := 0, -1
		err := sorter.Each(func(key, value []byte) error {
			fields := Fields(value)
			i := int(fields.Int())
			if !bytes.Equal(key, keys[i]) || string(fields.Text()) != padding {
				return fmt.Errorf("record %d is damaged", i)
			}
			if last >= 0 {
				if order := bytes.Compare(keys[last], key); order > 0 || order == 0 && last >= i {
					return fmt.Errorf("record %d follows record %d", i, last)
				}
			}
			seen, last = seen+1, i
			return nil
		})
		sorter.Close()
		if left, _ := os.ReadDir(dir); err != nil || seen != size || len(left) > 0 {
			t.Errorf("%d records: saw %d, left %v, error %v", size, seen, left, err)
		}
	}
}

func TestSpoolCanBeReadAgain(t *testing.T) {
	spool := NewSpool(t.TempDir())
	defer spool.Close()
	records := [][]byte{{}, bytes.Repeat([]byte("long"), spoolBuffer), []byte("last")}
	for _, record := range records {
		if err := spool.Add(record); err != nil {
			t.Fatal(err)
		}
	}
	for range 2 {
		var got [][]byte
		err := spool.Each(func(record []byte) error {
			got = append(got, bytes.Clone(record))
			return nil
		})
		if err != nil || !bytes.Equal(bytes.Join(got, []byte("|")), bytes.Join(records, []byte("|"))) {
			t.Errorf("read %d records, error %v", len(got), err)
		}
	}
}

func TestSorterReportsAFailureToSpill(t *testing.T) {
	sorter := NewSorter(filepath.Join(t.TempDir(), "absent"))
	defer sorter.Close()
	err := sorter.Add(nil, make([]byte, runSize))
	if err == nil {
		err = sorter.Each(func(_, _ []byte) error { return nil })
	}
	if !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestSorterStopsAtTheFirstFailedVisit(t *testing.T) {
	sorter := NewSorter(t.TempDir())
	defer sorter.Close()
	for range 20 {
		if err := sorter.Add(nil, make([]byte, chunkSize)); err != nil {
			t.Fatal(err)
		}
	}
	for _, failAt := range []int{1, 19, 20} {
		visits, failure := 0, errors.New("failed")
		err := sorter.Each(func(_, _ []byte) error {
			if visits++; visits == failAt {
				return failure
			}
			return nil
		})
		if !errors.Is(err, failure) || visits != failAt {
			t.Errorf("failing at %d gave %d visits and %v", failAt, visits, err)
		}
	}
}
