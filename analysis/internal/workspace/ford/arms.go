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

// armResult is the outcome of checking an arm's own code. It is immutable.
type armResult struct {
	key    armKey
	faults []*types.Fault
	// nested are the arms of the cores within it, which are checked apart.
	nested []check.ArmJob
	usage  *usage.Summary
	// isLasting is false if a fault points at an enclosing arm, which may be parsed again while this one is not.
	isLasting bool
	hasErrors bool
	// comparesCores marks a check that went through all the arms of some editable core.
	comparesCores bool
}

// checkedArm is an arm's result with those of the arms within it. It is immutable once its file has been checked.
type checkedArm struct {
	*armResult
	within []*checkedArm
	// These say whether the like-named field is set anywhere in the arm.
	anyErrors, anyComparesCores bool
	isSummedUp                  bool
}

// checkedFile is a finished check.
type checkedFile struct {
	file *File
	root *checkedArm
}

// task is an arm to check, and where its result goes.
type task struct {
	job  check.ArmJob
	into **checkedArm
	// earlier is the arm that stood in its place in the earlier check, or nil. isAlike says that the code around the two
	// is the same, and out of reach of what has changed, so that their subjects differ in identity alone.
	earlier *checkedArm
	isAlike bool
}

// fileRun is one check of a file, shared by its workers.
type fileRun struct {
	ctx     context.Context
	world   *check.World
	fallout func() *fallout
	// unfinished holds the results of checks that were cancelled.
	unfinished map[armKey]*armResult

	mu      sync.Mutex // guards the fields below
	done    []*armResult
	queue   []task
	idle    int
	workers sync.WaitGroup
}

// checkAll returns the results of the root arm, which are not whole if the run is cancelled.
func (run *fileRun) checkAll(job check.ArmJob, earlier *checkedArm, workers int) (root *checkedArm) {
	run.idle = workers - 1
	run.start(task{job, &root, earlier, earlier != nil})
	run.work()
	run.workers.Wait()
	return root
}

// start finds a result for a task or else queues it. The caller holds mu, or is the only worker.
func (run *fileRun) start(t task) {
	key := keyOf(t.job)
	switch {
	case run.holdsWhole(t, key):
		*t.into = t.earlier
	case t.earlier != nil && t.earlier.key == key && t.earlier.isLasting:
		run.finish(t, t.earlier.armResult)
	case run.unfinished[key] != nil:
		run.finish(t, run.unfinished[key])
	default:
		run.queue = append(run.queue, t)
	}
}

// holdsWhole reports whether the earlier results hold for an arm and all within it. Those with errors are not carried
// to another core, since errors are explained from their types.
func (run *fileRun) holdsWhole(t task, key armKey) bool {
	switch {
	case t.earlier == nil || t.earlier.key.arm != key.arm || t.earlier.anyErrors:
		return false
	case t.earlier.key == key:
		return true
	case !t.isAlike:
		return false
	}
	f, path := run.fallout(), key.arm.Path
	return !f.isTotal && !f.reached[path] && !f.around[path] && !(f.hasChanges && t.earlier.anyComparesCores)
}

// givesAlikeSubjects reports whether an arm gives the arms within it the subjects that it gave them before.
func (run *fileRun) givesAlikeSubjects(t task, result *armResult) bool {
	if t.earlier == nil || !t.isAlike {
		return false
	}
	// A comparison that now ends otherwise shows as an error, and leaves an unknown type behind.
	if (result.comparesCores || t.earlier.comparesCores) && (result.hasErrors || t.earlier.hasErrors) && run.fallout().hasChanges {
		return false
	}
	f, arm := run.fallout(), result.key.arm
	return !f.isTotal && !f.reached[arm.Path] && run.world.SameOwnCode(t.earlier.key.arm, arm)
}

