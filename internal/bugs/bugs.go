// Package bugs is where every caught panic goes. One bug should cost one answer and not the session, so panics are
// caught in several places; this keeps any of them from passing unseen.
package bugs

import (
	"fmt"
	"os"
	"runtime/debug"
	"sync"
)

// Bug is a panic that was caught.
type Bug struct {
	Cause string
	Stack string
}

var (
	mu       sync.Mutex
	watchers = map[*func(Bug)]bool{}
)

// Report passes on what recover returned. It must be called from the deferred function, while the stack still shows
// the fault. With nobody watching, it writes to standard error.
func Report(cause any) {
	bug := Bug{Cause: fmt.Sprint(cause), Stack: string(debug.Stack())}
	mu.Lock()
	defer mu.Unlock()
	if len(watchers) == 0 {
		fmt.Fprintf(os.Stderr, "hoon-lsp: internal: hoon-lsp has a bug: %q\n%s", bug.Cause, bug.Stack)
	}
	for watcher := range watchers {
		(*watcher)(bug)
	}
}

// Watch has each bug in this process handed to watcher, one at a time, until stop is called.
func Watch(watcher func(Bug)) (stop func()) {
	mu.Lock()
	defer mu.Unlock()
	watchers[&watcher] = true
	return func() {
		mu.Lock()
		defer mu.Unlock()
		delete(watchers, &watcher)
	}
}
