#include "textflag.h"

DATA stops<>+0(SB)/8, $0x3b3b3b3b3b3b3b3b  // ;
DATA stops<>+8(SB)/8, $0x3b3b3b3b3b3b3b3b
DATA stops<>+16(SB)/8, $0x2f2f2f2f2f2f2f2f // /, and ' once bit 3 is set
DATA stops<>+24(SB)/8, $0x2f2f2f2f2f2f2f2f
DATA stops<>+32(SB)/8, $0x0808080808080808
DATA stops<>+40(SB)/8, $0x0808080808080808
DATA stops<>+48(SB)/8, $0x0d0d0d0d0d0d0d0d // control bytes up to CR
DATA stops<>+56(SB)/8, $0x0d0d0d0d0d0d0d0d
GLOBL stops<>(SB), RODATA|NOPTR, $64

// func skipPlainBlocks(data []byte, at int) int
TEXT ·skipPlainBlocks(SB), NOSPLIT, $0-40
	MOVQ  data_base+0(FP), SI
	MOVQ  data_len+8(FP), DX
	MOVQ  at+24(FP), AX
	SUBQ  $16, DX
	MOVOU stops<>+0(SB), X4
	MOVOU stops<>+16(SB), X5
	MOVOU stops<>+32(SB), X6
	MOVOU stops<>+48(SB), X7

block:
	CMPQ     AX, DX
	JGT      done
	MOVOU    (SI)(AX*1), X0
	MOVO     X0, X1
	MOVO     X0, X2
	POR      X6, X1
	PCMPEQB  X5, X1
	PMINUB   X7, X2
	PCMPEQB  X0, X2
	PCMPEQB  X4, X0
	POR      X1, X0
	POR      X2, X0
	PMOVMSKB X0, BX
	TESTL    BX, BX
	JNZ      found
	ADDQ     $16, AX
	JMP      block

found:
	TZCNTL BX, BX // runs as BSF, with the same result, where there is no BMI
	ADDQ   BX, AX

done:
	MOVQ AX, ret+32(FP)
	RET
