package format

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/words"
)

func (p *parser) addEdge(u, v int32) {
	if len(p.ends)+2 > cap(p.ends) {
		p.checkEdges(len(p.ends)/2+1, "edges")
		p.reserveEdges(max(64, len(p.ends)))
	}
	p.ends = append(p.ends, u, v)
}

// reserveEdges makes room for a total of n edges, but not for more than the limit, so that
// addEdge need check it only when it runs out of room.
func (p *parser) reserveEdges(n int) {
	p.ends = append(slab.Make[int32](2 * min(n, p.limits.Edges))[:0], p.ends...)
}

// vertex returns the number of a named vertex, adding it if it is new.
func (p *parser) vertex(vertices *intern.Table, name string) int32 {
	v := vertices.Add(name)
	p.checkVertices(vertices.Len(), "vertices")
	return v
}

// setGraph makes the graph of the edges added so far, and notes what that leaves out.
func (p *parser) setGraph(names []string) {
	p.checkContext()
	g, err := graph.New(detach(names), p.ends)
	if err != nil {
		p.failFile("%w", err)
	}
	loops := 0
	for i := 0; i < len(p.ends); i += 2 {
		if p.ends[i] == p.ends[i+1] {
			loops++
		}
	}
	repeats := len(p.ends)/2 - loops - g.Edges()
	if p.mirrored {
		p.directed = p.directed || repeats < g.Edges()
		repeats -= g.Edges()
	}
	if p.directed {
		p.notef("dropped directions")
	}
	if p.weighted {
		p.notef("dropped weights")
	}
	if loops > 0 {
		p.notef("dropped %s", words.Count(loops, "loop"))
	}
	if repeats > 0 {
		p.notef("merged %s", words.Count(repeats, "repeated or reversed edge"))
	}
	p.Graph, p.Class, p.Graphs = g, concept.AllBalls(g), max(p.Graphs, 1)
}

// A setList collects named sets of named elements.
type setList struct {
	elements intern.Table
	names    []string
	starts   []int
	members  []int32
	repeats  map[string]int
}

// addElement adds a new element. If its name is taken, it gains a suffix such as " (2)".
func (list *setList) addElement(name string) int32 {
	v := int32(list.elements.Len())
	for unique := name; list.elements.Add(unique) != v; {
		if list.repeats == nil {
			list.repeats = map[string]int{}
		}
		list.repeats[name]++
		unique = name + " (" + strconv.Itoa(list.repeats[name]+1) + ")"
	}
	return v
}

func (list *setList) addElements(names []string) {
	for _, name := range names {
		list.addElement(name)
	}
}

// addSet starts a set, to which addMember adds.
func (p *parser) addSet(list *setList, name string) {
	list.names = append(list.names, name)
	list.starts = append(list.starts, len(list.members))
	p.checkVertices(len(list.names), "rows")
}

func (p *parser) addMember(list *setList, element int32) {
	p.step()
	list.members = append(list.members, element)
	p.checkEdges(len(list.members), "members")
}

func (p *parser) addNamedMember(list *setList, element string) {
	p.addMember(list, list.elements.Add(element))
	p.checkVertices(list.elements.Len(), "elements")
}

// setClass makes the class of the listed sets.
func (p *parser) setClass(list *setList) {
	p.checkContext()
	elements := detach(list.elements.Names())
	starts := append(list.starts, len(list.members))
	sets := make([]concept.Set, len(list.names))
	for i, name := range detach(list.names) {
		sets[i] = concept.Set{Name: name, Members: list.members[starts[i]:starts[i+1]]}
	}
	class, err := concept.FromSets(elements, sets)
	if err != nil {
		p.failFile("%w", err)
	}
	p.Class = class
}

// warnAboutLookalikes points at two typed names that differ only in case, or in whether accents
// are characters of their own. Large files are not typed, and are spared the cost.
func (p *parser) warnAboutLookalikes() {
	if p.Class.Elements() > 20_000 {
		return
	}
	seen := map[string]string{}
	var composed, combining string
	for v := range int32(p.Class.Elements()) {
		name := p.Class.ElementName(v)
		if len(name) < 3 || isNumeral(name) {
			continue
		}
		if other, ok := seen[strings.ToLower(name)]; ok {
			p.warnf("%s and %s differ only in case, and are kept apart", quote(other), quote(name))
			return
		}
		seen[strings.ToLower(name)] = name
		if strings.ContainsFunc(name, func(r rune) bool { return r >= 0x300 && r < 0x370 }) {
			combining = name
		} else if strings.ContainsFunc(name, func(r rune) bool { return r >= 0xe0 && r < 0xf0 }) {
			composed = name
		}
	}
	if composed != "" && combining != "" {
		p.warnf("accents are encoded in two ways, in %s and in %s, so names that look equal may differ", quote(composed), quote(combining))
	}
}

// transposeClass swaps the roles of the class's sets and elements.
func (p *parser) transposeClass() {
	sets := make([]concept.Set, p.Class.Elements())
	for v := range sets {
		sets[v].Name = p.Class.ElementName(int32(v))
	}
	var elements []string
	for i, set := range p.Class.Sets() {
		elements = append(elements, set.Name)
		for _, v := range set.Members {
			sets[v].Members = append(sets[v].Members, int32(i))
		}
	}
	class, err := concept.FromSets(elements, sets)
	if err != nil {
		p.failFile("%w", err)
	}
	p.Class = class
	p.notef("transposed")
}
