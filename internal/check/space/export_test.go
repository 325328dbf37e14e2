package space

import (
	"context"

	"github.com/nonclash/nonclash/concept"
)

// These serve the tests that generate their classes, and so stand outside the package.

const RowsPerChunk = rowsPerChunk

var CheckFinder = checkFinder

// StorageOfLargestPart returns what Build would choose.
func StorageOfLargestPart(ctx context.Context, class *concept.Class, options Options) Storage {
	var largest estimate
	note := func(e estimate) {
		if e.concepts > largest.concepts {
			largest = e
		}
	}
	if chosenByRadius(class) {
		for _, r := range regions(class.Graph(), options.Signed) {
			note(options.chooseForRegion(ctx, class, r))
		}
	} else {
		for _, f := range families(class, options.Signed) {
			note(options.chooseForFamily(ctx, class, f))
		}
	}
	return largest.storage
}

// Forms counts the forms of vertex set in a part that is stored as layers.
func Forms(part *Part) int {
	forms := map[form]bool{}
	for _, ball := range part.Space.(*layers).balls {
		forms[ball.members.form] = true
	}
	return len(forms)
}
