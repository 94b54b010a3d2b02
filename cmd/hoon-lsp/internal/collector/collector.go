// Package collector tunes Go's garbage collector.
package collector

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hoon-lsp/hoon-lsp/internal/running"
)

const (
	// heapFloor is how far the heap may grow, whatever is live, while memory is being allocated fast. Reading a kernel
	// keeps nearly all that it allocates, so Go's default would only mark the same trees again and again.
	heapFloor = 200 << 20
	// runtimeFloor is Go's own floor at GOGC=100, which scales with GOGC.
	runtimeFloor = 4 << 20
	// The heap may grow by leastPercent between collections at any rate of allocation, and by busyPercent at most
	// once it is past the floor.
	leastPercent, busyPercent = 35, 50
	// beyondPercent takes the place of leastPercent for the part of the heap that is past the floor.
	beyondPercent = 10
	// interval is the time between collections that the pace aims for.
	interval = 150 * time.Millisecond
	// coldStart is how long the floor applies regardless of the rate.
	coldStart = 500 * time.Millisecond

	// A run over many files ends up holding about perFile for each. Up to mostExpected, it is given that from the start.
	perFile, mostExpected = 1 << 20, 400 << 20
)

// expected is a heap below which there is no collection, or 0.
var expected atomic.Uint64

var tuning sync.WaitGroup

// Tune paces collection by the rate of allocation, so that a cold start or an evaluation has room, and a server
// that only answers keystrokes stays near what it really holds. It leaves a user's own GOGC alone.
func Tune() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// This takes a few milliseconds, for which the other core is idle.
	tuning.Go(func() {
		debug.SetGCPercent(-1)
		useHugePages(heapFloor)
		debug.SetGCPercent(percentFor(0, math.Inf(1), 0))
		adjustAfterCollection(measure())
	})
	time.AfterFunc(coldStart, func() {
		if expected.Load() == 0 {
			debug.SetGCPercent(busyPercent)
		}
	})
}

// Expect puts off collection for a run that checks some files and then exits.
func Expect(files int) {
	size := min(uint64(files)*perFile, mostExpected)
	if size <= heapFloor || os.Getenv("GOGC") != "" {
		return
	}
	tuning.Wait()
	expected.Store(size)
	useHugePages(size + size/4)
	debug.SetGCPercent(percentFor(measure().live, 0, size))
}

type reading struct {
	at              time.Time
	live, allocated uint64
}

func measure() reading {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples)
	return reading{time.Now(), samples[0].Value.Uint64(), samples[1].Value.Uint64()}
}

func adjustAfterCollection(last reading) {
	runtime.AddCleanup(new([2]*int), func(last reading) {
		now := measure()
		rate := float64(now.allocated-last.allocated) / now.at.Sub(last.at).Seconds()
		debug.SetGCPercent(percentFor(now.live, rate, leastHeap()))
		adjustAfterCollection(now)
	}, last)
}

// leastHeap gives an evaluation the whole floor. Its rate is no guide, since frequent collections are what slow it.
func leastHeap() uint64 {
	if running.Evaluations.Load() > 0 {
		return max(heapFloor, expected.Load())
	}
	return expected.Load()
}

// percentFor returns the GOGC for a live heap, a rate of allocation in bytes a second, and an expected heap.
func percentFor(live uint64, rate float64, expected uint64) int {
	size := float64(max(live, runtimeFloor))
	room := min(rate*interval.Seconds(), max(heapFloor-size, size*busyPercent/100))
	least := (min(size, heapFloor)*leastPercent + max(size-heapFloor, 0)*beyondPercent) / 100
	return int(math.Round(100 * max(room, least, float64(expected)-size) / size))
}
