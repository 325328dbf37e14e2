//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

//go:noescape
func andBlocksAVX2(matrix *uint64, starts *int, rows int, out *Block, blocks int) int

//go:noescape
func orAVX2(into, from *uint64, words int)

//go:noescape
func andAVX2(into, from *uint64, words int)

//go:noescape
func maxBelowAVX2(matrix *uint8, starts *int, rows int, limit, out *uint8) uint32

//go:noescape
func relaxAVX2(columns, own *uint8, neighbors *int32, count int) bool

//go:noescape
func atMostAVX2(row *uint8, radius uint64, out *uint64, words int)

//go:noescape
func maxBelowWideAVX2(matrix *uint16, starts *int, rows int, limit, out *uint16) uint32

//go:noescape
func atMostWideAVX2(row *uint16, radius uint64, out *uint64, words int)

//go:noescape
func transposeAVX2(tile *Tile)
