// Package collector tunes Go's garbage collector.
package collector

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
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
	// interval is the time between collections that the pace aims for.
	interval = 150 * time.Millisecond
	// coldStart is how long the floor applies regardless of the rate.
	coldStart = 500 * time.Millisecond
)

// Tune paces collection by the rate of allocation, so that a cold start or an evaluation has room, and a server
// that only answers keystrokes stays near what it really holds. It leaves a user's own GOGC alone.
func Tune() {
	if os.Getenv("GOGC") != "" {
		return
	}
	useHugePages()
	debug.SetGCPercent(percentFor(0, math.Inf(1)))
	adjustAfterCollection(measure())
	time.AfterFunc(coldStart, func() { debug.SetGCPercent(busyPercent) })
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
		debug.SetGCPercent(percentFor(now.live, float64(now.allocated-last.allocated)/now.at.Sub(last.at).Seconds()))
		adjustAfterCollection(now)
	}, last)
}

// percentFor returns the GOGC for a live heap and a rate of allocation in bytes a second.
func percentFor(live uint64, rate float64) int {
	size := float64(max(live, runtimeFloor))
	room := min(rate*interval.Seconds(), max(heapFloor-size, size*busyPercent/100))
	return max(leastPercent, int(100*room/size))
}
