package kit

/*
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifdef __GLIBC__
// ImGui's prebuilt archive calls this name, which glibc has only from 2.38.
__attribute__((weak)) int __isoc23_sscanf(const char *text, const char *format, ...) {
	extern int __isoc99_vsscanf(const char *, const char *, va_list);
	va_list arguments;
	va_start(arguments, format);
	int count = __isoc99_vsscanf(text, format, arguments);
	va_end(arguments);
	return count;
}
#endif

static void copyTo(uintptr_t to, const void *from, size_t size) { memcpy((void *)to, from, size); }
*/
import "C"

import "unsafe"

// copyToImGui writes to memory of ImGui's, for which the bindings give only an address.
func copyToImGui(address uintptr, data []byte) {
	C.copyTo(C.uintptr_t(address), unsafe.Pointer(unsafe.SliceData(data)), C.size_t(len(data)))
}
