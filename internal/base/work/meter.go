package work

// A Meter holds the work that a resumable search may still do. Each turn grants it a budget. A long
// step may overdraw the credit, and the next turns pay that back. The zero Meter has no credit.
type Meter struct{ credit Units }

// Grant adds a budget to the credit.
func (m *Meter) Grant(budget Units) { m.credit += budget }

// Charge takes work that was done from the credit.
func (m *Meter) Charge(done Units) { m.credit -= done }

// Credit returns the work that is left, which is negative if it is overdrawn.
func (m *Meter) Credit() Units { return m.credit }

// Exhausted reports whether no credit is left.
func (m *Meter) Exhausted() bool { return m.credit <= 0 }

// Lapse gives up the credit that is left, and keeps a debt.
func (m *Meter) Lapse() { m.credit = min(m.credit, 0) }

// Truncate rounds u down to whole grains, for a search whose estimates are all multiples of one.
func (u Units) Truncate(grain Units) Units { return u - u%grain }
