package measure

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A Listed is a class in the store that a test has chosen.
type Listed struct {
	store store
	pace  *pace
}

func List(ctx context.Context, class *concept.Class, options space.Options) (*Listed, error) {
	s, err := newStore(ctx, class, options)
	return &Listed{store: s}, err
}

func (l *Listed) IsTable() bool {
	_, isTable := l.store.(*table)
	return isTable
}

// Search computes TD, RTD or VCD.
func (l *Listed) Search(ctx context.Context, m Measure) (Result, error) {
	r := Result{Measure: m}
	l.pace = &pace{ctx: ctx}
	err := r.search(l.store, l.pace, func(int, int) {})
	return r, err
}

// Work returns the work of the last search so far.
func (l *Listed) Work() work.Units { return l.pace.done }
