#import <Cocoa/Cocoa.h>

int lintelScrollIsPrecise(void) {
	NSEvent *event = [NSApp currentEvent];
	return event.type == NSEventTypeScrollWheel && event.hasPreciseScrollingDeltas;
}
