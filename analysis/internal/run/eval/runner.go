package eval

import (
	"context"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// runner is the compiled form of one library.
type runner struct {
	mu    sync.Mutex
	build *kernelBuild
	// host is nil until it is needed, and so is lazyHost, which is for Options.IsLazy.
	host, lazyHost *host
}

// kernelBuild is one attempt to compile a library. It runs in the background, so that a request that gives up waiting
// does not throw the work away.
type kernelBuild struct {
	// isAwaited says that some request has needed the kernel, after which the build is never stopped. runner.mu guards it.
	isAwaited bool
	stop      context.CancelFunc
	done      chan struct{}

	// These are set before done is closed.
	runtime *interp.Runtime
	kernel  noun.Noun
	failure *Failure
}

func runnerOf(library *ford.Library) *runner {
	library.Runner.CompareAndSwap(nil, &runner{})
	return library.Runner.Load().(*runner)
}

// join returns the library's build, which it starts if need be.
func (r *runner) join(library *ford.Library, isAwaited bool) *kernelBuild {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.build == nil {
		ctx, stop := context.WithCancel(context.Background())
		r.build = &kernelBuild{stop: stop, done: make(chan struct{})}
		go r.build.run(ctx, library)
	}
	r.build.isAwaited = r.build.isAwaited || isAwaited
	return r.build
}

// abandon stops a build that no request has needed. Nothing of it is kept: a fold that is cut short leaves other code.
func (r *runner) abandon(build *kernelBuild) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.build == build && !build.isAwaited && !build.isDone() {
		build.stop()
		r.build = nil
	}
}

func (b *kernelBuild) isDone() bool {
	select {
	case <-b.done:
		return true
	default:
		return false
	}
}

// ForgetFiles lets go of all that was compiled but the kernel.
func (r *runner) ForgetFiles() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.host = nil
	r.lazyHost = nil
}

// hostFor returns the host of a library once its kernel is built.
func hostFor(ctx context.Context, library *ford.Library, options Options) (*host, *Failure, error) {
	r := runnerOf(library)
	build := r.join(library, true)
	if !build.isDone() {
		if options.Progress != nil && !library.IsBuiltin {
			options.Progress("Compiling the kernel")
		}
		select {
		case <-build.done:
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		}
	}
	if build.failure != nil {
		return nil, build.failure, nil
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	slot := &r.host
	if options.IsLazy {
		slot = &r.lazyHost
	}
	if *slot == nil || (*slot).isWorn() {
		fresh := newHost(library, build.runtime)
		fresh.world.IsLazy = options.IsLazy
		fresh.adopt(build.kernel)
		*slot = fresh
	}
	return *slot, nil, nil
}

// PrepareKernel compiles a library before it is needed, and reports whether it is ready. If ctx ends first the work is
// dropped, unless a request has come to need it.
func PrepareKernel(ctx context.Context, library *ford.Library) bool {
	r := runnerOf(library)
	build := r.join(library, false)
	select {
	case <-build.done:
		return build.failure == nil
	case <-ctx.Done():
		r.abandon(build)
		return false
	}
}
