package cdcl

import (
	"context"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A folder makes temporary files for a tiny storage, and remembers them.
type folder struct {
	files []*os.File
	// usable is how many files can be made. Any further one is missing, or else read-only like a full disk.
	usable  int
	missing bool
}

const manyFiles = 1 << 30

func (d *folder) storage() Storage {
	return Storage{BlockBytes: 256, MemoryBytes: 2 << 10, FileBytes: 4 << 10, Create: d.create}
}

func (d *folder) create() (file *os.File, err error) {
	switch {
	case len(d.files) < d.usable:
		file, err = createTempFile()
	case d.missing:
		return nil, os.ErrNotExist
	default:
		file, err = os.Open(os.Args[0])
	}
	d.files = append(d.files, file)
	return file, err
}

func (d *folder) openFiles() (open int) {
	for _, file := range d.files {
		if _, err := file.Stat(); err == nil {
			open++
		}
	}
	return open
}

// stored returns the formula for a new solver with the given storage.
func (f *formula) stored(storage Storage) *formula {
	again := newFormula(f.vars)
	again.solver.LogProof(storage)
	for _, clause := range f.clauses {
		again.clause(clause)
	}
	for _, limit := range f.limits {
		again.atMost(limit.lits, len(limit.held))
	}
	return again
}

func refutedFormulas(t *testing.T) []*formula {
	formulas := []*formula{pigeonhole(7, 1), threeSAT(0, 130), threeSAT(1, 130), threeSAT(2, 130), threeSAT(3, 130)}
	formulas = slices.DeleteFunc(formulas, func(f *formula) bool { return f.solve(t) != Unsatisfiable })
	if len(formulas) < 2 {
		t.Fatal("too few formulas are unsatisfiable")
	}
	return formulas
}

func TestStorageChangesNeitherSearchNorProof(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	folders := map[string]folder{
		"roomy":        {usable: manyFiles},
		"full":         {},
		"missing":      {missing: true},
		"full later":   {usable: 1},
		"missing late": {usable: 2, missing: true},
	}
	for i, plain := range refutedFormulas(t) {
		for name, d := range folders {
			f := plain.stored(d.storage())
			f.solve(t)
			if f.solver.Work() != plain.solver.Work() || !reflect.DeepEqual(f.proof(t), plain.proof(t)) {
				t.Errorf("formula %d, %s folder: the search or the proof differs", i, name)
			}
			if d.usable == manyFiles && len(d.files) < 2 {
				t.Errorf("formula %d: the file was never pruned", i)
			}
			f.solver.Close()
			if open := d.openFiles(); open > 0 {
				t.Errorf("formula %d, %s folder: %d files are still open", i, name, open)
			}
		}
	}
	left, err := os.ReadDir(temporary)
	if err != nil || len(left) > 0 {
		t.Errorf("left behind: %v (%v)", left, err)
	}
}

func TestLogStaysSmallInALongSearch(t *testing.T) {
	d := folder{usable: manyFiles}
	storage := d.storage()
	s := pigeonhole(12, 1).stored(storage).solver
	defer s.Close()
	for s.Conflicts() < 10_000 {
		s.Solve(t.Context(), 1000*Tick)
		if held := s.log.store.heldBytes; held > 2*storage.MemoryBytes {
			t.Fatalf("after %d conflicts the log holds %d bytes", s.Conflicts(), held)
		}
	}
	s.pruneFrom(t.Context(), 0)
	if steps := int64(s.log.store.steps); steps >= s.Conflicts() || d.openFiles() != 1 {
		t.Errorf("%d conflicts left %d steps in %d files", s.Conflicts(), steps, d.openFiles())
	}
}

func TestCancelledPruningLosesNothing(t *testing.T) {
	plain := pigeonhole(7, 1)
	plain.solve(t)
	d := folder{usable: manyFiles}
	f := plain.stored(d.storage())
	defer f.solver.Close()
	f.solver.Solve(t.Context(), plain.solver.Work()/2)
	blocks := f.solver.log.store.blocks()
	for looks, finished := 0, false; !finished; looks += 7 {
		ctx := testenv.NewCountdown(context.Background(), looks)
		f.solver.pruneFrom(ctx, 0)
		finished = ctx.Left() >= 0
		if finished && looks < 2*blocks {
			t.Errorf("two passes over %d blocks took %d looks at the context", blocks, looks)
		}
	}
	f.solver.Solve(t.Context(), work.Unlimited)
	if !reflect.DeepEqual(f.proof(t), plain.proof(t)) || d.openFiles() != 1 {
		t.Errorf("the proof differs, or %d files are open", d.openFiles())
	}
}

func TestUnreadableFileIsAnError(t *testing.T) {
	d := folder{usable: manyFiles}
	s := pigeonhole(7, 1).stored(d.storage()).solver
	s.Solve(t.Context(), work.Unlimited)
	s.Close()
	if s.Proof(t.Context(), func(*Step) {}) == nil {
		t.Error("a proof came from a closed file")
	}
}
