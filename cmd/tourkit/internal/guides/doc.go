// Package guides holds the test that follows each page of docs/guides as a
// reader would, and compares what the commands print with what the page quotes.
package guides
