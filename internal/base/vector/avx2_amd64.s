//go:build !purego

#include "textflag.h"

// func andBlocksAVX2(matrix *uint64, starts *int, rows int, out *Block, blocks int) int
TEXT ·andBlocksAVX2(SB), NOSPLIT, $0-48
	MOVQ matrix+0(FP), SI
	MOVQ starts+8(FP), R8
	MOVQ rows+16(FP), R9
	MOVQ out+24(FP), DI
	MOVQ blocks+32(FP), R10
	XORQ R11, R11           // blocks stored
	XORQ R12, R12           // position of the block, in words
	DECQ R9                 // the last row

block:
	VPCMPEQD Y0, Y0, Y0
	VPCMPEQD Y1, Y1, Y1
	XORQ     CX, CX

	// Three rows a test: a wrong guess at the branch costs more than a load.
rows:
	MOVQ    (R8)(CX*8), AX
	INCQ    CX
	CMPQ    CX, R9
	CMOVQGT R9, CX
	MOVQ    (R8)(CX*8), BX
	INCQ    CX
	CMPQ    CX, R9
	CMOVQGT R9, CX
	MOVQ    (R8)(CX*8), DX
	INCQ    CX
	VPAND   (SI)(AX*8), Y0, Y0
	VPAND   32(SI)(AX*8), Y1, Y1
	VPAND   (SI)(BX*8), Y0, Y0
	VPAND   32(SI)(BX*8), Y1, Y1
	VPAND   (SI)(DX*8), Y0, Y0
	VPAND   32(SI)(DX*8), Y1, Y1
	VPOR    Y0, Y1, Y2
	VPTEST  Y2, Y2
	JZ      next
	CMPQ    CX, R9
	JLE     rows

	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	MOVQ    R12, 64(DI)
	ADDQ    $72, DI
	INCQ    R11

next:
	ADDQ $64, SI
	ADDQ $8, R12
	DECQ R10
	JNZ  block
	MOVQ R11, ret+40(FP)
	VZEROUPPER
	RET

// func orAVX2(into, from *uint64, words int)
TEXT ·orAVX2(SB), NOSPLIT, $0-24
	MOVQ into+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ words+16(FP), CX
	SUBQ $4, CX
	XORQ AX, AX

	// The last four words may overlap those before them, which does a union no harm.
	VMOVDQU (SI)(CX*8), Y1
	VPOR    (DI)(CX*8), Y1, Y1
	JMP     test

four:
	VMOVDQU (SI)(AX*8), Y0
	VPOR    (DI)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX

test:
	CMPQ    AX, CX
	JLT     four
	VMOVDQU Y1, (DI)(CX*8)
	VZEROUPPER
	RET

// func andAVX2(into, from *uint64, words int)
TEXT ·andAVX2(SB), NOSPLIT, $0-24
	MOVQ into+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ words+16(FP), CX
	SUBQ $4, CX
	XORQ AX, AX

	// The last four words may overlap those before them, which does an intersection no harm.
	VMOVDQU (SI)(CX*8), Y1
	VPAND   (DI)(CX*8), Y1, Y1
	JMP     test

four:
	VMOVDQU (SI)(AX*8), Y0
	VPAND   (DI)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX

test:
	CMPQ    AX, CX
	JLT     four
	VMOVDQU Y1, (DI)(CX*8)
	VZEROUPPER
	RET

// func maxBelowAVX2(matrix *uint8, starts *int, rows int, limit, out *uint8) uint32
TEXT ·maxBelowAVX2(SB), NOSPLIT, $0-44
	MOVQ  matrix+0(FP), SI
	MOVQ  starts+8(FP), R8
	MOVQ  rows+16(FP), CX
	MOVQ  limit+24(FP), BX
	MOVQ  out+32(FP), DI
	VPXOR Y0, Y0, Y0

row:
	MOVQ    (R8), AX
	VPMAXUB (SI)(AX*1), Y0, Y0
	ADDQ    $8, R8
	DECQ    CX
	JNZ     row

	// a < limit exactly when max(a, limit) differs from a.
	VMOVDQU   Y0, (DI)
	VPMAXUB   (BX), Y0, Y1
	VPCMPEQB  Y0, Y1, Y1
	VPMOVMSKB Y1, AX
	NOTL      AX
	MOVL      AX, ret+40(FP)
	VZEROUPPER
	RET

// func relaxAVX2(columns, own *uint8, neighbors *int32, count int) bool
TEXT ·relaxAVX2(SB), NOSPLIT, $0-33
	MOVQ     columns+0(FP), SI
	MOVQ     own+8(FP), DI
	MOVQ     neighbors+16(FP), R8
	MOVQ     count+24(FP), CX
	VPCMPEQB Y0, Y0, Y0
	VPCMPEQB Y1, Y1, Y1
	VPABSB   Y0, Y2               // 1 in every lane

neighbor:
	MOVL    (R8), AX
	SHLQ    $6, AX
	VPMINUB (SI)(AX*1), Y0, Y0
	VPMINUB 32(SI)(AX*1), Y1, Y1
	ADDQ    $4, R8
	DECQ    CX
	JNZ     neighbor

	VPADDUSB Y2, Y0, Y0
	VPADDUSB Y2, Y1, Y1
	VPMINUB  (DI), Y0, Y0
	VPMINUB  32(DI), Y1, Y1
	VPXOR    (DI), Y0, Y2
	VPXOR    32(DI), Y1, Y3
	VMOVDQU  Y0, (DI)
	VMOVDQU  Y1, 32(DI)
	VPOR     Y2, Y3, Y2
	VPTEST   Y2, Y2
	SETNE    ret+32(FP)
	VZEROUPPER
	RET

