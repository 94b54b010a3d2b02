package build

import (
	"cmp"
	"context"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/project"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Check checks every file of the plan. It returns an error only if it is cancelled.
func (p *Plan) Check() error {
	var err error
	if p.faults, err = p.checkIn(p.realm, p.checking, runtime.GOMAXPROCS(0)); err != nil {
		return err
	}
	p.checking.Keep()
	if p.realm.isWorn() && p.Library.checking.Load() == p.realm && p.Library.isRenewing.CompareAndSwap(false, true) {
		go p.Library.renew(p.Context, p.Files)
	}
	return nil
}

// Faults returns what Check found in a file.
func (p *Plan) Faults(file *File) []*types.Fault { return p.faults[file] }

// renew checks some files again in an empty realm, in the background, and then lets go of the old one. It is given
// no plan, since that would keep the old realm alive.
func (l *Library) renew(where *project.Context, files []*File) {
	defer l.isRenewing.Store(false)
	quiet := &Plan{Context: where, Library: l, Files: files, ctx: context.Background()}
	fresh := l.newRealm(types.Checking)
	if _, err := quiet.checkIn(fresh, quiet.typeAssembler(fresh), 1); err == nil {
		l.checking.Store(fresh)
		// Both realms were in memory just now, and Go is slow to give such a peak back.
		debug.FreeOSMemory()
	}
}

func (p *Plan) checkIn(r *realm, assembler *Assembler, workers int) (map[*File][]*types.Fault, error) {
	var mu sync.Mutex
	found := map[*File][]*types.Fault{}
	report := func(file *File, faults []*types.Fault) {
		mu.Lock()
		defer mu.Unlock()
		if len(faults) > 0 {
			found[file] = faults
		}
	}
	var group errgroup.Group
	group.SetLimit(workers)
	// A file's type does not wait for its check, so the order is free. The root is the likeliest to be large.
	for _, file := range slices.Backward(p.Files) {
		state := r.state(file.Path, assembler.Subject(file).Type)
		if faults, ok := state.verdict(file.Tree); ok {
			report(file, faults)
			continue
		}
		group.Go(func() error {
			faults, err := r.checkFile(p.ctx, file, state, workers)
			report(file, faults)
			return err
		})
	}
	return found, cmp.Or(group.Wait(), p.ctx.Err())
}

// verdict returns the faults of a tree if they are known, without waiting for a check that is under way.
func (s *fileState) verdict(tree *ast.File) ([]*types.Fault, bool) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
		return s.faults, s.checked == tree
	default:
		return nil, false
	}
}

