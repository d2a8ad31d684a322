//go:build !unix

package dbfile

import "os"

func writable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.IsDir() || info.Mode().Perm()&0o200 != 0)
}

func running(pid int) bool {
	_, err := os.FindProcess(pid)
	return err == nil
}
