// Package work measures the effort of a search without a clock.
//
// Searches share out the cores by budgets. If those counted time, a busy machine would give
// another map than an idle one. So each search charges itself an estimate for every step, and one
// seed and thread count give one result.
package work

import "math"

// Units is an amount of work. One unit is about a nanosecond on a current core, or one machine
// word of a bit set read from the cache. The estimates need to be right only within a small factor.
type Units int64

// Unlimited is a budget that never runs out. A count of work can be added to it without overflow.
const Unlimited Units = math.MaxInt64 / 2
