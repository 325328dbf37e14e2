//go:build !amd64 || purego

package vector

// The compiler drops every call of the functions below.
const hasAVX2 = false

func andBlocksAVX2(*uint64, *int, int, *Block, int) int            { panic("no AVX2") }
func orAVX2(*uint64, *uint64, int)                                 { panic("no AVX2") }
func andAVX2(*uint64, *uint64, int)                                { panic("no AVX2") }
func maxBelowAVX2(*uint8, *int, int, *uint8, *uint8) uint32        { panic("no AVX2") }
func relaxAVX2(*uint8, *uint8, *int32, int) bool                   { panic("no AVX2") }
func atMostAVX2(*uint8, uint64, *uint64, int)                      { panic("no AVX2") }
func maxBelowWideAVX2(*uint16, *int, int, *uint16, *uint16) uint32 { panic("no AVX2") }
func atMostWideAVX2(*uint16, uint64, *uint64, int)                 { panic("no AVX2") }
func transposeAVX2(*Tile)                                          { panic("no AVX2") }
