// Package members lists many concepts of a class, each in time that depends on its size and not on
// the class's.
package members

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A Lister serves one class and one goroutine. The zero value is ready to use.
type Lister struct{ search *walk.Search }

// Of returns the elements of a concept in no order. The caller must not change them, and the next
// call may.
func (l *Lister) Of(class *concept.Class, id concept.ID) []int32 {
	if class.Graph() == nil {
		return class.Sets()[id.Index].Members
	}
	if l.search == nil {
		l.search = walk.New(class.Graph())
	}
	l.search.Start(id.Index)
	return l.search.Within(id.Radius)
}
