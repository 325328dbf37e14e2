package report

import (
	"context"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
)

// Past these sizes a browser would stall, and the page is a summary.
const (
	maxElements = 50_000
	maxEdges    = 150_000
	maxConcepts = 300_000
	maxNumbers  = 3_000_000 // examples of all concepts, and members and unknown elements of all sets
)

// maxSearchedCells bounds a table with unknown cells, so that they are found in about a second.
const maxSearchedCells = 100_000_000

// These keep the tags from burying the drawing of an obstacle.
const (
	maxTagsAlike  = 6 // of the vertices that act alike
	maxTagLetters = 3
	manyTags      = "∗" // stands for more letters
)

// unitsPerEdge makes coordinates whole numbers, which are shorter in JSON.
const unitsPerEdge = 100

// markedCells counts the numbers that the page would hold for the concepts.
func (s *Source) markedCells() int {
	marked := 0
	for _, lesson := range s.Map {
		marked += size(lesson)
		if s.Class.Graph() == nil {
			marked += len(s.Class.Sets()[lesson.Concept.Index].Members)
		}
	}
	if cells := s.cellsToSearch(); cells == 0 || cells > maxSearchedCells {
		return marked
	}
	for _, set := range s.Class.Sets() {
		marked += len(s.Unknowns.Of(concept.Name{Concept: set.Name}))
	}
	return marked
}

// cellsToSearch counts the cells that must be looked at to find the unknown ones.
func (s *Source) cellsToSearch() int {
	if !s.Unknowns.Any() {
		return 0
	}
	return len(s.Class.Sets()) * s.Class.Elements()
}

// whyOnlySummary returns why the page cannot be interactive, or "".
func (s *Source) whyOnlySummary() string {
	if s.Map == nil {
		return "the result has no teaching map"
	}
	if len(s.Map) == 0 {
		return "the class has no concept"
	}
	edges, element := 0, "element"
	if g := s.Class.Graph(); g != nil {
		edges, element = g.Edges(), "vertex"
	}
	for _, limit := range []struct {
		have, most int
		noun       string
	}{
		{s.Class.Elements(), maxElements, element},
		{edges, maxEdges, "edge"},
		{len(s.Map), maxConcepts, words.Noun(s.Class)},
		{s.cellsToSearch(), maxSearchedCells, "cell"},
		{s.markedCells(), maxNumbers, "marked cell"},
	} {
		if limit.have > limit.most {
			return fmt.Sprintf("the class has %s, and the interactive view takes up to %d",
				words.Count(limit.have, limit.noun), limit.most)
		}
	}
	return ""
}

// pageData is PageData of web/model.js, where the fields are described.
type pageData struct {
	Signed      bool                `json:"signed"`
	Noun        string              `json:"noun"`
	ElementNoun string              `json:"elementNoun"`
	Elements    []string            `json:"elements"`
	Lessons     [][]learner.Example `json:"lessons"`
	Graph       *graphData          `json:"graph"`
	Table       *tableData          `json:"table"`
	Pair        [2]int32            `json:"pair"`
	Obstacle    obstacleData        `json:"obstacle"`
}

type graphData struct {
	X         []int      `json:"x"`
	Y         []int      `json:"y"`
	Neighbors [][]int32  `json:"neighbors"`
	Centers   []int32    `json:"centers"`
	Radii     []int32    `json:"radii"`
	Least     int        `json:"least"`
	Most      int        `json:"most"`
	Listed    [][2]int32 `json:"listed"`
}

type tableData struct {
	Names   [][]string   `json:"names"`
	Members [][]int32    `json:"members"`
	Unknown [][][]int32  `json:"unknown"`
	Columns []columnData `json:"columns"`
}

type columnData struct {
	Name     string   `json:"name"`
	Elements []int32  `json:"elements"`
	Values   []string `json:"values"`
}

type obstacleData struct {
	Outer *[2]int32        `json:"outer"`
	Tags  map[int32]string `json:"tags"`
}

// array makes JSON show an empty list as [] and not as null.
func array[T any](list []T) []T { return append([]T{}, list...) }

