package foreign

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// Plantri returns the refusal for data that starts in one of plantri's own formats, or "".
func Plantri(data []byte) string {
	return cmp.Or(binaryPlantri(data), asciiPlantri(string(data[:min(len(data), longestASCIILine)])))
}

// longestASCIILine is more than the letters that plantri has for vertices can fill.
const longestASCIILine = 4 << 10

func asciiPlantri(text string) string {
	line, _, _ := strings.Cut(text[:min(len(text), longestASCIILine)], "\n")
	if isPlantriASCII(line) {
		return "plantri's ascii code" + usePlantriG
	}
	return ""
}

func binaryPlantri(data []byte) string {
	switch {
	case bytes.HasPrefix(data, []byte(">>planar_code")), isBarePlanarCode(data):
		return "plantri's planar code" + usePlantriG
	case bytes.HasPrefix(data, []byte(">>edge_code")):
		return "plantri's edge code" + usePlantriG
	}
	return ""
}

// isBarePlanarCode recognises a first graph without the header: a byte n, and for each of n
// vertices some bytes from 1 to n and a zero. Some vertex has two neighbours, which rules out UTF-16.
func isBarePlanarCode(data []byte) bool {
	const fewestVertices = 3
	if len(data) == 0 || data[0] < fewestVertices {
		return false
	}
	n := data[0]
	vertex := byte(1)
	degree, largestDegree := 0, 0
	for _, neighbour := range data[1:] {
		switch {
		case neighbour > n, neighbour == 0 && degree == 0, degree > math.MaxUint8:
			return false
		case neighbour > 0:
			degree++
			largestDegree = max(largestDegree, degree)
		case vertex == n:
			return largestDegree > 1 && bytes.IndexByte(data[1:], 1) >= 0 && bytes.IndexByte(data[1:], 2) >= 0
		default:
			vertex++
			degree = 0
		}
	}
	return false
}

// isPlantriASCII recognises "4 bcd,adc,abd,acb": n, and the neighbours of each vertex as letters.
func isPlantriASCII(line string) bool {
	count, rest := lex.CutField(line)
	n, err := strconv.Atoi(count)
	lists := strings.Split(lex.TrimBlanks(rest), ",")
	if err != nil || n < 3 || len(lists) != n {
		return false
	}
	for u, list := range lists {
		for _, letter := range []byte(list) {
			v := int(letter) - 'a'
			if v < 0 || v >= n || strings.IndexByte(lists[v], byte('a'+u)) < 0 {
				return false
			}
		}
	}
	return !slices.Contains(lists, "")
}
