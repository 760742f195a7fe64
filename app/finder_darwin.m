// GLFW owns the application's delegate and ignores documents, so its class is given the missing method.

#import <Cocoa/Cocoa.h>
#import <objc/runtime.h>

#include "_cgo_export.h"

static void openURLs(id delegate, SEL selector, NSApplication *application, NSArray<NSURL *> *urls) {
	for (NSURL *url in urls) {
		if (url.fileURL) {
			lintelOpenFile((char *)url.fileSystemRepresentation);
		}
	}
}

void lintelWatchOpenEvents(void) {
	@autoreleasepool {
		// Else Cocoa would send the command line's arguments a second time, as documents.
		[NSUserDefaults.standardUserDefaults registerDefaults:@{@"NSTreatUnknownArgumentsAsOpen" : @"NO"}];
		class_addMethod(objc_getClass("GLFWApplicationDelegate"), @selector(application:openURLs:), (IMP)openURLs, "v@:@@");
	}
}
