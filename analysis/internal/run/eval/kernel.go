package eval

import (
	"context"
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (b *kernelBuild) run(ctx context.Context, library *ford.Library) {
	defer close(b.done)
	defer func() {
		if problem := recover(); problem != nil {
			bugs.Report(problem)
			b.failure = &Failure{Code: codes.Internal, Message: fmt.Sprintf("compiling the kernel failed: %v", problem)}
		}
	}()
	if broken, ok := explain.BrokenKernel(library); ok {
		b.failure = &Failure{Code: broken.Code, Message: broken.Message}
		return
	}
	cache := cacheFor(library)
	if b.load(cache) {
		return
	}
	// The types that compiling forms are many times those that using the kernel needs, so this host is not kept.
	h := newHost(library, interp.NewRuntime())
	b.failure = h.compileKernel(ctx)
	if b.failure != nil || ctx.Err() != nil {
		return
	}
	for _, file := range library.Files() {
		file.Tree.Arms(func(arm *ast.Arm, _ int32) { expand.Shed(arm) })
	}
	b.runtime = h.runtime
	b.kernel = h.kernel.Value
	cache.store(b.kernel)
	// What is read back has each repeated part once, and so is far smaller.
	b.load(cache)
}

func (b *kernelBuild) load(cache kernelCache) bool {
	kernel, ok := cache.load()
	if ok {
		b.runtime = interp.NewRuntime()
		b.runtime.Trust(kernel)
		b.kernel = kernel
	}
	return ok
}

// compileKernel compiles and runs the library layer by layer, so that each has its jets while the next is folded.
// The library is taken to be right, which spares checking it.
func (h *host) compileKernel(ctx context.Context) *Failure {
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
