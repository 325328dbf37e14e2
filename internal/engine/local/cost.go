package local

import "github.com/nonclash/nonclash/internal/base/work"

// Estimates of work. The numbers were chosen by trial. They decide where a turn ends, so a change
// to one changes which map a seed gives.

// operation is the grain of a repair's estimates: a word of a bit set read, combined and written.
const operation work.Units = 2

func operations(count int) work.Units { return operation * work.Units(count) }

// candidatesWork counts fetching two rows of so many words, and taking their difference.
func candidatesWork(words int) work.Units { return operations(60 + 4*words) }

// focusWork counts spreading a concept's extra weights into a table, and clearing it again.
func focusWork(weights int) work.Units { return operations(2 * weights) }

// addScoreWork counts adding a weight to so many words of candidates, through the planes in use.
func addScoreWork(words, planes int) work.Units { return operations(10 + words*(2+planes)) }

// slotWork counts restoring the scores for one slot, and finding the least.
func slotWork(words int) work.Units { return operations(40 + 12*words) }

// queryWork counts asking a space for holders, and testing each against the map.
func queryWork(concepts, holders int) work.Units { return operations(concepts/8 + 15*holders) }

// scatteredWork counts fetching lists from all over a large space. Each misses the cache.
func scatteredWork(lists int) work.Units { return operations(100 * lists) }

// intersectWork counts intersecting the columns of some examples.
func intersectWork(words, examples int) work.Units { return operations(words * (1 + examples)) }

// flipWork counts changing single bits, each in another row.
func flipWork(bits int) work.Units { return operations(3 * bits) }

// ownCopiesWork counts testing the copies of one leader against its examples.
func ownCopiesWork(copies int) work.Units { return operations(5 * copies) }

// locateWork counts finding the images of so many concepts.
func locateWork(concepts int) work.Units { return operations(25 * concepts) }

// Of a product, for each concept unless said otherwise.
const (
	projectWork work.Units = 50     // masking its row and looking that up
	greedyWork  work.Units = 10_000 // listing it in a new factor and teaching it greedily
	attemptWork work.Units = 5_000  // the budget of a repair, times the attempts at the factor so far
	turnWork    work.Units = 100    // for each turn, so that even idle ones use up the budget
)
