package symmetry

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A partition is the vertices in ordered cells. A cell goes by the position at which it starts.
//
// Refinement splits cells until the vertices of each have equally many neighbours in each. Every
// choice depends on positions and counts alone, so a symmetry maps one refinement onto another.
type partition struct {
	graph    *Graph
	order    []int32
	position []int32 // of each vertex in order
	cellOf   []int32 // for each vertex
	end      []int32 // for each cell
	splits   []int32 // the cells that were split off, to be undone in reverse
	work     work.Units

	queue  []int32 // the cells against which others are still to be split
	queued []bool

	// Of the present splitter. All but the lists are zero between two.
	neighborsIn  []int32 // for each vertex
	touchedIn    []int32 // for each cell, the number of its vertices that have such neighbours
	touched      []int32
	touchedCells []int32
	keys         []int64
}

// Estimates of work.
const (
	edgeWork   = 2  // of counting a neighbour
	vertexWork = 20 // of sorting a vertex into its new cell
)

// newPartition has a cell for each colour, all of them queued.
func newPartition(g *Graph) *partition {
	n := len(g.Colors)
	p := &partition{
		graph:       g,
		order:       make([]int32, n),
		position:    make([]int32, n),
		cellOf:      make([]int32, n),
		end:         make([]int32, n),
		queued:      make([]bool, n),
		neighborsIn: make([]int32, n),
		touchedIn:   make([]int32, n),
	}
	start := int32(0)
	for _, end := range bucket.Sort(p.order, g.Colors) {
		if end > start {
			p.setCell(start, end)
			p.enqueue(start)
		}
		start = end
	}
	for at, v := range p.order {
		p.position[v] = int32(at)
	}
	return p
}

func (p *partition) members(cell int32) []int32 { return p.order[cell:p.end[cell]] }

func (p *partition) setCell(start, end int32) {
	p.end[start] = end
	for _, v := range p.order[start:end] {
		p.cellOf[v] = start
	}
}

func (p *partition) enqueue(cell int32) {
	if !p.queued[cell] {
		p.queued[cell] = true
		p.queue = append(p.queue, cell)
	}
}

func (p *partition) moveTo(v, at int32) {
	other, from := p.order[at], p.position[v]
	p.order[from], p.position[other] = other, from
	p.order[at], p.position[v] = v, at
}

// largestCell returns the first of the largest cells, and whether it has several vertices.
func (p *partition) largestCell() (largest int32, isSplittable bool) {
	most := 0
	for cell := int32(0); int(cell) < len(p.order); cell = p.end[cell] {
		if size := len(p.members(cell)); size > most {
			largest, most = cell, size
		}
		p.work++
	}
	return largest, most > 1
}

// singleOut gives v, which is not alone, a cell of its own.
func (p *partition) singleOut(v int32) {
	cell := p.cellOf[v]
	last := p.end[cell] - 1
	p.moveTo(v, last)
	p.end[cell] = last
	p.setCell(last, last+1)
	p.splits = append(p.splits, last)
	p.enqueue(last)
}

// undo joins cells again until only so many splits are left.
func (p *partition) undo(splits int) {
	for _, cell := range slices.Backward(p.splits[splits:]) {
		before := p.cellOf[p.order[cell-1]]
		for _, v := range p.members(cell) {
			p.cellOf[v] = before
		}
		p.end[before] = p.end[cell]
		p.work += work.Units(len(p.members(cell)))
	}
	p.splits = p.splits[:splits]
}

// refine splits by each queued cell in turn, and shows goOn a hash of what that did. It reports
// whether goOn let it finish.
func (p *partition) refine(goOn func(step uint64) bool) bool {
	finished := true
	for i := 0; i < len(p.queue); i++ {
		splitter := p.queue[i]
		p.queued[splitter] = false
		if finished {
			finished = goOn(p.splitBy(splitter))
		}
	}
	p.queue = p.queue[:0]
	return finished
}

func (p *partition) splitBy(splitter int32) (hash uint64) {
	p.countNeighborsIn(splitter)
	// The touched vertices move to the ends of their cells, so that the others cost nothing.
	for _, v := range p.touched {
		cell := p.cellOf[v]
		if p.touchedIn[cell] == 0 {
			p.touchedCells = append(p.touchedCells, cell)
		}
		p.touchedIn[cell]++
		p.moveTo(v, p.end[cell]-p.touchedIn[cell])
	}
	slices.Sort(p.touchedCells)
	for _, cell := range p.touchedCells {
		hash = mix(hash, p.split(cell))
		p.touchedIn[cell] = 0
	}
	for _, v := range p.touched {
		p.neighborsIn[v] = 0
	}
	p.work += vertexWork * work.Units(len(p.touched))
	p.touched, p.touchedCells = p.touched[:0], p.touchedCells[:0]
	return hash
}

func (p *partition) countNeighborsIn(splitter int32) {
	for _, u := range p.members(splitter) {
		neighbors := p.graph.Neighbors[u]
		for _, v := range neighbors {
			if p.neighborsIn[v] == 0 {
				p.touched = append(p.touched, v)
			}
			p.neighborsIn[v]++
		}
		p.work += edgeWork * work.Units(1+len(neighbors))
	}
}

// split cuts a cell into runs of equal counts, and returns a hash of them.
func (p *partition) split(cell int32) (hash uint64) {
	end := p.end[cell]
	firstTouched := end - p.touchedIn[cell]
	p.sortByCount(firstTouched, end)
	earlierSplits := len(p.splits)
	for from := firstTouched; from < end; {
		count, to := p.neighborsIn[p.order[from]], from+1
		for to < end && p.neighborsIn[p.order[to]] == count {
			to++
		}
		hash = mix(hash, uint64(from)<<32|uint64(count))
		if from > cell {
			p.setCell(from, to)
			p.splits = append(p.splits, from)
		}
		from = to
	}
	if pieces := p.splits[earlierSplits:]; len(pieces) > 0 {
		p.end[cell] = pieces[0]
		p.enqueuePieces(cell, pieces)
	}
	return hash
}

func (p *partition) sortByCount(from, to int32) {
	vertices := p.order[from:to]
	first := p.neighborsIn[vertices[0]]
	if !slices.ContainsFunc(vertices, func(v int32) bool { return p.neighborsIn[v] != first }) {
		return
	}
	p.keys = p.keys[:0]
	for _, v := range vertices {
		p.keys = append(p.keys, int64(p.neighborsIn[v])<<32|int64(v))
	}
	slices.Sort(p.keys)
	for i, key := range p.keys {
		v := int32(key)
		vertices[i], p.position[v] = v, from+int32(i)
	}
}

// enqueuePieces leaves out the largest piece of a cell that has already served as a splitter: the
// counts in it follow from those in the others (Hopcroft).
func (p *partition) enqueuePieces(cell int32, pieces []int32) {
	spared := cell
	for _, piece := range pieces {
		if !p.queued[cell] && len(p.members(piece)) > len(p.members(spared)) {
			spared = piece
		}
	}
	if spared != cell {
		p.enqueue(cell)
	}
	for _, piece := range pieces {
		if piece != spared {
			p.enqueue(piece)
		}
	}
}
