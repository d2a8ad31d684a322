// Package librarytest holds the tests that use the public packages together, as a user's program does.
package librarytest
