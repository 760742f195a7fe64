#import <Cocoa/Cocoa.h>

#include <string.h>

// The successor of allowedFileTypes needs a registered type, which IFC has only once the bundle is installed.
#pragma clang diagnostic ignored "-Wdeprecated-declarations"

// stringOf returns an empty string for text that is not UTF-8.
static NSString *stringOf(const char *text) {
	NSString *string = [NSString stringWithUTF8String:text];
	return string != nil ? string : @"";
}

static NSSavePanel *newPanel(const char *newName) {
	if (newName[0] != 0) {
		NSSavePanel *panel = [NSSavePanel savePanel];
		panel.nameFieldStringValue = stringOf(newName);
		return panel;
	}

	NSOpenPanel *panel = [NSOpenPanel openPanel];
	panel.allowsMultipleSelection = YES;
	return panel;
}

// lintelAskForFiles blocks until the user has chosen, so it must not be called on the main thread.
// It returns the paths as a JSON list, which the caller frees.
char *lintelAskForFiles(const char *title, const char *folder, const char *suffixes, const char *newName) {
	__block char *answer = NULL;
	dispatch_semaphore_t answered = dispatch_semaphore_create(0);

	dispatch_async(dispatch_get_main_queue(), ^{
		NSSavePanel *panel = newPanel(newName);
		panel.message = stringOf(title);
		panel.directoryURL = [NSURL fileURLWithPath:stringOf(folder) isDirectory:YES];
		panel.allowedFileTypes = [stringOf(suffixes) componentsSeparatedByString:@" "];

		void (^finish)(NSModalResponse) = ^(NSModalResponse response) {
			NSArray *paths = @[];
			if (response == NSModalResponseOK) {
				NSArray *urls = newName[0] != 0 ? @[panel.URL] : ((NSOpenPanel *)panel).URLs;
				paths = [urls valueForKey:@"path"];
			}

			NSData *json = [NSJSONSerialization dataWithJSONObject:paths options:0 error:NULL];
			answer = strndup(json.bytes, json.length);
			dispatch_semaphore_signal(answered);
		};

		NSWindow *parent = [NSApp mainWindow];
		if (parent != nil) {
			[panel beginSheetModalForWindow:parent completionHandler:finish];
		} else {
			[panel beginWithCompletionHandler:finish];
		}
	});

	dispatch_semaphore_wait(answered, DISPATCH_TIME_FOREVER);
	dispatch_release(answered);
	return answer;
}
