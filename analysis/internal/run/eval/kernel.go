package eval

import (
	"context"
	"fmt"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// runner is the compiled form of one library. It is built once, in the background, so that a request that gives up
// waiting does not throw the work away.
type runner struct {
	start sync.Once
	ready chan struct{}

	// These are set before ready is closed. After that, mu guards host.
	failure *Failure
	mu      sync.Mutex
	host    *host
}

// hostFor returns the host of a library once its kernel is built. progress, if not nil, is told if that takes work.
func hostFor(ctx context.Context, library *ford.Library, progress func(string)) (*host, *Failure, error) {
	library.Runner.CompareAndSwap(nil, &runner{ready: make(chan struct{})})
	r := library.Runner.Load().(*runner)
	r.start.Do(func() { go r.build(library) })
	select {
	case <-r.ready:
	default:
		if progress != nil && !library.IsBuiltin {
			progress("Compiling the kernel")
		}
		select {
		case <-r.ready:
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		}
	}
	if r.failure != nil {
		return nil, r.failure, nil
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host.isWorn() {
		fresh := newHost(library, r.host.runtime)
		fresh.adopt(r.host.kernel.Value)
		r.host = fresh
	}
	return r.host, nil, nil
}

func (r *runner) build(library *ford.Library) {
	defer close(r.ready)
	defer func() {
		if problem := recover(); problem != nil {
			bugs.Report(problem)
			r.failure = &Failure{Code: codes.Internal, Message: fmt.Sprintf("compiling the kernel failed: %v", problem)}
		}
	}()
	if broken, ok := explain.BrokenKernel(library); ok {
		r.failure = &Failure{Code: broken.Code, Message: broken.Message}
		return
	}
	r.host = newHost(library, interp.NewRuntime())
	cache := cacheFor(library)
	if kernel, ok := cache.load(); ok {
		r.host.runtime.Trust(kernel)
		r.host.adopt(kernel)
		return
	}
	r.failure = r.host.compileKernel()
	if r.failure == nil {
		cache.store(r.host.kernel.Value)
	}
}

// compileKernel compiles and runs the library layer by layer, so that each has its jets while the next is folded.
// The library is taken to be right, which spares checking it.
func (h *host) compileKernel() *Failure {
	ctx := context.Background()
	h.kernel.Type = h.library.Seed()
	for _, step := range h.library.Steps() {
		c := h.world.NewChecker(ctx)
		c.Strict, c.Emit = false, true
		var formula noun.Noun
		c.Guard(step, func() { h.kernel.Type, formula = c.Compile(h.kernel.Type, check.Anything, step) })
		if failure := h.firstFailure(ctx, c.Faults); failure != nil {
			return &Failure{Code: codes.Kernel, Message: "the kernel does not compile: " + failure.Code + ": " + failure.Message}
		}
		h.runtime.Trust(formula)
		var err error
		h.kernel.Value, err = h.runtime.Run(ctx, h.kernel.Value, formula, interp.Options{})
		if err != nil {
			return &Failure{Code: codes.Kernel, Message: fmt.Sprintf("%s does not run: %v", step.Owner.File, err)}
		}
	}
	return nil
}

// adopt forms the types of a kernel that was compiled before.
func (h *host) adopt(kernel noun.Noun) {
	h.kernel = ford.Built{Type: h.library.Seed(), Value: kernel}
	for _, step := range h.library.Steps() {
		c := h.world.NewChecker(context.Background())
		c.Strict, c.OnArm = false, func(check.ArmJob) {}
		c.Guard(step, func() { h.kernel.Type, _ = c.Compile(h.kernel.Type, check.Anything, step) })
	}
	h.world.Remember(h.kernel.Type, kernel)
}
