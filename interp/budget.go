package interp

import (
	"runtime/metrics"
	"sync/atomic"
	"unsafe"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// refuelInterval is the number of steps between looks at the heap.
	refuelInterval = 1 << 13
	// bytesPerStep is how much allocation a jet is charged one step for.
	bytesPerStep = 64
	// mostBytesPerStep is more than a step of real code allocates on average. A
	// run too short to have filled its memory is not blamed for the heap's growth.
	mostBytesPerStep = 1 << 12
	// detachAbove is the most steps that a jet may take without being interruptible.
	detachAbove = 1 << 18
	// maxStackBytes keeps stack indexes within an int32.
	maxStackBytes = 8 << 30
)

type budget struct {
	fuel      int64  // steps that may be taken before the next refuel
	stepsLeft int64  // steps beyond those
	heapFloor uint64 // the smallest heap seen during the run; 0 before the first look
	// cancelled brings the next refuel forward, since some steps are slow:
	// comparing two huge atoms is one.
	cancelled atomic.Bool
}

func (m *machine) abort(err error) {
	m.aborted = err
	panic(err)
}

func (m *machine) refuel() {
	m.stepsLeft += m.fuel
	m.fuel = 0
	if m.catchUp() {
		m.watch.watcher.Poll()
	}
	if m.stepsLeft < 0 {
		m.abort(&Limit{"steps"})
	}
	if err := m.ctx.Err(); err != nil {
		m.abort(err)
	}
	if taken := m.options.MaxSteps - m.stepsLeft; taken >= refuelInterval {
		if m.heapGrowth() > m.options.MaxMemory && taken > m.options.MaxMemory/mostBytesPerStep {
			m.abort(&Limit{"memory"})
		}
	}
	m.fuel = min(refuelInterval, m.stepsLeft)
	m.stepsLeft -= m.fuel
}

// heapGrowth is measured for the whole process, as of the last collection.
// Counting allocations instead would stop long loops that keep nothing.
func (m *machine) heapGrowth() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	if size := samples[0].Value.Uint64(); m.heapFloor == 0 || size < m.heapFloor {
		m.heapFloor = size
	}
	return int64(samples[1].Value.Uint64()) - int64(m.heapFloor)
}

// Spend implements [jets.Machine].
func (m *machine) Spend(steps uint64) {
	m.fuel -= int64(min(steps, 1<<62))
	if m.fuel < 0 || m.cancelled.Load() {
		m.refuel()
	}
}

// Reserve implements [jets.Machine].
func (m *machine) Reserve(bytes uint64) {
	if bytes > uint64(m.options.MaxMemory) {
		m.abort(&Limit{"memory"})
	}
	m.Spend(bytes / bytesPerStep)
}

// Detach implements [jets.Machine].
func (m *machine) Detach(steps uint64, work func()) {
	m.Spend(steps)
	if steps <= detachAbove || m.ctx.Done() == nil {
		work()
		return
	}
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		work()
	}()
	select {
	case bug := <-done:
		if bug != nil {
			panic(bug)
		}
	case <-m.ctx.Done():
		m.abort(m.ctx.Err())
	}
}

func (m *machine) growRegisters(need int) {
	size := max(need, 2*len(m.registers), 32)
	m.checkStack(size, cap(m.callers))
	m.registers = append(make([]noun.Noun, 0, size), m.registers...)[:size]
}

func (m *machine) growCallers() {
	size := max(2*cap(m.callers), 8)
	m.checkStack(len(m.registers), size)
	m.callers = append(make([]place, 0, size), m.callers...)
}

func (m *machine) checkStack(registers, callers int) {
	bytes := int64(registers)*int64(unsafe.Sizeof(noun.Noun{})) + int64(callers)*int64(unsafe.Sizeof(place{}))
	if bytes > min(m.options.MaxMemory/3, maxStackBytes) {
		m.abort(&Limit{"depth"})
	}
}
