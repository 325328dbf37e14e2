package relax

import (
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// Estimates of work, in the solver's ticks, so that they compare with its own. The numbers were
// chosen by trial. They decide where a run ends, so a change to one changes which map or
// certificate a seed gives. Throughout, words is the length of a row.

// Of the relaxation and the map.

// rowWork counts fetching the row of a concept that is no member.
func rowWork(words int) work.Units { return cdcl.Ticks(2 + words) }

// joinWork counts listing a pair, with a test for inclusion each way.
func joinWork(words int) work.Units { return cdcl.Ticks(20 + words/2) }

// holdersWork counts intersecting the columns of some examples, and listing the holders.
func holdersWork(concepts, examples, holders int) work.Units {
	return cdcl.Ticks(10 + holders + concepts*examples/128)
}

// hintWork counts comparing the hint's teaching sets with the map's.
func hintWork(concepts int) work.Units { return cdcl.Ticks(concepts) }

// rankClashesWork counts sorting clashes by weight.
func rankClashesWork(clashes int) work.Units { return cdcl.Ticks(5 * clashes) }

// sortWork counts sorting plain numbers.
func sortWork(numbers int) work.Units { return cdcl.Ticks(8 * numbers) }

// distancesWork counts comparing the rows of some concepts with one row.
func distancesWork(concepts, words int) work.Units { return cdcl.Ticks(concepts * (4 + words/4)) }

// Of the formula.

// dominanceWork counts intersecting the rows of a member's partners, and two more passes over a row.
func dominanceWork(partners, words int) work.Units {
	return cdcl.Ticks((2 + partners) * (8 + words) / 8)
}

// closedChoicesWork counts sorting a member's examples, and testing each against half its choices.
func closedChoicesWork(words, examples, choices int) work.Units {
	return cdcl.Ticks(words + examples*(8+choices/2))
}

// transposeWork counts turning the members' rows into columns.
func transposeWork(members, words int) work.Units { return cdcl.Ticks(members * words) }

// applyWork counts reading a solution, and testing each pair against the map.
func applyWork(pairs, variables int) work.Units { return cdcl.Ticks(3*pairs + variables/4) }

// swapperWork counts hashing the members' rows and the columns, and transposing the latter.
func swapperWork(members, elements, words int) work.Units {
	return cdcl.Ticks(20*(members+elements) + 2*members*words)
}

// imageWork counts making the image of one row under a swap, and looking it up.
func imageWork(words int) work.Units { return cdcl.Ticks(5 + words) }

// Of pinned concepts.

// pinLookupWork counts asking whether a concept is known to be pinned.
const pinLookupWork = 3 * cdcl.Tick

// pinningWork counts testing some concepts for lying inside one, and listing its options.
func pinningWork(tested int) work.Units { return cdcl.Ticks(20 + tested/2) }

// partnersWork counts testing which partners hold some examples.
func partnersWork(partners int) work.Units { return cdcl.Ticks(partners) }

// Of the theories.

// examineWork counts intersecting columns, testing each holder, and for each whose own examples fit
// the member, counting its ways to exclude that.
func examineWork(columnWords, holders, rivals int) work.Units {
	return cdcl.Ticks(columnWords + holders + 2*rivals)
}

// exclusionWork counts testing a member's choices for a clash with a true variable.
func exclusionWork(choices int) work.Units { return cdcl.Ticks(2 + choices>>2) }

// exploreWork counts following a member's choices to their users.
func exploreWork(choices int) work.Units { return cdcl.Ticks(2 + choices>>1) }

// filterWork counts two passes over the variables.
func filterWork(variables int) work.Units { return cdcl.Ticks(2 * variables) }
