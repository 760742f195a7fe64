#include "go_asm.h"
#include "textflag.h"

// A semicolon; a slash, which an apostrophe becomes once bit 3 is set; that bit; the last control byte that counts.
DATA stopBytes<>(SB)/4, $";/\x08\r"
GLOBL stopBytes<>(SB), RODATA|NOPTR, $4

// STOPS sets a bit in mask for each stop among 32 bytes.
#define STOPS(bytes, mask) \
	VMOVDQU   bytes, Y0  \
	VPOR      Y6, Y0, Y1 \
	VPCMPEQB  Y5, Y1, Y1 \
	VPMINUB   Y7, Y0, Y2 \
	VPCMPEQB  Y0, Y2, Y2 \
	VPCMPEQB  Y4, Y0, Y0 \
	VPOR      Y1, Y0, Y0 \
	VPOR      Y2, Y0, Y0 \
	VPMOVMSKB Y0, mask

// TAKE clears the lowest bit of BX and stores its offset. With no bit left it stores one that is not counted.
#define TAKE(slot) \
	TZCNTQ BX, CX \
	ADDL   AX, CX \
	BLSRQ  BX, BX \
	MOVW   CX, slot(R9)

// The offsets are written eight at a time, needed or not, so that few branches depend on the text. The
// method is from Geoff Langdale and Daniel Lemire, "Parsing Gigabytes of JSON per Second" (2019).
//
// func listStops(window []byte, list *stopList) int
TEXT ·listStops(SB), NOSPLIT, $0-40
	MOVQ         window_base+0(FP), SI
	MOVQ         window_len+8(FP), DX
	MOVQ         list+24(FP), DI
	XORL         AX, AX                // the block's offset
	XORL         R8, R8                // the count
	VPBROADCASTB stopBytes<>+0(SB), Y4
	VPBROADCASTB stopBytes<>+1(SB), Y5
	VPBROADCASTB stopBytes<>+2(SB), Y6
	VPBROADCASTB stopBytes<>+3(SB), Y7

block:
	CMPQ       AX, DX
	JGE        done
	PREFETCHT0 4096(SI)(AX*1) // the processor's own prefetching ends at each page
	STOPS((SI)(AX*1), BX)
	STOPS(32(SI)(AX*1), CX)
	SHLQ       $32, CX
	ORQ        CX, BX
	LEAQ       (DI)(R8*2), R9
	POPCNTQ    BX, CX
	ADDQ       CX, R8

eight:
	TAKE(0)
	TAKE(2)
	TAKE(4)
	TAKE(6)
	TAKE(8)
	TAKE(10)
	TAKE(12)
	TAKE(14)
	ADDQ  $16, R9
	TESTQ BX, BX
	JNZ   eight
	ADDQ  $64, AX
	JMP   block

done:
	VZEROUPPER
	MOVQ R8, ret+32(FP)
	RET

DATA brackets<>(SB)/4, $"()';"
GLOBL brackets<>(SB), RODATA|NOPTR, $4

// For reading digits: the byte '0', the value 9, and the weights that join 2, 4 and 8 digits.
DATA digits<>+0(SB)/4, $0x30303030
DATA digits<>+4(SB)/4, $0x09090909
DATA digits<>+8(SB)/4, $0x010a010a
DATA digits<>+12(SB)/4, $0x00010064
DATA digits<>+16(SB)/4, $0x00012710
GLOBL digits<>(SB), RODATA|NOPTR, $20

// The 32 bytes from offset n on are a mask for the last n bytes of a vector.
DATA lastBytes<>+32(SB)/8, $-1
DATA lastBytes<>+40(SB)/8, $-1
DATA lastBytes<>+48(SB)/8, $-1
DATA lastBytes<>+56(SB)/8, $-1
GLOBL lastBytes<>(SB), RODATA|NOPTR, $64

