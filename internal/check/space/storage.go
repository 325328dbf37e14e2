package space

import (
	"context"
	"iter"
	"math"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/check/members"
)

// A table answers fastest and serves every method, so it is the rule. Distances replace it where a
// graph has many radii. Lists and layers replace either only where that is large and they save much.
// The choice depends on the class alone, so that a memory limit does not change a result.

// A Storage is a way to store the concepts of a part.
type Storage int

// The ways of storing. Distances and layers need positive examples and the balls of a connected graph.
const (
	Automatic Storage = iota
	AsTable
	AsLists
	AsDistances
	AsLayers
)

const (
	// distancesFrom is the number of radii at which distances begin to beat a table. A table takes two
	// bits a radius for each pair of vertices, and distances a byte or two, but a table answers faster.
	// The crossing in time was found by trial.
	distancesFrom = 14

	// Lists are considered once a table has as many cells as 16,384 concepts and elements make. Below
	// that, local search keeps a bit for each pair of concepts, and clause learning sees them all.
	listsFromBytes = 64 << 20
	// listsSaving is how many times smaller they must be: a word of bits is read as fast as one member.
	listsSaving = 8

	// Layers replace a large table if they halve the memory. They are no faster.
	layersFromBytes = 512 << 20
	layersSaving    = 2
	// They replace distances from 7,000 vertices on, even if they are half as large again. Balls then grow
	// so fast that nearby centres share no distances, and layers are listed and searched many times faster.
	layersFromDistanceBytes = 48 << 20
	layersDistanceSaving    = 1 / 1.5
)

// Estimates of memory.
const (
	// bytesPerConcept covers a concept's name, teaching sets and entry in the result.
	bytesPerConcept = 400
	// cellsPerByte allows for a table's being stored twice, by rows and by columns.
	cellsPerByte = 4
	// signedGrowth allows for the mirror elements, and for the rows from which they are made.
	signedGrowth = 2.5
	// bytesPerMember allows for a member's place in a row and in a column.
	bytesPerMember = 8
)

// An estimate is a way to store a part, with the memory that it takes.
type estimate struct {
	storage  Storage
	diameter int // at most; for distances
	// The memory is that of the cells, which depends on the storage, and that of the concepts.
	cellBytes float64
	concepts  float64
}

func (e estimate) bytes() float64 { return e.cellBytes + e.concepts*bytesPerConcept }

func estimateTable(concepts, elements int, signed bool) estimate {
	cells := (float64(concepts) + blockBits/2) * float64(elements) / cellsPerByte
	if signed {
		cells *= signedGrowth
	}
	return estimate{storage: AsTable, cellBytes: cells, concepts: float64(concepts)}
}

// tableBytes estimates the memory of a table and of what is solved on it.
func tableBytes(concepts, elements int, signed bool) float64 {
	return estimateTable(concepts, elements, signed).bytes()
}

func (o Options) considers(storage Storage, best estimate, fromBytes float64) bool {
	return o.Storage == storage || o.Storage == Automatic && best.cellBytes >= fromBytes
}

// listsFrom returns a part's share of listsFromBytes, since many middling tables make a large one.
func listsFrom(partElements, classElements int) float64 {
	if partElements == classElements { // which may be 0
		return listsFromBytes
	}
	return listsFromBytes * float64(partElements) / float64(classElements)
}

func (o Options) prefers(other, best estimate, saving float64) bool {
	return o.Storage == other.storage || saving*other.cellBytes <= best.cellBytes
}

// chooseForFamily chooses between a table and lists.
func (o Options) chooseForFamily(ctx context.Context, class *concept.Class, f *family) estimate {
	table := estimateTable(len(f.ids), len(f.elements), o.Signed)
	if !o.considers(AsLists, table, listsFrom(len(f.elements), class.Elements())) {
		return table
	}
	samples := len(f.ids)
	if class.Graph() != nil {
		samples = ballSamples
	}
	var lister members.Lister
	var held, sampled float64
	for i := range spreadOver(len(f.ids), samples) {
		held += float64(len(lister.Of(class, f.ids[i])))
		sampled++
		if class.Graph() != nil && hasSampledEnough(ctx, held, len(f.elements)) {
			break
		}
	}
	meanSize := held / sampled
	lists := estimate{storage: AsLists, cellBytes: meanSize * table.concepts * bytesPerMember, concepts: table.concepts}
	if o.prefers(lists, table, listsSaving) {
		return lists
	}
	return table
}