func newPageData(ctx context.Context, s *Source, obstacle *explain.Obstacle) (data *pageData, err error) {
	data = &pageData{
		Signed:      s.Result.Signed,
		Noun:        s.nouns().Concept,
		ElementNoun: s.nouns().Element,
		Elements:    make([]string, s.Class.Elements()),
		Obstacle:    newObstacleData(obstacle),
	}
	for v := range data.Elements {
		data.Elements[v] = words.Visible(s.Class.ElementName(int32(v)))
	}
	for _, lesson := range s.Map {
		data.Lessons = append(data.Lessons, array(learner.Examples(lesson)))
	}
	// The page opens on one concept, and compares it with a rival. A table is read from its top.
	first := s.featured()
	if s.Focus == nil && s.Class.Graph() == nil {
		first = 0
	}
	data.Pair = [2]int32{first, (first + 1) % int32(len(s.Map))}
	if rivals := explain.Rivals(learner.New(s.Class, s.Map), first); len(rivals) > 0 {
		data.Pair[1] = rivals[len(rivals)-1]
	}
	if s.Class.Graph() != nil {
		data.Graph, err = newGraphData(ctx, s)
		return data, err
	}
	data.Table = newTableData(s)
	return data, nil
}

func newTableData(s *Source) *tableData {
	data := &tableData{Columns: []columnData{}}
	for _, feature := range s.Features {
		isMark := len(feature.Elements) == 1 && s.Class.ElementName(feature.Elements[0]) == feature.Name
		if feature.Values != nil && !isMark {
			column := columnData{words.Visible(feature.Name), feature.Elements, words.Each(feature.Values, words.Visible)}
			data.Columns = append(data.Columns, column)
		}
	}
	for i, entry := range s.Result.Teaching {
		var names []string
		var unknown [][]int32
		for _, name := range append([]string{entry.Name.Concept}, entry.Also...) {
			names = append(names, words.Visible(name))
			unknown = append(unknown, array(s.Unknowns.Of(concept.Name{Concept: name})))
		}
		data.Names = append(data.Names, names)
		data.Members = append(data.Members, array(s.Class.Sets()[s.Map[i].Concept.Index].Members))
		if s.Unknowns.Any() {
			data.Unknown = append(data.Unknown, unknown)
		}
	}
	return data
}

// pageClearance, in edges, keeps an edge off a marked vertex even on a phone.
const pageClearance = 0.2

func newGraphData(ctx context.Context, s *Source) (*graphData, error) {
	class, lessons := s.Class, s.Map
	points, _, areGiven, err := layOut(ctx, class.Graph(), s.Positions)
	if err != nil {
		return nil, err
	}
	if !areGiven {
		layout.Clear(class.Graph(), points, pageClearance)
	}
	data := &graphData{}
	for v, p := range points {
		data.X = append(data.X, int(math.Round(unitsPerEdge*p.X)))
		data.Y = append(data.Y, int(math.Round(unitsPerEdge*p.Y)))
		data.Neighbors = append(data.Neighbors, array(class.Graph().Neighbors(int32(v))))
	}
	for _, lesson := range lessons {
		data.Centers = append(data.Centers, lesson.Concept.Index)
		data.Radii = append(data.Radii, lesson.Concept.Radius)
	}
	data.Least, data.Most = class.Radii()
	listed, _ := class.Listed()
	for _, ball := range listed {
		data.Listed = append(data.Listed, [2]int32{ball.Index, ball.Radius})
	}
	return data, nil
}

// newObstacleData tags with each row's letter the vertices that rule it out, or else its centre.
func newObstacleData(o *explain.Obstacle) obstacleData {
	data := obstacleData{Tags: map[int32]string{}}
	tag := func(row int, vertices ...int32) {
		for _, v := range vertices {
			letters := data.Tags[v] + rowLetter(row)
			if data.Tags[v] == manyTags || utf8.RuneCountInString(letters) > maxTagLetters {
				letters = manyTags
			}
			data.Tags[v] = letters
		}
	}
	if o.Outer != nil {
		data.Outer = &[2]int32{o.Outer.Index, o.Outer.Radius}
	}
	for row, id := range o.Rows {
		if o.Outer == nil {
			tag(row, id.Index)
			continue
		}
		for _, column := range o.Columns {
			if column.Has(row) {
				tag(row, column.Elements[:min(len(column.Elements), maxTagsAlike)]...)
			}
		}
	}
	return data
}
