// Package released has only tests, which hold today's code to what each release promised. See README.md.
package released