// chooseForRegion chooses how to store the balls of r with a radius from least to most.
func (o Options) chooseForRegion(ctx context.Context, class *concept.Class, r *region) estimate {
	least, most := class.Radii()
	best := o.chooseTableOrDistances(r, least, most)
	mayList := o.considers(AsLists, best, listsFrom(len(r.vertices), class.Elements()))
	layersFrom, layersMustSave := float64(layersFromBytes), float64(layersSaving)
	if best.storage == AsDistances {
		layersFrom, layersMustSave = layersFromDistanceBytes, layersDistanceSaving
	}
	mayLayer := o.considers(AsLayers, best, layersFrom) && r.connected && !o.Signed
	if !mayList && !mayLayer {
		return best
	}
	lists, layers := sampleBalls(ctx, r, least, most)
	switch {
	case mayList && o.prefers(lists, best, listsSaving):
		return lists
	case mayLayer && o.prefers(layers, best, layersMustSave):
		return layers
	}
	return best
}

func (o Options) chooseTableOrDistances(r *region, least, most int) estimate {
	n := len(r.vertices)
	typical, diameter := most, math.MaxInt
	// With a small radius nearly all balls are still growing, and four searches are saved.
	if most > smallRadius || o.Storage == AsDistances {
		typical, diameter = r.extent()
	}
	radii := max(min(most, typical)-least, 0) + 1
	wanted := o.Storage == AsDistances || o.Storage == Automatic && radii >= distancesFrom
	possible := !o.Signed && r.connected && diameter < math.MaxUint16 && n < 1<<sizeBits
	if wanted && possible {
		cells := float64(n) * float64(n) * float64(distanceBytes(diameter))
		return estimate{storage: AsDistances, diameter: diameter, cellBytes: cells, concepts: float64(n * radii)}
	}
	table := estimateTable(n*radii, n, o.Signed)
	// Balls below the least radius are grown too, two layers at a time.
	table.cellBytes += float64(min(least, 2)) * float64(n) * float64(n) / 8
	return table
}

const smallRadius = 2

func distanceBytes(diameter int) int {
	if diameter < math.MaxUint8 {
		return 1
	}
	return 2
}

// ballSamples is the most balls that are measured to estimate the size of all.
const ballSamples = 1024

// hasSampledEnough ends a sample of large balls after the work of some searches of the whole graph.
func hasSampledEnough(ctx context.Context, visited float64, n int) bool {
	const searches = 16
	return visited >= searches*float64(n) || ctx.Err() != nil
}

// sampleBalls estimates the memory of lists and of layers from the balls around some centres.
func sampleBalls(ctx context.Context, r *region, least, most int) (lists, layers estimate) {
	n := len(r.vertices)
	search := walk.New(r)
	var centers, visited, balls, held, layerBytes float64
	for center := range spreadOver(n, ballSamples) {
		search.Start(int32(center))
		size := 0
		for radius := least; radius <= most; radius++ {
			grown := len(search.Within(int32(radius)))
			if grown == size {
				break
			}
			size = grown
			balls++
			held += float64(size)
			layerBytes += vertexSetBytes(size, n)
		}
		centers++
		visited += float64(size)
		if hasSampledEnough(ctx, visited, n) {
			break
		}
	}
	scale := float64(n) / centers
	lists = estimate{storage: AsLists, cellBytes: scale * held * bytesPerMember, concepts: scale * balls}
	layers = estimate{storage: AsLayers, cellBytes: scale * layerBytes, concepts: scale * balls}
	if least > smallRadius {
		layers.cellBytes += 2 * float64(n) * float64(n) / 8 // as for a table
	}
	return lists, layers
}

// spreadOver yields so many numbers below n, or all. Steps of the golden ratio keep those that
// come first well apart too.
func spreadOver(n, count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range min(count, n) {
			at := i
			if count < n {
				_, fraction := math.Modf(float64(i+1) * math.Phi)
				at = int(fraction * float64(n))
			}
			if !yield(at) {
				return
			}
		}
	}
}
