// Package milp writes stage 2 as a mixed-integer program, and has an installed
// solver improve or prove the built-in plan. The model is that of package stage2;
// [Formulate] says how it is written.
//
// # Files
//
//	formulate.go  the model's rows and columns, and the plan that their values give
//	program.go    a mixed-integer program, and its MPS
//	solver.go     running a solver, and merging its plan and proof with the built-in ones
//	installed.go  the arguments and output of CBC, lp_solve and HiGHS
//	answer.go     reading a solution
package milp
