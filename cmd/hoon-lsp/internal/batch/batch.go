// Package batch runs one job on each of many files.
package batch

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Run calls work on every path, on all cores, and deliver on each result in the order of paths. Only work runs
// concurrently. A panic in work becomes that path's error. Run returns early, with ctx's error, if ctx ends.
func Run[Result any](ctx context.Context, paths []string, work func(path string) (Result, error),
	deliver func(path string, result Result, err error),
) error {
	type outcome struct {
		result Result
		err    error
	}
	outcomes := make([]chan outcome, len(paths))
	for i := range outcomes {
		outcomes[i] = make(chan outcome, 1)
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	defer workers.Wait()
	for range min(runtime.GOMAXPROCS(0), len(paths)) {
		workers.Go(func() {
			for i := int(next.Add(1) - 1); i < len(paths) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				result, err := guarded(work, paths[i])
				outcomes[i] <- outcome{result, err}
			}
		})
	}
	for i, path := range paths {
		select {
		case done := <-outcomes[i]:
			if ctx.Err() == nil {
				deliver(path, done.result, done.err)
			}
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

func guarded[Result any](work func(string) (Result, error), path string) (result Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal: hoon-lsp has a bug, met in %s: %v", path, cause)
		}
	}()
	return work(path)
}
