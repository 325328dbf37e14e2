package measure

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A pace counts the work of one measure, and looks at the context as that adds up. Every loop that
// can take longer than one pass over the concepts or the elements spends, and leaves once it has ended.
type pace struct {
	ctx            context.Context
	done, nextLook work.Units

	// ended says that the work must stop. What a step returns after that proves nothing.
	ended bool
	// refusal is set if the reason is a lack of memory.
	refusal error
}

// workPerLook spaces the looks at the context, to some ten thousand a second.
const workPerLook work.Units = 1 << 16

// firstBudget, about a millisecond, is the work of a search's first turn.
const firstBudget work.Units = 1 << 20

// fetchWork is the work of reaching a list that is not in the cache. It was chosen by trial.
const fetchWork = 32

func (p *pace) spend(units int) {
	p.done += work.Units(units)
	if p.done >= p.nextLook {
		p.look()
	}
}

func (p *pace) look() {
	p.nextLook = p.done + workPerLook
	if p.ctx.Err() != nil {
		p.ended = true
	}
}

// lasts looks at the context now, and reports whether the work may go on.
func (p *pace) lasts() bool {
	p.look()
	return !p.ended
}

func (p *pace) refuse(reason error) {
	p.ended = true
	p.refusal = reason
}
