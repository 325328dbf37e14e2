package nonclash

// A Method is an algorithm for Solve. All are exact and give the same dimension.
type Method string

// The methods.
const (
	// MethodAuto chooses between MethodSearch and MethodKernel.
	MethodAuto Method = "auto"
	// MethodSearch tries bounds, then local search, then clause learning.
	MethodSearch Method = "search"
	// MethodKernel first shrinks a graph with many like parts.
	MethodKernel Method = "kernel"
	// MethodBrute tries every map. It is for a few dozen concepts.
	MethodBrute Method = "brute"
)
