// Package crash keeps a log of Lintel's own faults, for people who started it with no terminal.
//
// Every process appends to one pending log, which stays empty while all is well. The next window
// to open moves its content into a dated report, and offers that to the user.
package crash

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
)

const (
	pendingName = "pending.log"

	// maxRecords bounds what one process logs, since a fault can recur in every frame or element.
	maxRecords = 20

	// recordPrefix begins the entry of a recovered panic.
	recordPrefix = "recovered: "
)

// pending is this process's end of the log. Like the runtime's crash output, there is only one.
var pending struct {
	sync.Mutex
	file    *os.File // nil until Start has succeeded
	records int
}

// Start sends whatever ends the process to the log in folder, as well as to standard error: a panic
// on any goroutine, a fatal error of the runtime, or a fault in C code.
func Start(folder string) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}

	file, err := os.OpenFile(filepath.Join(folder, pendingName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}

	pending.Lock()
	defer pending.Unlock()
	pending.file = file

	return debug.SetCrashOutput(file, debug.CrashOptions{})
}

// Record logs a panic that was recovered. Doing names the work, such as "reading house.ifc"; cause is
// what recover returned; and stack is from [debug.Stack] in the deferred function. Any goroutine may
// call it. Before [Start] it does nothing.
func Record(doing string, cause any, stack []byte) {
	pending.Lock()
	defer pending.Unlock()

	if pending.file == nil || pending.records == maxRecords {
		return
	}
	pending.records++

	// One write, so that entries from several processes do not mix. A failure has nowhere to go.
	_, _ = fmt.Fprintf(pending.file, "%s%s: %v\n\n%s\n", recordPrefix, doing, cause, stack)
}
