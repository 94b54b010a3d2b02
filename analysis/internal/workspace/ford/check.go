package ford

import (
	"cmp"
	"context"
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
	pass := r.newPass(p.ctx, workers)
	pass.isDraft = p.drafts != nil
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
			result, err := pass.checkFile(file, state)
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
		return s.outcome, s.holds(tree)
	default:
		return outcome{}, false
	}
}

// checkPass is one check of the files of a plan.
type checkPass struct {
	*realm
	ctx      context.Context
	versions versions
	workers  int
	// isDraft keeps the results from taking the place of those of the real files.
	isDraft bool
}

func (r *realm) newPass(ctx context.Context, workers int) *checkPass {
	return &checkPass{realm: r, ctx: ctx, versions: versions{world: r.world}, workers: workers}
}

func (pass *checkPass) checkFile(file *File, state *fileState) (outcome, error) {
	select {
	case state.turn <- struct{}{}:
		defer func() { <-state.turn }()
	case <-pass.ctx.Done():
		return outcome{}, pass.ctx.Err()
	}
	if state.holds(file.Tree) {
		return state.outcome, nil
	}
	run := &fileRun{ctx: pass.ctx, world: pass.world, unfinished: state.unfinished}
	var earlierRoot *checkedArm
	if earlier := cmp.Or(state.checked, pass.latestCheck(file.Path)); earlier != nil {
		earlierRoot = earlier.root
		run.fallout = sync.OnceValue(func() *fallout { return pass.versions.fallout(earlier.file, file) })
		before := pass.world.Size()
		defer func() { pass.waste.Add(int64(pass.world.Size() - before)) }()
	}
	job := check.ArmJob{Core: state.subject, Arm: file.Tree.Root, Goal: check.Anything, Strict: true}
	root := run.checkAll(job, earlierRoot, pass.workers)
	if pass.ctx.Err() != nil {
		if !pass.isDraft {
			state.keepUnfinished(run.done)
		}
		return outcome{}, pass.ctx.Err()
	}
	found := outcome{usage: make([]*usage.Summary, 0, len(state.outcome.usage)+1)}
	root.collect(&found)
	if !pass.isDraft {
		state.afresh.Store(nil)
		state.checked = &checkedFile{file, root}
		state.outcome = found
		state.unfinished = nil
		pass.latest.Store(file.Path, state.checked)
	}
	return found, nil
}

func (s *fileState) holds(tree *ast.File) bool {
	return s.checked != nil && s.checked.file.Tree == tree
}

// keepUnfinished lets what a cancelled check did count, so that a large file gets checked under a stream of edits.
func (s *fileState) keepUnfinished(done []*armResult) {
	const most = 20_000
	if s.unfinished == nil || len(s.unfinished) > most {
		s.unfinished = map[armKey]*armResult{}
	}
	for _, result := range done {
		if result.isLasting {
			s.unfinished[result.key] = result
		}
	}
}

// CheckAfresh checks one file with nothing reused and in a fixed order. It also returns a way to make checkers for
// the types in the faults.
func (p *Plan) CheckAfresh(file *File) ([]*types.Fault, func() *check.Checker) {
	slot := &p.realm.state(file.Path, p.checking.Subject(file).Type).afresh
	result := slot.Load()
	if result == nil || result.tree != file.Tree {
		fresh := p.Library.newRealm(types.Browsing)
		found, err := fresh.newPass(p.ctx, 1).checkFile(file, fresh.state(file.Path, p.typeAssembler(fresh).Subject(file).Type))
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
