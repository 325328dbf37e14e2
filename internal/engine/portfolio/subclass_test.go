package portfolio

import (
	"testing"

	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// All subsets of six elements need three examples with both signs, and cannot be peeled with fewer than six.
// Each other concept has an element of its own.
func TestTheRemainderDecidesForTheWholeTable(t *testing.T) {
	const hard, easy = 1 << 6, subclassesFrom
	class := testclass.Sets(hard+easy, 6+easy, func(set, element int) bool {
		return element < 6 && set>>element&1 == 1 || set >= hard && element == 6+set-hard
	})
	r := runBeforeSearch(t, class, Options{Signed: true, Threads: 1})
	task := r.tasks[0]
	findAt := func(k int) finding {
		s := newSchedule(task, r.index, r.Options)
		s.beginRound(k)
		defer s.dropHelpers()
		var f finding
		for turns := 0; turns < 1000 && f.cert == nil && f.teaching == nil; turns++ {
			f = s.searchSubclasses(1e7)(t.Context())
		}
		if remainder := s.subclasses.window; remainder == nil || remainder.Concepts() != hard {
			t.Fatalf("the remainder for %d examples is not the subsets", k)
		}
		return f
	}
	if cert := findAt(2).cert; cert == nil || cert.Bound != 3 || proof.Check(t.Context(), class, true, cert) != nil {
		t.Errorf("two examples are not refuted: %v", cert)
	}
	teaching := findAt(3).teaching
	if teaching == nil || local.Dimension(teaching) != 3 || task.Check(t.Context(), teaching, nil, 1) != nil {
		t.Error("no map of dimension 3")
	}
}
