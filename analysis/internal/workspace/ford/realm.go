package ford

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// maxSubjects bounds the subjects for which one file's results are kept. A library that several desks share has
// one for each, and editing an import makes new ones.
const maxSubjects = 4

// realm is one world of types, and what is known in it of each file. A world only grows, so a realm that has
// gathered much from text that is gone is replaced as a whole.
type realm struct {
	world  *check.World
	kernel *types.Type
	// waste estimates how much of the world has been added by checking files again.
	waste atomic.Int64
	// plans holds, in a realm for checking, the *keptPlan of each path.
	plans sync.Map
	// latest holds the last *checkedFile of each path, under whatever subject.
	latest sync.Map

	mu    sync.Mutex
	files map[string][]*fileState // the most recently used last
	glue  map[glueKey]glueResult
}

func emptyRealm(d dialect.Dialect, purpose types.Purpose) *realm {
	return &realm{world: check.NewWorld(d, purpose), files: map[string][]*fileState{}, glue: map[glueKey]glueResult{}}
}

// fileState is what is known of a file under one subject.
type fileState struct {
	subject *types.Type
	product atomic.Pointer[treeProduct]
	afresh  atomic.Pointer[freshCheck]

	// turn holds a token while the file is being checked, and guards the fields below.
	turn       chan struct{}
	checked    *checkedFile
	outcome    outcome
	unfinished map[armKey]*armResult
}

type treeProduct struct {
	tree    *ast.File
	product *types.Type
}

func (r *realm) state(path string, subject *types.Type) *fileState {
	r.mu.Lock()
	defer r.mu.Unlock()
	states := r.files[path]
	state := &fileState{subject: subject}
	if i := slices.IndexFunc(states, func(s *fileState) bool { return s.subject == subject }); i >= 0 {
		state = states[i]
		states = slices.Delete(states, i, i+1)
	} else {
		state.turn = make(chan struct{}, 1)
		if len(states) == maxSubjects {
			states = slices.Delete(states, 0, 1)
		}
	}
	r.files[path] = append(states, state)
	return state
}

func (r *realm) latestCheck(path string) *checkedFile {
	latest, _ := r.latest.Load(path)
	checked, _ := latest.(*checkedFile)
	return checked
}

// infer returns an expression's type. What is wrong with it is for the check to say.
func (r *realm) infer(ctx context.Context, subject *types.Type, n *ast.Node) *types.Type {
	product := types.UnknownType
	c := r.world.NewChecker(ctx)
	c.Guard(n, func() { product = c.Infer(subject, n) })
	if product == types.VoidType {
		return types.UnknownType
	}
	return product
}

func (r *realm) product(ctx context.Context, file *File, subject *types.Type) *types.Type {
	state := r.state(file.Path, subject)
	if known := state.product.Load(); known != nil && known.tree == file.Tree {
		return known.product
	}
	product := r.infer(ctx, subject, file.Tree.Root.Body)
	if ctx.Err() == nil {
		state.product.Store(&treeProduct{file.Tree, product})
	}
	return product
}

type glueKey struct {
	subject *types.Type
	code    *ast.Node
}

type glueResult struct {
	product *types.Type
	fault   *types.Fault
}

// checkGlue returns the type of a piece of glue, and the first reason why it does not build.
func (r *realm) checkGlue(ctx context.Context, subject *types.Type, code *ast.Node) glueResult {
	r.mu.Lock()
	result, ok := r.glue[glueKey{subject, code}]
	r.mu.Unlock()
	if ok {
		return result
	}
	result.product = r.infer(ctx, subject, code)
	c := r.world.NewChecker(ctx)
	c.Guard(code, func() { c.Compile(subject, check.Anything, code) })
	if i := slices.IndexFunc(c.Faults, (*types.Fault).IsError); i >= 0 {
		result.fault = c.Faults[i]
	}
	if ctx.Err() == nil {
		r.mu.Lock()
		r.glue[glueKey{subject, code}] = result
		r.mu.Unlock()
	}
	return result
}

// isWorn reports whether the realm holds enough waste to be worth replacing.
func (r *realm) isWorn() bool {
	const leastWaste, mostEntries = 100_000, 12_000_000
	size, waste := int64(r.world.Size()), r.waste.Load()
	return waste > leastWaste && waste > size/8 || size > mostEntries
}
