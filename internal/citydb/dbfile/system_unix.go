//go:build unix

package dbfile

import (
	"errors"

	"golang.org/x/sys/unix"
)

// writable does not open the file: closing it again would drop every lock that
// SQLite holds on it in this process.
func writable(path string) bool { return unix.Access(path, unix.W_OK) == nil }

func running(pid int) bool { return !errors.Is(unix.Kill(pid, 0), unix.ESRCH) }