// func atMostAVX2(row *uint8, radius uint64, out *uint64, words int)
TEXT ·atMostAVX2(SB), NOSPLIT, $0-32
	MOVQ         row+0(FP), SI
	MOVQ         radius+8(FP), AX
	MOVQ         out+16(FP), DI
	MOVQ         words+24(FP), CX
	VMOVQ        AX, X0
	VPBROADCASTB X0, Y0

word:
	VPMAXUB   (SI), Y0, Y1
	VPMAXUB   32(SI), Y0, Y2
	VPCMPEQB  Y0, Y1, Y1
	VPCMPEQB  Y0, Y2, Y2
	VPMOVMSKB Y1, AX
	VPMOVMSKB Y2, BX
	MOVL      AX, (DI)
	MOVL      BX, 4(DI)
	ADDQ      $64, SI
	ADDQ      $8, DI
	DECQ      CX
	JNZ       word
	VZEROUPPER
	RET

// MASK puts into AX a bit for each of the 32 words of Y2 and Y3, which are 0 or all ones.
#define MASK \
	VPACKSSWB Y3, Y2, Y2;    \
	VPERMQ    $0xd8, Y2, Y2; \
	VPMOVMSKB Y2, AX

// func maxBelowWideAVX2(matrix *uint16, starts *int, rows int, limit, out *uint16) uint32
TEXT ·maxBelowWideAVX2(SB), NOSPLIT, $0-44
	MOVQ  matrix+0(FP), SI
	MOVQ  starts+8(FP), R8
	MOVQ  rows+16(FP), CX
	MOVQ  limit+24(FP), BX
	MOVQ  out+32(FP), DI
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1

row:
	MOVQ    (R8), AX
	VPMAXUW (SI)(AX*2), Y0, Y0
	VPMAXUW 32(SI)(AX*2), Y1, Y1
	ADDQ    $8, R8
	DECQ    CX
	JNZ     row

	VMOVDQU  Y0, (DI)
	VMOVDQU  Y1, 32(DI)
	VPMAXUW  (BX), Y0, Y2
	VPMAXUW  32(BX), Y1, Y3
	VPCMPEQW Y0, Y2, Y2
	VPCMPEQW Y1, Y3, Y3
	MASK
	NOTL     AX
	MOVL     AX, ret+40(FP)
	VZEROUPPER
	RET

// func atMostWideAVX2(row *uint16, radius uint64, out *uint64, words int)
TEXT ·atMostWideAVX2(SB), NOSPLIT, $0-32
	MOVQ         row+0(FP), SI
	MOVQ         radius+8(FP), AX
	MOVQ         out+16(FP), DI
	MOVQ         words+24(FP), CX
	VMOVQ        AX, X0
	VPBROADCASTW X0, Y0
	ADDQ         CX, CX

half:
	VPMAXUW  (SI), Y0, Y2
	VPMAXUW  32(SI), Y0, Y3
	VPCMPEQW Y0, Y2, Y2
	VPCMPEQW Y0, Y3, Y3
	MASK
	MOVL     AX, (DI)
	ADDQ     $64, SI
	ADDQ     $4, DI
	DECQ     CX
	JNZ      half
	VZEROUPPER
	RET

// SWAP exchanges the masked bits of the half rows at AX and BX.
#define SWAP(offset, width) \
	VMOVDQU offset(SI)(AX*1), Y1; \
	VMOVDQU offset(SI)(BX*1), Y2; \
	VPSRLQ  $width, Y1, Y3;       \
	VPXOR   Y2, Y3, Y3;           \
	VPAND   Y0, Y3, Y3;           \
	VPXOR   Y3, Y2, Y2;           \
	VPSLLQ  $width, Y3, Y3;       \
	VPXOR   Y3, Y1, Y1;           \
	VMOVDQU Y1, offset(SI)(AX*1); \
	VMOVDQU Y2, offset(SI)(BX*1)

// STAGE swaps the squares of one width. AX is the byte offset of the lower row.
#define STAGE(loop, width, mask) \
	MOVQ         $mask, AX;           \
	VMOVQ        AX, X0;              \
	VPBROADCASTQ X0, Y0;              \
	XORQ         AX, AX;              \
loop:                                 \
	LEAQ         (width*64)(AX), BX;  \
	SWAP(0, width);                   \
	SWAP(32, width);                  \
	LEAQ         64(BX), AX;          \
	ANDQ         $(-1-width*64), AX;  \
	CMPQ         AX, $4096;           \
	JLT          loop

// func transposeAVX2(tile *Tile)
TEXT ·transposeAVX2(SB), NOSPLIT, $0-8
	MOVQ tile+0(FP), SI
	STAGE(by32, 32, 0x00000000ffffffff)
	STAGE(by16, 16, 0x0000ffff0000ffff)
	STAGE(by8, 8, 0x00ff00ff00ff00ff)
	STAGE(by4, 4, 0x0f0f0f0f0f0f0f0f)
	STAGE(by2, 2, 0x3333333333333333)
	STAGE(by1, 1, 0x5555555555555555)
	VZEROUPPER
	RET
