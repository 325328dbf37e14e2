// Package plan describes, as plain data, how rows of cells become a class.
package plan

// Keys returns the keys under which a result records what no flag says about a plan.
func Keys() []string { return []string{"syntax", "roles", "features", "limits", "skipped-rows"} }
