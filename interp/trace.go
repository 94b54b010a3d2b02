package interp

import (
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A tailCall records the hints that were in force when a call was replaced by
// a tail call. Nock keeps them in the trace; recording them apart from the stack
// lets a loop under %spot hints run in constant space.
type tailCall struct {
	hint  *hint // nil for frames that were dropped
	count int64 // repetitions of hint, or the number of frames dropped
}

const (
	// keptTailCalls is how many records survive at each end of one long loop.
	keptTailCalls = 2048
	// keptFrames is how many frames survive at each end of a long trace.
	keptFrames = 1 << 15
)

func (m *machine) logTailCall(h *hint) {
	log := m.tailCalls[m.tailFloor:]
	if len(log) > 0 && log[len(log)-1].hint == h {
		log[len(log)-1].count++
		return
	}
	if len(log) >= 4*keptTailCalls {
		var dropped tailCall
		for _, t := range log[keptTailCalls : len(log)-keptTailCalls] {
			dropped.count += t.frames()
		}
		log[keptTailCalls] = dropped
		kept := copy(log[keptTailCalls+1:], log[len(log)-keptTailCalls:])
		m.tailCalls = m.tailCalls[:int(m.tailFloor)+keptTailCalls+1+kept]
	}
	m.tailCalls = append(m.tailCalls, tailCall{h, 1})
}

func (t tailCall) frames() int64 {
	if t.hint == nil {
		return t.count
	}
	return t.count * t.hint.depth
}

// eachHint visits the hints in force, innermost first, in the calls above the
// first floor callers. Each comes with its call's registers.
func (m *machine) eachHint(floor int, visit func(t tailCall, registers []noun.Noun)) {
	at, end := m.place, len(m.tailCalls)
	for i := len(m.callers) - 1; i >= floor; i-- {
		if at.site.hint != nil {
			visit(tailCall{at.site.hint, 1}, m.registers[at.base:])
		}
		for ; end > int(at.tailFloor); end-- {
			visit(m.tailCalls[end-1], nil)
		}
		at = m.callers[i]
	}
}

// trace returns the frames above floor, innermost first, after those in the list innermost.
func (m *machine) trace(innermost noun.Noun, floor int) noun.Noun {
	var total, seen, skipped int64
	m.eachHint(floor, func(t tailCall, _ []noun.Noun) { total += t.frames() })
	frames, _ := innermost.Items()
	m.eachHint(floor, func(t tailCall, registers []noun.Noun) {
		if t.hint == nil {
			seen, skipped = seen+t.count, skipped+t.count
			return
		}
		for left := t.count; left > 0; left-- {
			if seen >= keptFrames {
				if skip := min(left, (total-keptFrames-seen)/t.hint.depth); skip > 0 {
					seen, skipped = seen+skip*t.hint.depth, skipped+skip*t.hint.depth
					left -= skip - 1
					continue
				}
			}
			if skipped > 0 {
				frames = append(frames, noun.Cons(tagLose, noun.Cord(fmt.Sprintf("[skipped %d frames]", skipped))))
				skipped = 0
			}
			for h := t.hint; h != nil; h = h.outer {
				frames = append(frames, noun.Cons(h.tag, h.clue.read(registers)))
			}
			seen += t.hint.depth
		}
	})
	m.Spend(uint64(len(frames)))
	return noun.List(frames...)
}
