// Package ngbound bounds prizes by ng-routes under Lagrangian penalties, which keep opening hours
// and the break exactly. A bundle method lowers the bound.
//
// A [Prover] searches one day's front under it, and [ForTrip] bounds several days together.
package ngbound
