// Package collector tunes Go's garbage collector.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

const (
	// heapFloor is how far the heap may grow whatever is live. Reading a kernel keeps nearly all that it allocates,
	// so Go's default, a collection at 4 MiB and at each doubling, would only mark the same trees again and again.
	heapFloor = 200 << 20
	// runtimeFloor is Go's own floor at GOGC=100, which scales with GOGC.
	runtimeFloor = 4 << 20
	// largeHeap is the live size past which the heap grows by half between collections, and no longer doubles.
	largeHeap = 300 << 20
)

// hasSettled lifts the floor.
var hasSettled atomic.Bool

// Settle lifts the floor once a cold start has had its time, so that a long-lived server's memory follows what it
// really holds.
func Settle() {
	const coldStart = 3 * time.Second
	time.AfterFunc(coldStart, func() {
		if hasSettled.Store(true); os.Getenv("GOGC") == "" {
			debug.SetGCPercent(100)
		}
	})
}

// Tune puts off collection until the heap reaches a floor. It leaves a user's own GOGC alone.
func Tune() {
	if os.Getenv("GOGC") == "" {
		useHugePages()
		adjust(0)
	}
}

// adjust sets the pace for a live heap of the given size, and arranges to run again after the next collection.
func adjust(live uint64) {
	debug.SetGCPercent(percentFor(live))
	runtime.AddCleanup(new([2]*int), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		adjust(sample[0].Value.Uint64())
	}, struct{}{})
}

func percentFor(live uint64) int {
	if live > largeHeap {
		return 50
	}
	if hasSettled.Load() {
		return 100
	}
	return max(100, int(100*heapFloor/max(live, runtimeFloor))-100)
}
