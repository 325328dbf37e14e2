// Package nonclash computes the non-clashing teaching dimension of a finite concept class:
// the least k for which each concept can be given at most k examples, so that no two concepts
// fit each other's examples.
//
// Describe the class with package concept, or read one with package format. Solve returns the
// dimension with a teaching map that reaches it and a certificate that no smaller map exists.
// Verify checks both without any search, and ReadResult and Result.WriteFile keep them in files.
// Identify finds, with a proof too, the fewest facts that fit each concept alone.
//
// The problem is that of Ganian, Khazaliya, Mc Inerney and Rocton, "The Computational
// Complexity of Positive Non-Clashing Teaching in Graphs", ICLR 2025.
package nonclash
