// Package peak tells how much memory a finished program held at most, for the benchmark.
//
// It stands apart so that its files for each system can be compiled without the benchmark's browser driver.
package peak

import "os"

// Forget lowers this process's own peak, which Linux passes on to the programs that it starts.
func Forget() { forget() }

// Of returns the most resident bytes of a process, or 0 where the system does not tell.
func Of(state *os.ProcessState) int64 { return residentBytes(state) }
