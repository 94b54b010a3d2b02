// Package pending counts unfinished work.
package pending

import (
	"sync"
	"time"
)

// Counter is a sync.WaitGroup whose Wait gives up, and may run beside Add.
type Counter struct {
	mu    sync.Mutex
	count int
	// idle is closed when count falls to zero.
	idle chan struct{}
}

// Add counts one more.
func (c *Counter) Add() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.count++
	if c.count == 1 {
		c.idle = make(chan struct{})
	}
}

// Done counts one fewer.
func (c *Counter) Done() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.count--
	if c.count == 0 {
		close(c.idle)
	}
}

// Wait waits for the count to reach zero, for at most patience.
func (c *Counter) Wait(patience time.Duration) {
	c.mu.Lock()
	idle := c.idle
	c.mu.Unlock()
	if idle == nil {
		return
	}
	select {
	case <-idle:
	case <-time.After(patience):
	}
}
