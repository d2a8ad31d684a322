// Package programtest has only tests, which run the whole program as a user does:
// through cli.Run, as a process, or from the scripts in testdata/script.
package programtest
