package app

// int lintelScrollIsPrecise(void);
import "C"

// scrollIsPrecise reports whether the scroll event that is being handled counts pixels, as a trackpad's does.
func scrollIsPrecise() bool { return C.lintelScrollIsPrecise() != 0 }
