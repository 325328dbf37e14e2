package gen

// A Family is a kind of instance that New knows.
type Family struct {
	// Arguments names the arguments, with optional ones in brackets.
	Name, Arguments, Summary string

	generate func(*arguments) (*Instance, error)
}

// The values of optional arguments that are left out. The summaries below repeat them.
const (
	defaultBladeSize       = 3
	defaultKinds           = 1
	defaultLongestInterval = 5
	defaultLongestCycle    = 8
	defaultGeometricDegree = 8
	defaultPowerLawDegree  = 6
	defaultExponent        = 2.3
	defaultItems           = 100_000
)

// Families lists the families: graphs, then classes, then formulas.
func Families() []Family {
	return []Family{
		{"path", "N", "a path on N vertices", path},
		{"cycle", "N", "a cycle on N vertices", cycle},
		{"complete", "N", "the complete graph on N vertices", complete},
		{"multipartite", "SIZE...", "the complete multipartite graph with parts of these sizes", multipartite},
		{"grid", "SIDE...", "a grid with these numbers of vertices along its sides", grid},
		{"hypercube", "D", "the cube of dimension D", hypercube},
		{"petersen", "", "the Petersen graph", petersen},
		{"kneser", "N K", "the K-subsets of N elements, joined if disjoint", kneser},
		{"johnson", "N K", "the K-subsets of N elements, joined if they share all but one", johnson},
		{"paley", "P", "the residues modulo a prime, joined if they differ by a square", paley},
		{"torus", "A B", "the product of two cycles", torus},
		{"circulant", "N STEP...", "a ring of N vertices, each joined to those so many steps away", circulant},
		{"hamming", "D Q", "the words of D letters from Q, joined if they differ in one place", hamming},
		{"star", "LEAVES", "a hub with leaves", star},
		{"spider", "LEGS LENGTH", "a hub with paths of LENGTH edges", spider},
		{"windmill", "BLADES [SIZE]", "cliques of SIZE vertices (3) that share a hub", windmill},
		{"flower", "CYCLES LENGTH", "cycles that share a hub", flower},
		{"theta", "PATHS LENGTH", "two hubs joined by paths of LENGTH edges", theta},
		{"hubs", "HUBS BLOCKS SIZE [KINDS]",
			"a path of hubs with blocks of SIZE vertices, in KINDS (1) random shapes", randomBlocks},
		{"random", "N P", "a random graph that has each edge with probability P", randomGraph},
		{"tree", "N", "a uniformly random labelled tree", tree},
		{"interval", "N [LONGEST]",
			"a random connected interval graph; intervals are at most LONGEST (5) long", interval},
		{"cactus", "N [LONGEST]", "a random connected cactus; cycles are at most LONGEST (8) long", cactus},
		{"geometric", "N [DEGREE]",
			"random points of a square, joined if near; the mean degree is about DEGREE (8)", geometric},
		{"powerlaw", "N [DEGREE [EXPONENT]]",
			"a random graph whose degrees have about the mean DEGREE (6) and a power law (2.3)", powerLaw},
		{"powerset", "N", "all subsets of N elements", powerset},
		{"tournament", "N", "the out-neighbourhoods of a random tournament, and their complements", tournament},
		{"baskets", "M [N]", "M random sets of 2 to 17 from N (100000) items with Zipf frequencies", baskets},
		{"warmuth", "", "Warmuth's class: 10 concepts over 5 elements", warmuth},
		{"cnf", "VARIABLES CLAUSES", "a random 3-CNF formula", randomCNF},
		{"nae", "VARIABLES D CLAUSES", "a random NAE-Integer-3-SAT formula with values from 1 to D", randomNAE},
	}
}
