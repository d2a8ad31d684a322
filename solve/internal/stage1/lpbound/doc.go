// Package lpbound proves a front under bounds from a linear relaxation, which ignores opening hours.
//
// A [Prover] splits the durations into windows, and solves the relaxation for each by cutting
// planes. The reduced costs and a pattern database then bound the exact search of that window.
package lpbound
