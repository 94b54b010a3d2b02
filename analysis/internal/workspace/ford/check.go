package ford

import (
	"cmp"
	"context"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Check checks every file of the plan. It returns an error only if it is cancelled.
func (p *Plan) Check() error {
	var err error
	p.outcomes, err = p.checkIn(p.realm, p.checking, runtime.GOMAXPROCS(0))
	if err != nil {
		return err
	}
	p.checking.Keep()
	if p.realm.isWorn() && p.Library.checking.Load() == p.realm && p.Library.isRenewing.CompareAndSwap(false, true) {
		go p.Library.renew(p.Context, p.Files)
	}
	return nil
}

// Faults returns what Check found in a file.
func (p *Plan) Faults(file *File) []*types.Fault { return p.outcomes[file].faults }

// Usage returns what Check found the arms of the root to reach. An arm is there once for each time that it is checked.
func (p *Plan) Usage() []*usage.Summary { return p.outcomes[p.Root].usage }

// outcome is what the check of a file yields.
type outcome struct {
	faults []*types.Fault
	usage  []*usage.Summary
}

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

func (p *Plan) checkIn(r *realm, assembler *Assembler, workers int) (map[*File]outcome, error) {
	var mu sync.Mutex
	found := map[*File]outcome{}
	report := func(file *File, result outcome) {
		mu.Lock()
		defer mu.Unlock()
		if len(result.faults) > 0 || file == p.Root {
			found[file] = result
		}
	}
	var group errgroup.Group
	group.SetLimit(workers)
	// A file's type does not wait for its check, so the order is free. The root is the likeliest to be large.
	for _, file := range slices.Backward(p.Files) {
		state := r.state(file.Path, assembler.Subject(file).Type)
		if result, ok := state.verdict(file.Tree); ok {
			report(file, result)
			continue
		}
		group.Go(func() error {
			result, err := r.checkFile(p.ctx, file, state, workers)
			report(file, result)
			return err
		})
	}
	return found, cmp.Or(group.Wait(), p.ctx.Err())
}

// verdict returns the outcome for a tree if it is known, without waiting for a check that is under way.
func (s *fileState) verdict(tree *ast.File) (outcome, bool) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
		return s.outcome, s.checked == tree
	default:
		return outcome{}, false
	}
}

func (r *realm) checkFile(ctx context.Context, file *File, state *fileState, workers int) (outcome, error) {
	select {
	case state.turn <- struct{}{}:
		defer func() { <-state.turn }()
	case <-ctx.Done():
		return outcome{}, ctx.Err()
	}
	if state.checked == file.Tree {
		return state.outcome, nil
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
		return outcome{}, ctx.Err()
	}
	state.arms = run.results
	state.checked = file.Tree
	state.outcome = outcome{usage: make([]*usage.Summary, 0, len(run.results))}
	run.collect(root, &state.outcome)
	return state.outcome, nil
}

// CheckAfresh checks one file with nothing reused and in a fixed order. It also returns a way to make checkers for
// the types in the faults.
func (p *Plan) CheckAfresh(file *File) ([]*types.Fault, func() *check.Checker) {
	slot := &p.realm.state(file.Path, p.checking.Subject(file).Type).afresh
	result := slot.Load()
	if result == nil || result.tree != file.Tree {
		fresh := p.Library.newRealm(types.Browsing)
		found, err := fresh.checkFile(p.ctx, file, fresh.state(file.Path, p.typeAssembler(fresh).Subject(file).Type), 1)
		result = (&freshCheck{file.Tree, found.faults, fresh.world})
		if err == nil {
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

// CheckedSubject returns the subject of the root, for use with NewChecker.
func (p *Plan) CheckedSubject() *types.Type { return p.checking.Subject(p.Root).Type }

// CheckedImports returns what each import of the root adds to that subject, with its face.
func (p *Plan) CheckedImports() []*types.Type {
	imported, rest := make([]*types.Type, len(p.Root.Imports)), p.CheckedSubject()
	if p.Context.NockApp {
		rest = rest.Head
	}
	for i := len(imported) - 1; i >= 0; i-- {
		switch {
		case rest == nil || rest.Kind != types.Cell:
			imported[i] = types.UnknownType
		case p.Context.NockApp:
			imported[i], rest = rest.Tail, rest.Head
		default:
			imported[i], rest = rest.Head, rest.Tail
		}
	}
	return imported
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
		subject = subject.Tail
		if later == item {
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
