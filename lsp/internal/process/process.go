// Package process watches the editor's process.
package process

import (
	"context"
	"time"
)

const pollInterval = time.Second

// IsVisible reports whether a process is running and can be seen from here. From inside a container it cannot.
func IsVisible(pid int) bool { return pid > 0 && isAlive(pid) }

// AwaitExit reports whether a visible process exited before ctx ended.
func AwaitExit(ctx context.Context, pid int) bool {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for isAlive(pid) {
		select {
		case <-ctx.Done():
			return false
		case <-ticker.C:
		}
	}
	return true
}