// func knownHeadsAVX2(window *byte, starts []uint16, records *found, origin *byte, keywords *keywordTable) int
TEXT ·knownHeadsAVX2(SB), NOSPLIT, $0-64
	MOVQ         starts_base+8(FP), R8
	MOVQ         records+32(FP), R9
	XORL         R10, R10              // the number done
	MOVQ         $const_keywordHash, R11
	VPBROADCASTB brackets<>(SB), Y2
	VPBROADCASTD digits<>+0(SB), X3
	VPBROADCASTD digits<>+4(SB), X4
	VPBROADCASTD digits<>+8(SB), X5
	VPBROADCASTD digits<>+12(SB), X6
	VPBROADCASTD digits<>+16(SB), X7

head:
	CMPQ    R10, starts_len+16(FP)
	JGE     done
	MOVWLZX (R8)(R10*2), SI
	ADDQ    window+0(FP), SI

	// CX counts the digits, up to eight.
	VMOVQ     1(SI), X0
	VPSUBB    X3, X0, X0
	VPMINUB   X4, X0, X1
	VPCMPEQB  X0, X1, X1
	VPMOVMSKB X1, BX
	NOTL      BX
	TZCNTL    BX, CX
	JEQ       done

	// Set them flush right in eight bytes, and join them.
	IMUL3L     $-8, CX, DX
	ADDL       $64, DX
	VMOVD      DX, X1
	VPSLLQ     X1, X0, X0
	VPMADDUBSW X5, X0, X0
	VPMADDWD   X6, X0, X0
	VPACKUSDW  X0, X0, X0
	VPMADDWD   X7, X0, X0
	VMOVD      X0, found_idLow(R9)

	// Move SI to the name.
	LEAQ 2(SI)(CX*1), SI
	CMPB -1(SI), $'='
	JEQ  equals
	CMPW -1(SI), $('='<<8+' ')
	JNE  done
	INCQ SI

equals:
	CMPB (SI), $' '
	JNE  name
	INCQ SI

name:
	// CX is the name's length, and DI its slot.
	VMOVDQU   (SI), Y0
	VPCMPEQB  Y0, Y2, Y1
	VPMOVMSKB Y1, BX
	TZCNTL    BX, CX
	MOVQ      -8(SI)(CX*1), DI
	ADDQ      CX, DI
	IMULQ     R11, DI
	SHRQ      $(64-const_keywordBits), DI
	IMUL3Q    $keyword__size, DI, DI
	ADDQ      keywords+48(FP), DI

	// The first byte that differs from the slot's must lie behind the parenthesis.
	VPCMPEQB  keyword_text(DI), Y0, Y0
	VPMOVMSKB Y0, DX
	NOTL      DX
	TZCNTL    DX, DX
	CMPL      DX, CX
	JLE       done

	MOVWLZX keyword_class(DI), AX
	MOVW    AX, found_class(R9)
	MOVW    $0, found_idHigh(R9)
	ADDQ    CX, SI
	SUBQ    origin+40(FP), SI
	MOVL    SI, found_offset(R9)
	ADDQ    $found__size, R9
	INCQ    R10
	JMP     head

done:
	VZEROUPPER
	MOVQ R10, ret+56(FP)
	RET

// func scanTupleAVX2(data *byte, at int, numbers *[3]decimal) (end int)
TEXT ·scanTupleAVX2(SB), NOSPLIT, $0-32
	MOVQ         data+0(FP), R8
	MOVQ         at+8(FP), SI
	ADDQ         R8, SI
	MOVQ         numbers+16(FP), DI
	LEAQ         (3*decimal__size)(DI), R9
	LEAQ         lastBytes<>(SB), R10
	VPBROADCASTD digits<>+0(SB), Y3
	VPBROADCASTD digits<>+4(SB), Y4
	VPBROADCASTD digits<>+8(SB), Y5
	VPBROADCASTD digits<>+12(SB), Y6
	VPBROADCASTD digits<>+16(SB), Y7

