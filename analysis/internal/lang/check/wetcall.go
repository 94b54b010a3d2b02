package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

// wetVerdict is the outcome of a wet call's check.
type wetVerdict struct {
	fault *types.Fault
	// comparesCores marks a check that rested on all the arms of some editable core.
	comparesCores bool
}

var wetCallIsSound, wetCallComparedCores = &wetVerdict{}, &wetVerdict{comparesCores: true}

// wetState holds the calls that are taken to be sound while a call that leads to them is being checked.
type wetState struct {
	order []memo.Key
	held  map[memo.Key]struct{}
	// mark counts the faults from before the innermost check, which stops at the first of its own.
	mark int
}

// checkWetCall reports whether an arm is sound for the payload that its core has (+mull).
//
// A wet arm is compiled once, for its declared sample, yet its product takes its type from each caller's. That is
// sound if the arm checks with the caller's sample too, and would compile to the same formula.
//
//	(|*(a=* [a a]) 'x')    sound, and gives [@t @t]
//	(|*(a=* +(a)) [1 2])   nest-fail, though the arm alone is accepted
//
// A call that comes back to itself is taken to be sound. So are the calls met on the way, for as long as the outermost
// is open; if that fails, they are forgotten.
func (c *Checker) checkWetCall(core *types.Type, arm int) bool {
	key := memo.KeyOf(1, core.ID, memo.ID(arm))
	verdict := c.world.wetCalls.Get(key)
	if verdict == nil {
		verdict = c.judgeWetCall(key, core, arm)
	}
	c.PassOn(types.ViaWetCall, core, verdict.fault)
	if verdict.comparesCores {
		c.Compare()
	}
	return verdict.fault == nil
}

func (c *Checker) judgeWetCall(key memo.Key, core *types.Type, arm int) *wetVerdict {
	from, mark := len(c.wet.order), c.Mark()
	c.Lean()
	if _, ok := c.wet.held[key]; ok {
		return wetCallIsSound
	}
	if c.wet.held == nil {
		c.wet.held = map[memo.Key]struct{}{}
	}
	c.wet.held[key] = struct{}{}
	c.wet.order = append(c.wet.order, key)

	verdict := c.recheckArm(core, arm)
	if verdict.fault == nil && from > 0 {
		return verdict
	}
	for _, key := range c.wet.order[from:] {
		delete(c.wet.held, key)
		if verdict.fault == nil {
			c.world.wetCalls.Put(key, verdict)
		}
	}
	c.wet.order = c.wet.order[:from]
	c.Settle(mark)
	return c.world.wetCalls.Put(key, verdict)
}

func (c *Checker) recheckArm(core *types.Type, arm int) *wetVerdict {
	outer, emit := c.wet, c.Emit
	mark := c.Mark()
	c.wet.mark = len(c.Faults)
	c.Emit = false
	fault := c.aside(func() { c.recheck(both{core, c.Pristine(core)}, Anything, core.Def().Arm(arm).Body) })
	c.wet.mark = outer.mark
	c.Emit = emit
	switch {
	case fault != nil:
		return &wetVerdict{fault, c.ComparedSince(mark)}
	case c.ComparedSince(mark):
		return wetCallComparedCores
	}
	return wetCallIsSound
}

// tentatively runs a part of a wet check, and takes back and returns the fault that it meets, if any.
func (c *Checker) tentatively(work func()) *types.Fault {
	mark := len(c.Faults)
	work()
	if len(c.Faults) == mark {
		return nil
	}
	fault := c.Faults[mark]
	c.Faults = c.Faults[:mark]
	return fault
}

// hasFailed reports whether the innermost wet check has met a fault.
func (c *Checker) hasFailed() bool { return len(c.Faults) > c.wet.mark }
