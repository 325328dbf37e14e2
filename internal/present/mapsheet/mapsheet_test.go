package mapsheet

import (
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/words"
)

func TestEachRowSaysWhatIsUnknownForIt(t *testing.T) {
	class := testclass.Must(concept.FromSets([]string{"tail", "eyespots"}, []concept.Set{
		{Name: "Comet", Members: []int32{0}}, {Name: "Emperor", Members: []int32{0}},
	}))
	s := Sheet{
		Class:    class,
		Unknowns: words.NewUnknowns(class, func(set int, v int32) bool { return set == 1 && v == 1 }),
		Teaching: []nonclash.Entry{{
			Name: concept.Name{Concept: "Comet"}, Also: []string{"Emperor"},
			Positive: []string{"tail"}, Negative: []string{"eyespots"},
		}},
	}
	const want = "concept,same as,positive 1,negative 1\nComet,,tail,eyespots\nEmperor,Comet,tail,eyespots unknown\n"
	var got strings.Builder
	if err := s.Write(&got, ','); err != nil || got.String() != want {
		t.Errorf("got %q, %v", &got, err)
	}
}