// finish takes an arm's own result, and starts on the arms within it.
func (run *fileRun) finish(t task, result *armResult) {
	checked := &checkedArm{armResult: result, within: make([]*checkedArm, len(result.nested))}
	*t.into = checked
	if len(result.nested) == 0 {
		return
	}
	earlier := map[string][]*checkedArm{}
	if t.earlier != nil {
		for _, arm := range t.earlier.within {
			earlier[arm.key.arm.Path] = append(earlier[arm.key.arm.Path], arm)
		}
	}
	counts := map[string]int{}
	for _, job := range result.nested {
		counts[job.Arm.Path]++
	}
	isAlike := run.givesAlikeSubjects(t, result)
	taken := map[string]int{}
	for i, job := range result.nested {
		nested := task{job: job, into: &checked.within[i]}
		// Arms that share a path are paired in order, which is sure only if there are as many as before.
		if namesakes := earlier[job.Arm.Path]; len(namesakes) == counts[job.Arm.Path] {
			nested.earlier = namesakes[taken[job.Arm.Path]]
			nested.isAlike = isAlike && nested.earlier.key.strict == job.Strict && hasGoal(nested.earlier.key.goal) == hasGoal(job.Goal.Type)
			taken[job.Arm.Path]++
		}
		run.start(nested)
	}
}

func hasGoal(goal *types.Type) bool { return goal != types.NounType }

func (run *fileRun) work() {
	var c *check.Checker
	var recorder usage.Recorder
	run.mu.Lock()
	defer run.mu.Unlock()
	for len(run.queue) > 0 && run.ctx.Err() == nil {
		t := run.queue[len(run.queue)-1]
		run.queue = run.queue[:len(run.queue)-1]
		if len(run.queue) > 0 && run.idle > 0 {
			run.idle--
			run.workers.Go(run.work)
		}
		run.mu.Unlock()
		var result *armResult
		result, c = run.checkArm(c, &recorder, t.job)
		run.mu.Lock()
		if run.ctx.Err() == nil {
			run.done = append(run.done, result)
			run.finish(t, result)
		}
	}
	run.idle++
}

// checkArm takes and returns a checker that can be used again, or nil.
func (run *fileRun) checkArm(c *check.Checker, recorder *usage.Recorder, job check.ArmJob) (*armResult, *check.Checker) {
	if c == nil {
		c = run.world.NewChecker(run.ctx)
	}
	result := &armResult{key: keyOf(job)}
	c.OnArm = func(nested check.ArmJob) { result.nested = append(result.nested, nested) }
	c.Faults = nil
	c.Refill()
	if run.world.Purpose == types.Checking {
		recorder.Begin(c, result.key.arm)
	}
	mark := c.Mark()
	finished := c.Guard(job.Arm.Body, func() { c.CheckArm(job) })
	result.faults = c.Faults
	result.hasErrors = slices.ContainsFunc(c.Faults, (*types.Fault).IsError)
	result.comparesCores = c.ComparedSince(mark)
	result.isLasting = !slices.ContainsFunc(c.Faults, func(f *types.Fault) bool {
		return f.Via == types.ViaAlias || f.Node.Owner != result.key.arm || job.Goal.From != nil
	})
	if run.world.Purpose == types.Checking {
		result.usage, finished = recorder.End(finished)
	}
	// A file that is checked a second time is likely to be checked many times, and so keeps its expansions.
	if run.fallout == nil && run.world.Purpose == types.Checking {
		expand.Shed(result.key.arm)
	}
	if !finished {
		return result, nil
	}
	return result, c
}

// collect adds the results of an arm and the arms within it, in an order that does not depend on the workers.
func (arm *checkedArm) collect(into *outcome) {
	into.faults = append(into.faults, arm.faults...)
	into.usage = append(into.usage, arm.usage)
	anyErrors, anyComparesCores := arm.hasErrors, arm.comparesCores
	for _, nested := range arm.within {
		nested.collect(into)
		anyErrors = anyErrors || nested.anyErrors
		anyComparesCores = anyComparesCores || nested.anyComparesCores
	}
	// An arm that is taken over from an earlier check is shared, and must not be written to.
	if !arm.isSummedUp {
		arm.anyErrors, arm.anyComparesCores = anyErrors, anyComparesCores
		arm.isSummedUp = true
	}
}
