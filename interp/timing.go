package interp

import (
	"fmt"
	"time"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// isTimed reports whether a hint is %bout, with or without a clue.
func isTimed(hint noun.Noun) bool { return hint == tagBout || hint.IsCell() && hint.Head() == tagBout }

// timed emits a formula between two readings of the clock.
func (c *compiler) timed(hint, formula noun.Noun, subject *value) *value {
	clue := constant(noun.Noun{})
	if hint.IsCell() {
		clue = c.operand(hint.Tail(), subject)
	}
	caption := c.build(clue)
	started := c.build(c.compute(instruction{op: opClock}))
	product := c.operand(formula, subject)
	c.emit(instruction{op: opTook, a: caption, b: started})
	return product
}

var epoch = time.Now()

// clock returns microseconds on a clock that never goes back.
func clock() noun.Noun { return noun.Uint(uint64(time.Since(epoch).Microseconds())) }

// printTime prints the time since a reading of the clock. A clue that is a cell gives a priority and a caption.
func (m *machine) printTime(clue, started noun.Noun) {
	if m.options.Slog == nil {
		return
	}
	from, _ := started.Uint64()
	to, _ := clock().Uint64()
	tank := noun.Cord("took " + duration(to-from))
	var priority uint64
	if clue.IsCell() {
		priority, _ = clue.Head().Uint64()
		tapes := noun.Tuple(noun.Tape(": "), noun.Tape(""), noun.Tape(""))
		tank = noun.Tuple(noun.Cord("rose"), tapes, noun.List(clue.Tail(), tank))
	}
	m.options.Slog(priority, tank)
}

// duration writes a time as a ship does: its largest unit, and then digits down to the microsecond.
func duration(microseconds uint64) string {
	const millisecond, second = 1_000, 1_000_000
	switch {
	case microseconds >= second:
		return fmt.Sprintf("s/%d.%03d.%03d", microseconds/second, microseconds%second/millisecond, microseconds%millisecond)
	case microseconds >= millisecond:
		return fmt.Sprintf("ms/%d.%03d", microseconds/millisecond, microseconds%millisecond)
	}
	return fmt.Sprintf("µs/%d", microseconds)
}
