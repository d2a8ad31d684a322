// Package atomicfile writes a file so that it is either whole or as it was.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path and renames it once fill succeeds.
// A link is followed, and a device or a pipe is written directly.
func Write(path string, fill func(io.Writer) error) error {
	target, mode := path, fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if info.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder; name a file", path)
		}
		if !info.Mode().IsRegular() {
			return writeFile(path, path, os.O_WRONLY, mode, fill)
		}
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return failure(path, err)
		}
		mode = info.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(target), ".tourkit-"+rand.Text()+".tmp")
	err := writeFile(path, temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, fill)
	if err == nil {
		err = failure(path, os.Rename(temporary, target))
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func writeFile(shownAs, path string, flags int, mode fs.FileMode, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, mode)
	if err != nil {
		return failure(shownAs, err)
	}
	buffer := bufio.NewWriter(file)
	if err := fill(buffer); err != nil {
		_ = file.Close()
		return err
	}
	err = buffer.Flush()
	if err == nil && flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return failure(shownAs, err)
}

// failure names the file that the user asked for, not the temporary one.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// SameFile reports whether two paths name one regular file, or will once it is made,
// so that a command can refuse to write over its input.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	folderA, nameA := filepath.Split(Target(a))
	folderB, nameB := filepath.Split(Target(b))
	infoA, errA = os.Stat(folderA + ".")
	infoB, errB = os.Stat(folderB + ".")
	return nameA == nameB && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Target follows the links at the end of a path, even to a file that has yet to be made.
func Target(path string) string {
	const mostLinks = 40
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			// Not Join, whose cleaning of .. is wrong after a linked folder.
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return path
}
