package portfolio

// Only the best map, the bounds and one local search are needed to go on. When memory is short the
// other methods are dropped, and start afresh after a rest. The rest doubles each time, so that a
// limit that leaves them no room does not take the time from local search.

const (
	// maxRestDoublings bounds the rest to 1024 rounds, which is under two minutes of the longest.
	maxRestDoublings = 10
	// leastAllowance is what the methods may hold under any limit. Less would not show beside the
	// program itself, and could keep an easy class open for ever.
	leastAllowance = 16 << 20
)

// shed drops what the open parts can build again.
func (r *run) shed() {
	for _, t := range r.tasks {
		t.greedy = nil // an interrupted pass cannot go on, so local search takes over the hasty map
		t.nested.shed()
		if t.schedule != nil {
			t.schedule.shed()
		}
	}
}

// shed may follow a round that was interrupted at any point.
func (s *schedule) shed() {
	s.dropHelpers()
	s.product = nil
	s.symmetric = nil
	s.nested.shed()
	s.restingRounds = 1 << min(s.sheddings, maxRestDoublings)
	s.sheddings++
	s.atTarget.greedy = nil // an interrupted pass cannot go on
}

// rest takes one round off the rest. After the last the methods may start again.
func (s *schedule) rest() {
	s.restingRounds--
	if s.restingRounds == 0 {
		s.startHelpers()
	}
}

// exceedsLimit reports whether the methods of a part hold more than the caller's limit, by their own
// estimates. That serves a caller who does not watch the process.
func (r *run) exceedsLimit(t *task) bool {
	if r.MemoryLimit == 0 || t.schedule == nil {
		return false
	}
	return t.schedule.helperBytes() > max(r.MemoryLimit, leastAllowance)
}

// helperBytes counts the methods that grow as they run.
func (m *methods) helperBytes() (bytes int64) {
	bytes = m.nested.bytes() + m.subclasses.bytes()
	learning, counting := m.clauseLearning, m.counting
	if m.windows != nil {
		learning, counting = m.windows.learning, m.windows.counting
	}
	if learning != nil {
		bytes += learning.Bytes()
	}
	if counting != nil {
		bytes += counting.Bytes()
	}
	return bytes
}
