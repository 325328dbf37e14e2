package gen_test

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func TestNamedFamiliesAreThoseOfNauty(t *testing.T) {
	run := func(input, program string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "nauty-"+program, program), append(args, "-q")...)
		cmd.Stdin = strings.NewReader(input)
		return string(testclass.Must(cmd.Output()))
	}
	for description, special := range map[string]string{
		"petersen": "-P5,2", "kneser 5 2": "-P5,2", "kneser 6 2": "-J6,2 complement",
		"kneser 5 3": "-e10", "kneser 4 1": "-k4", "johnson 7 3": "-J7,3", "johnson 6 4": "-J6,2", "johnson 3 3": "-e1",
		"paley 13": "-C13,1,3,4", "paley 5": "-c5", "torus 3 5": "-G3,5", "circulant 10 5 2 8": "-C10,2,5",
		"hamming 4 2": "-Q4", "hamming 2 3": "-G3,3", "hamming 1 5": "-k5",
	} {
		var own strings.Builder
		instance := testclass.Must(gen.New(description, 1))
		if err := instance.Write(&own, "graph6"); err != nil {
			t.Fatal(err)
		}
		flag, change, _ := strings.Cut(special, " ")
		theirs := run("", "genspecialg", "-g", flag)
		if change == "complement" {
			theirs = run(theirs, "complg")
		}
		if run(own.String(), "labelg") != run(theirs, "labelg") {
			t.Errorf("%s is not genspecialg %s", description, special)
		}
	}
}

func TestWrongDescriptionsGetHints(t *testing.T) {
	for description, want := range map[string]string{
		"peterson": `did you mean "petersen"`, "12 cycle": `did you mean "cycle 12"`, "kneser 2 5": "did you mean 5 2",
		"paley 15": "prime", "paley 7": "prime", "circulant 1 2 10": "N must be", "circulant 2 3 10": "comes first",
		"random 0.5 20": "did you mean 20 0.5", "cycle 12 out.edges": "give -o out.edges", "grid 3 4 g.g6": "give -o g.g6",
	} {
		if _, err := gen.New(description, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", description, err)
		}
	}
	for _, description := range []string{"kneser 999999999 499999999", "johnson 60 5", "paley 1000033", "hamming 99 99"} {
		if _, err := gen.New(description, 1); !errors.Is(err, nonclash.ErrTooLarge) {
			t.Errorf("%s: got %v", description, err)
		}
	}
}
