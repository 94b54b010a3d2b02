package check

import (
	"context"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// postponedArm is an arm that is compiled when it is first run.
type postponedArm struct {
	world *World
	job   ArmJob
	index int

	formula atomic.Pointer[noun.Noun]
	// isUnderWay keeps a fold inside the arm from compiling the arm again, without end.
	isUnderWay atomic.Bool
}

// postpone returns a formula that stands in for an arm's.
func (w *World) postpone(job ArmJob, index int) noun.Noun {
	arm := &postponedArm{world: w, job: job, index: index}
	return later.Formula(arm.compile)
}

func (a *postponedArm) compile() (formula noun.Noun, ok bool) {
	if known := a.formula.Load(); known != nil {
		return *known, true
	}
	if !a.isUnderWay.CompareAndSwap(false, true) {
		return formula, false
	}
	defer a.isUnderWay.Store(false)
	// The result outlives the request that asked for it, and the budget of steps bounds the work.
	c := a.world.NewChecker(context.Background())
	c.Emit = true
	c.PostponesArms = true
	if !c.Guard(a.job.Arm.Body, func() { formula = c.compileArmNow(a.job, a.index) }) {
		return formula, false
	}
	a.formula.Store(&formula)
	a.world.caughtUp.Add(1)
	return formula, true
}

// CaughtUp counts the postponed arms that have been compiled.
func (w *World) CaughtUp() int64 { return w.caughtUp.Load() }
