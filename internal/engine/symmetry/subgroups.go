package symmetry

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A Group lists all its permutations, the identity first.
type Group struct {
	Members []Permutation

	generators []Permutation
	byHash     map[uint64]int32
}

// Inverse returns the position of the inverse of member i.
func (g *Group) Inverse(i int) int32 { return g.find(g.Members[i].inverse()) }

// find returns the position of p among the members, or -1.
func (g *Group) find(p Permutation) int32 {
	if at, ok := g.byHash[p.hash()]; ok && slices.Equal(g.Members[at], p) {
		return at
	}
	return -1
}

// Kind is equal for conjugate groups, and mostly differs for others.
func (g *Group) Kind() (kind uint64) {
	for _, member := range g.Members {
		var cycleType uint64
		member.eachCycle(func(cycle []int32) { cycleType += mix(0, uint64(len(cycle))) })
		kind += mix(0, cycleType)
	}
	return kind
}

// A Sampler draws subgroups whose members fix few of the first so many points, which it counts.
//
// It adds random members one at a time, each of which must turn the group so far into itself by conjugation.
// The larger group is then a few cosets of that, and needs no closure. Only solvable groups come about.
type Sampler struct {
	// Work counts over the sampler's whole life.
	Work work.Units

	counted int
	random  *rand.Rand
	pool    []Permutation // generates the whole group, and is stirred at each draw
}

const (
	// The pool has spare members and is stirred before use, as Celler and others advise for product replacement.
	sparePoolMembers = 8
	firstStirs       = 8 // for each member
	// maxFailures in a row end the growth of a subgroup. It was chosen by trial.
	maxFailures = 64
	// pointWork is the work of a pass over a permutation, for each point.
	pointWork = 2
)

// NewSampler takes at least one generator.
func NewSampler(generators []Permutation, counted int, seed uint64) *Sampler {
	s := &Sampler{counted: counted, random: rand.New(rand.NewPCG(seed, 0))}
	for i := range len(generators) + sparePoolMembers {
		s.pool = append(s.pool, generators[i%len(generators)])
	}
	for range firstStirs * len(s.pool) {
		s.draw()
	}
	return s
}

func (s *Sampler) draw() Permutation {
	i, j := s.random.IntN(len(s.pool)), s.random.IntN(len(s.pool)-1)
	if j >= i {
		j++
	}
	s.pool[i] = s.product(s.pool[i], s.pool[j])
	return s.pool[i]
}

// product returns the permutation that applies first b and then a.
func (s *Sampler) product(a, b Permutation) Permutation {
	p := make(Permutation, len(b))
	for v, w := range b {
		p[v] = a[w]
	}
	s.Work += 2 * pointWork * work.Units(len(p)) // most are hashed too
	return p
}

// Subgroup returns one of at most the given order, none of whose members but the identity fixes more than
// maxFixed points. It may be trivial.
func (s *Sampler) Subgroup(ctx context.Context, maxOrder, maxFixed int) *Group {
	identity := make(Permutation, len(s.pool[0]))
	for v := range identity {
		identity[v] = int32(v)
	}
	g := &Group{Members: []Permutation{identity}, byHash: map[uint64]int32{identity.hash(): 0}}
	for failures := 0; failures < maxFailures && 2*len(g.Members) <= maxOrder && ctx.Err() == nil; failures++ {
		// A member that does not fit in may have a power that does.
		for p := s.draw(); g.find(p) < 0; p = s.primePower(p) {
			if isAdded := s.extend(g, p, maxOrder, maxFixed); isAdded {
				failures = 0
			}
		}
	}
	return g
}

// extend adds p and all that it brings with it, if that keeps to the limits.
func (s *Sampler) extend(g *Group, p Permutation, maxOrder, maxFixed int) bool {
	if s.fixedBy(p) > maxFixed || !s.normalizes(p, g) {
		return false
	}
	var added []Permutation
	for power := p; g.find(power) < 0; power = s.product(p, power) {
		if 2*len(g.Members)+len(added) > maxOrder {
			return false
		}
		for _, member := range g.Members {
			next := s.product(power, member)
			if s.fixedBy(next) > maxFixed {
				return false
			}
			added = append(added, next)
		}
	}
	for _, member := range added {
		g.byHash[member.hash()] = int32(len(g.Members))
		g.Members = append(g.Members, member)
	}
	g.generators = append(g.generators, p)
	return true
}

func (s *Sampler) normalizes(p Permutation, g *Group) bool {
	inverse := p.inverse()
	return !slices.ContainsFunc(g.generators, func(generator Permutation) bool {
		return g.find(s.product(p, s.product(generator, inverse))) < 0
	})
}

func (s *Sampler) fixedBy(p Permutation) (fixed int) {
	for v, w := range p[:s.counted] {
		if int32(v) == w {
			fixed++
		}
	}
	return fixed
}

// primePower raises p, which is not the identity, to a random prime that divides its order.
func (s *Sampler) primePower(p Permutation) Permutation {
	var primes []int
	p.eachCycle(func(cycle []int32) {
		for prime, rest := 2, len(cycle); rest > 1; prime++ {
			for ; rest%prime == 0; rest /= prime {
				if !slices.Contains(primes, prime) {
					primes = append(primes, prime)
				}
			}
		}
	})
	exponent := primes[s.random.IntN(len(primes))]
	power := make(Permutation, len(p))
	p.eachCycle(func(cycle []int32) {
		for i, v := range cycle {
			power[v] = cycle[(i+exponent)%len(cycle)]
		}
	})
	s.Work += 8 * pointWork * work.Units(len(p))
	return power
}
