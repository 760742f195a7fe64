package render

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stddef.h>
#include <stdlib.h>

// EGL is loaded at run time, so that the program starts where it is missing. These are the few
// constants and functions that a context with no window needs.
enum {
	eglNone = 0x3038,
	eglOpenGLAPI = 0x30A2,
	eglPlatformSurfaceless = 0x31DD,
	eglMajorVersion = 0x3098,
	eglMinorVersion = 0x30FB,
	eglProfileMask = 0x30FD,
	eglCoreProfile = 1,
};

static void *(*getProcAddress)(const char *);

static void *procAddress(const char *name) { return getProcAddress(name); }

static int loadEGL(void) {
	void *library = dlopen("libEGL.so.1", RTLD_NOW);
	getProcAddress = library ? dlsym(library, "eglGetProcAddress") : NULL;
	return getProcAddress != NULL;
}

// openDisplay returns Mesa's surfaceless display, or else the driver's default one.
static void *openDisplay(int surfaceless) {
	void *(*platformDisplay)(unsigned, void *, const int *) = procAddress("eglGetPlatformDisplayEXT");
	void *(*defaultDisplay)(void *) = procAddress("eglGetDisplay");
	unsigned (*initialise)(void *, int *, int *) = procAddress("eglInitialize");
	void *display = NULL;
	if (surfaceless && platformDisplay) display = platformDisplay(eglPlatformSurfaceless, NULL, NULL);
	if (!surfaceless && defaultDisplay) display = defaultDisplay(NULL);
	return display && initialise && initialise(display, NULL, NULL) ? display : NULL;
}

static unsigned makeCurrent(void *display, void *context) {
	unsigned (*call)(void *, void *, void *, void *) = procAddress("eglMakeCurrent");
	return call(display, NULL, NULL, context);
}

static void closeContext(void *display, void *context) {
	unsigned (*destroy)(void *, void *) = procAddress("eglDestroyContext");
	makeCurrent(display, NULL);
	destroy(display, context);
}

static void *openContext(void *display) {
	unsigned (*bindAPI)(unsigned) = procAddress("eglBindAPI");
	void *(*create)(void *, void *, void *, const int *) = procAddress("eglCreateContext");
	const int wanted[] = {eglMajorVersion, 4, eglMinorVersion, 1, eglProfileMask, eglCoreProfile, eglNone};
	void *context = bindAPI(eglOpenGLAPI) ? create(display, NULL, NULL, wanted) : NULL;
	if (context && !makeCurrent(display, context)) {
		closeContext(display, context);
		return NULL;
	}
	return context;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// openContext makes an OpenGL 4.1 context current on this thread. It needs no display.
func openContext() (closeContext func(), err error) {
	if C.loadEGL() == 0 {
		return nil, errors.New("libEGL.so.1 is missing; on Debian and Ubuntu, install libegl1 and libgl1-mesa-dri")
	}
	for _, surfaceless := range []C.int{1, 0} {
		display := C.openDisplay(surfaceless)
		if display == nil {
			continue
		}
		context := C.openContext(display)
		if context == nil {
			continue
		}
		if err := gl.InitWithProcAddrFunc(procAddress); err != nil {
			C.closeContext(display, context)
			return nil, fmt.Errorf("the graphics driver lacks %w", err)
		}
		return func() { C.closeContext(display, context) }, nil
	}
	return nil, errors.New("no graphics driver offers OpenGL 4.1; on Debian and Ubuntu, install libgl1-mesa-dri")
}

func procAddress(name string) unsafe.Pointer {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	return C.procAddress(text)
}
