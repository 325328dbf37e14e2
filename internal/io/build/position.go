package build

import (
	"math"
	"strconv"
	"strings"
)

// A Position is where a file draws a vertex. No class depends on it, so what cannot be read is passed over.
type Position struct {
	at  [2]float64 // rightward and downward
	has [2]bool
}

// An Axis is the direction in which a format's second coordinate grows.
type Axis float64

// The directions.
const (
	Down Axis = 1
	Up   Axis = -1
)

// Take reads an attribute, if it is x, y, or both as pos. That one comes from Graphviz or NetworkX, and goes up.
func (p *Position) Take(attribute, value string, y Axis) {
	switch attribute {
	case "x", "X":
		p.set(0, value, 1)
	case "y", "Y":
		p.set(1, value, y)
	case "pos":
		numbers := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("[](), \t\n!\"", r) })
		if len(numbers) >= len(p.at) {
			p.set(0, numbers[0], 1)
			p.set(1, numbers[1], Up)
		}
	}
}

func (p *Position) set(axis int, text string, sign Axis) {
	const farthest = 1e100 // so that squares of distances stay finite
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err == nil && math.Abs(x) < farthest {
		p.at[axis], p.has[axis] = float64(sign)*x, true
	}
}

// Place notes a vertex's position, if it is whole.
func (g *Graph) Place(v int32, p Position) {
	if !p.has[0] || !p.has[1] {
		return
	}
	if g.positions == nil {
		g.positions = map[int32][2]float64{}
	}
	g.positions[v] = p.at
}

// allPositions returns nil unless each of n vertices has one.
func (g *Graph) allPositions(n int) [][2]float64 {
	if len(g.positions) < n || n == 0 {
		return nil
	}
	all := make([][2]float64, n)
	for v := range all {
		all[v] = g.positions[int32(v)]
	}
	return all
}