number:
	// BX marks the bytes that are no digits, but for a leading minus sign, which AX counts.
	VMOVDQU   (SI), Y0
	VPSUBB    Y3, Y0, Y0
	VPMINUB   Y4, Y0, Y1
	VPCMPEQB  Y0, Y1, Y1
	VPMOVMSKB Y1, BX
	XORL      AX, AX
	CMPB      (SI), $'-'
	SETEQ     AX
	ORL       AX, BX
	NOTL      BX
	MOVB      AX, decimal_minus(DI)

	// The first of them, at CX, must be the point. The second ends the number, and SI moves there.
	TZCNTL BX, CX
	BLSRL  BX, BX
	TZCNTL BX, DX
	CMPB   (SI)(CX*1), $'.'
	JNE    decline
	ADDQ   DX, SI

	// DX becomes the number of digits, and BX that of those behind the point.
	DECL DX
	MOVL DX, BX
	SUBL CX, BX
	SUBL AX, DX
	LEAL -1(DX), AX
	CMPL AX, $const_safeDigits
	JCC  decline
	MOVB BX, decimal_places(DI)

	// Set the digits flush right in Y0, those before the point one byte further than they stand.
	VMOVDQU   -33(SI), Y0
	VMOVDQU   (R10)(BX*1), Y1
	VPBLENDVB Y1, -32(SI), Y0, Y0
	VPSUBB    Y3, Y0, Y0
	VPAND     (R10)(DX*1), Y0, Y0

	// Join them into groups of eight, of which only the last three can be other than zero.
	VPMADDUBSW   Y5, Y0, Y0
	VPMADDWD     Y6, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSDW    X1, X0, X0
	VPMADDWD     X7, X0, X0
	VPEXTRD      $1, X0, AX
	VPEXTRQ      $1, X0, BX
	IMUL3Q       $100000000, AX, AX
	MOVL         BX, CX
	ADDQ         CX, AX
	IMUL3Q       $100000000, AX, AX
	SHRQ         $32, BX
	ADDQ         BX, AX
	MOVQ         AX, decimal_digits(DI)

	INCQ SI
	CMPB -1(SI), $')'
	JEQ  done
	CMPB -1(SI), $','
	JNE  decline
	ADDQ $decimal__size, DI
	CMPQ DI, R9
	JEQ  decline
	CMPB (SI), $' '
	JNE  number
	INCQ SI
	JMP  number

decline:
	MOVQ R8, SI

done:
	VZEROUPPER
	SUBQ R8, SI
	MOVQ SI, end+24(FP)
	RET

// func skipTuplesAVX2(data []byte, at int) (next, open int)
TEXT ·skipTuplesAVX2(SB), NOSPLIT, $0-48
	MOVQ         data_base+0(FP), SI
	MOVQ         data_len+8(FP), DI
	SUBQ         $32, DI
	MOVQ         at+24(FP), AX
	MOVL         $1, R8               // the inner lists that are open
	VPBROADCASTB brackets<>+0(SB), Y4
	VPBROADCASTB brackets<>+1(SB), Y5
	VPBROADCASTB brackets<>+2(SB), Y6
	VPBROADCASTB brackets<>+3(SB), Y7

block:
	CMPQ     AX, DI
	JGE      done
	VMOVDQU  (SI)(AX*1), Y0
	VPCMPEQB Y6, Y0, Y1
	VPCMPEQB Y7, Y0, Y2
	VPOR     Y1, Y2, Y1
	VPTEST   Y1, Y1
	JNZ      done

	// BX gets a bit for each of the CX parentheses, which is set if that one opens.
	VPCMPEQB  Y4, Y0, Y1
	VPCMPEQB  Y5, Y0, Y2
	VPMOVMSKB Y1, BX
	VPMOVMSKB Y2, DX
	ORL       BX, DX
	PEXTL     DX, BX, BX
	POPCNTL   DX, CX

	// They must open and close by turns.
	MOVL  $0x55555555, DX
	SHLXL R8, DX, DX
	BZHIL CX, DX, DX
	CMPL  BX, DX
	JNE   done

	ADDL CX, R8
	ANDL $1, R8
	ADDQ $32, AX
	JMP  block

done:
	VZEROUPPER
	MOVQ AX, next+32(FP)
	MOVQ R8, open+40(FP)
	RET

// func prefetch(text []byte)
TEXT ·prefetch(SB), NOSPLIT, $0-24
	MOVQ text_base+0(FP), SI
	MOVQ text_len+8(FP), DX

line:
	PREFETCHT0 (SI)
	ADDQ       $64, SI
	SUBQ       $64, DX
	JGT        line
	RET
