package ford

import (
	"context"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// armKey is all that the check of an arm depends on. The arm's pointer stands for its text, since the parser reuses
// an arm until it is edited, and the core's type for everything that the arm can refer to.
type armKey struct {
	arm        *ast.Arm
	core, goal *types.Type
	strict     bool
}

func keyOf(job check.ArmJob) armKey {
	arm := job.Arm
	if written := expand.WrittenArm(arm); written != nil {
		arm = written
	}
	return armKey{arm, job.Core, job.Goal.Type, job.Strict}
}

// armResult is the outcome of checking an arm's own code.
type armResult struct {
	faults []*types.Fault
	// nested are the arms of the cores within it, which are checked apart.
	nested []check.ArmJob
	usage  *usage.Summary
	// isLasting is false if a fault points at an enclosing arm, which may be parsed again while this one is not.
	isLasting bool
}

// fileRun is one check of a file, shared by its workers.
type fileRun struct {
	ctx     context.Context
	world   *check.World
	earlier map[armKey]*armResult

	mu      sync.Mutex // guards the fields below
	results map[armKey]*armResult
	queue   []check.ArmJob
	idle    int
	workers sync.WaitGroup
}

func (run *fileRun) checkAll(root check.ArmJob, workers int) {
	run.idle = workers - 1
	run.enqueue([]check.ArmJob{root})
	run.work()
	run.workers.Wait()
}

// enqueue queues the jobs that have no result yet. The caller holds mu, or is the only worker.
func (run *fileRun) enqueue(jobs []check.ArmJob) {
	for _, job := range jobs {
		key := keyOf(job)
		if _, isQueued := run.results[key]; isQueued {
			continue
		}
		if result := run.earlier[key]; result != nil && result.isLasting {
			run.results[key] = result
			run.enqueue(result.nested)
		} else {
			run.results[key] = nil
			run.queue = append(run.queue, job)
		}
	}
}

func (run *fileRun) work() {
	var c *check.Checker
	var recorder usage.Recorder
	run.mu.Lock()
	defer run.mu.Unlock()
	for len(run.queue) > 0 && run.ctx.Err() == nil {
		job := run.queue[len(run.queue)-1]
		run.queue = run.queue[:len(run.queue)-1]
		if len(run.queue) > 0 && run.idle > 0 {
			run.idle--
			run.workers.Go(run.work)
		}
		run.mu.Unlock()
		var result *armResult
		result, c = run.checkArm(c, &recorder, job)
		run.mu.Lock()
		if run.ctx.Err() == nil {
			run.results[keyOf(job)] = result
			run.enqueue(result.nested)
		}
	}
	run.idle++
}

// checkArm takes and returns a checker that can be used again, or nil.
func (run *fileRun) checkArm(c *check.Checker, recorder *usage.Recorder, job check.ArmJob) (*armResult, *check.Checker) {
	if c == nil {
		c = run.world.NewChecker(run.ctx)
	}
	result := &armResult{}
	c.OnArm = func(nested check.ArmJob) { result.nested = append(result.nested, nested) }
	c.Faults = nil
	c.Refill()
	if run.world.Purpose == types.Checking {
		recorder.Begin(c, keyOf(job).arm)
	}
	finished := c.Guard(job.Arm.Body, func() { c.CheckArm(job) })
	result.faults = c.Faults
	result.isLasting = !slices.ContainsFunc(c.Faults, func(f *types.Fault) bool {
		return f.Via == types.ViaAlias || f.Node.Owner != keyOf(job).arm || job.Goal.From != nil
	})
	if run.world.Purpose == types.Checking {
		result.usage, finished = recorder.End(finished)
	}
	if !finished {
		return result, nil
	}
	return result, c
}

// collect adds the results of an arm and the arms within it, in an order that does not depend on the workers.
func (run *fileRun) collect(job check.ArmJob, into *outcome) {
	result := run.results[keyOf(job)]
	into.faults, into.usage = append(into.faults, result.faults...), append(into.usage, result.usage)
	for _, nested := range result.nested {
		run.collect(nested, into)
	}
}
