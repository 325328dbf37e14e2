package nonclash

// A Trim says when Solve shortens its map: it drops every example that is not needed, and if the
// work allows seeks smaller teaching sets. The dimension never rises.
type Trim string

// The settings of Trim.
const (
	// TrimAuto trims where that adds under a millisecond, or a few percent, to the solve.
	TrimAuto Trim = "auto"
	// TrimAlways trims at any cost, unless the context ends first.
	TrimAlways Trim = "always"
	// TrimNever keeps the map as it was found.
	TrimNever Trim = "never"
)

func (t Trim) known() bool { return t == "" || t == TrimAuto || t == TrimAlways || t == TrimNever }