func (r *realm) checkFile(ctx context.Context, file *File, state *fileState, workers int) ([]*types.Fault, error) {
	select {
	case state.turn <- struct{}{}:
		defer func() { <-state.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if state.checked == file.Tree {
		return state.faults, nil
	}
	state.afresh.Store(nil)
	if r.hasSeen(file.Path, state) {
		before := r.world.Size()
		defer func() { r.waste.Add(int64(r.world.Size() - before)) }()
	}

	run := &fileRun{ctx: ctx, world: r.world, earlier: state.arms, results: make(map[armKey]*armResult, len(state.arms))}
	root := check.ArmJob{Core: state.subject, Arm: file.Tree.Root, Goal: check.Anything, Strict: true}
	run.checkAll(root, workers)
	if ctx.Err() != nil {
		// What was finished still counts, so that a large file gets checked even under a stream of edits.
		if len(run.earlier) < 4*len(run.results)+1024 {
			maps.Copy(run.results, run.earlier)
		}
		state.arms = run.results
		return nil, ctx.Err()
	}
	state.arms, state.checked, state.faults = run.results, file.Tree, run.collect(root, nil)
	return state.faults, nil
}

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
	run.mu.Lock()
	defer run.mu.Unlock()
	for len(run.queue) > 0 && run.ctx.Err() == nil {
		job := run.queue[len(run.queue)-1]
		if run.queue = run.queue[:len(run.queue)-1]; len(run.queue) > 0 && run.idle > 0 {
			run.idle--
			run.workers.Go(run.work)
		}
		run.mu.Unlock()
		var result *armResult
		result, c = run.checkArm(c, job)
		run.mu.Lock()
		if run.ctx.Err() == nil {
			run.results[keyOf(job)] = result
			run.enqueue(result.nested)
		}
	}
	run.idle++
}

// checkArm takes and returns a checker that can be used again, or nil.
func (run *fileRun) checkArm(c *check.Checker, job check.ArmJob) (*armResult, *check.Checker) {
	if c == nil {
		c = run.world.NewChecker(run.ctx)
	}
	result := &armResult{}
	c.OnArm = func(nested check.ArmJob) { result.nested = append(result.nested, nested) }
	c.Faults = nil
	c.Refill()
	finished := c.Guard(job.Arm.Body, func() { c.CheckArm(job) })
	result.faults = c.Faults
	result.isLasting = !slices.ContainsFunc(c.Faults, func(f *types.Fault) bool {
		return f.Via == types.ViaAlias || f.Node.Owner != keyOf(job).arm || job.Goal.From != nil
	})
	if !finished {
		return result, nil
	}
	return result, c
}

// collect lists the faults of an arm and the arms within it, in an order that does not depend on the workers.
func (run *fileRun) collect(job check.ArmJob, faults []*types.Fault) []*types.Fault {
	result := run.results[keyOf(job)]
	faults = append(faults, result.faults...)
	for _, nested := range result.nested {
		faults = run.collect(nested, faults)
	}
	return faults
}

// CheckAfresh checks one file with nothing reused and in a fixed order. It also returns a way to make checkers for
// the types in the faults.
func (p *Plan) CheckAfresh(file *File) ([]*types.Fault, func() *check.Checker) {
	slot := &p.realm.state(file.Path, p.checking.Subject(file).Type).afresh
	result := slot.Load()
	if result == nil || result.tree != file.Tree {
		fresh := p.Library.newRealm(types.Browsing)
		faults, err := fresh.checkFile(p.ctx, file, fresh.state(file.Path, p.typeAssembler(fresh).Subject(file).Type), 1)
		if result = (&freshCheck{file.Tree, faults, fresh.world}); err == nil {
			slot.Store(result)
		}
	}
	return result.faults, func() *check.Checker { return result.world.NewChecker(p.ctx) }
}

type freshCheck struct {
	tree   *ast.File
	faults []*types.Fault
	world  *check.World
}

// NewChecker returns a checker for the types in the plan's faults.
func (p *Plan) NewChecker() *check.Checker { return p.realm.world.NewChecker(p.ctx) }

// CheckedType returns the type of a part, or of the kernel for nil, for use with NewChecker.
func (p *Plan) CheckedType(part *Part) *types.Type {
	if part == nil {
		return p.realm.kernel
	}
	return p.checking.Part(part, p.checking.Subject(p.Root)).Type
}

// PartFault returns the reason why the glue in a part does not build, or nil.
func (p *Plan) PartFault(part *Part) *types.Fault {
	if part == nil {
		return nil
	}
	for _, input := range part.Inputs {
		if fault := p.PartFault(input.Part); fault != nil {
			return fault
		}
	}
	if part.Glue == nil || part.IsTrusted {
		return nil
	}
	return p.realm.checkGlue(p.ctx, p.checking.glueSubject(part).Type, part.Glue).fault
}

// Misfits returns the faults of a /~ import's spec, and the files of its folder whose products do not fit it.
func (p *Plan) Misfits(file *File, item *Import) (faults []*types.Fault, misfits []*File) {
	subject := p.checking.Subject(file).Type
	for _, later := range slices.Backward(file.Imports) {
		if subject = subject.Tail; later == item {
			break
		}
	}
	c := p.NewChecker()
	c.Guard(item.Spec, func() {
		need := c.Infer(subject, expand.SpecExample(item.Spec))
		item.Part.Files(func(member *File) {
			if !c.Nests(need, p.checking.Product(member).Type) {
				misfits = append(misfits, member)
			}
		})
	})
	return c.Faults, misfits
}
