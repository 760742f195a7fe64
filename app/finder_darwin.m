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
	// Wake the window's loop. A double click's event comes before the launch has finished, and at that
	// time glfwPostEmptyEvent would run a second event loop inside this one.
	[application postEvent:[NSEvent otherEventWithType:NSEventTypeApplicationDefined location:NSZeroPoint modifierFlags:0
		timestamp:0 windowNumber:0 context:nil subtype:0 data1:0 data2:0] atStart:YES];
}

void lintelWatchOpenEvents(void) {
	@autoreleasepool {
		// Else Cocoa would send the command line's arguments a second time, as documents.
		[NSUserDefaults.standardUserDefaults registerDefaults:@{@"NSTreatUnknownArgumentsAsOpen" : @"NO"}];
		class_addMethod(objc_getClass("GLFWApplicationDelegate"), @selector(application:openURLs:), (IMP)openURLs, "v@:@@");
	}
}
