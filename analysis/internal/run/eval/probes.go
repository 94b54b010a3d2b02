package eval

import (
	"context"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/sites"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Probes has code compiled with marks on its sites. Such code is kept apart from plain code, in a world that lasts as
// long as the Probes does. It is safe for concurrent use.
type Probes struct {
	// Mark returns the mark for a site that has just been compiled, or nil.
	Mark func(Compiled) *probe.Mark
	// IncludesKernel has the kernel compiled again, with marks.
	IncludesKernel bool

	mu    sync.Mutex
	hosts map[*ford.Library]*host
}

// Compiled is a site, and what the compiler made of it.
type Compiled struct {
	File    *ford.Syntax
	Site    *sites.Site
	Subject *types.Type
	Formula noun.Noun
}

// IsExpression holds for a site in an expression that is in no file.
func (c Compiled) IsExpression() bool { return c.File.Tree.Name == expressionName }

// Watcher follows each run of an evaluation, of which building the imports takes several.
type Watcher interface {
	probe.Watcher
	// Ended follows a run. The failure is nil if it had a product.
	Ended(failure *Failure)
}

// hostLike returns the host that marks code for the same library as a plain one.
func (p *Probes) hostLike(plain *host) (*host, *Failure) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if h := p.hosts[plain.library]; h != nil && (p.IncludesKernel || !h.isWorn()) {
		return h, nil
	}
	h := newHost(plain.library, plain.runtime)
	h.world.Mark = p.marker(h)
	if p.IncludesKernel {
		h.runtime = interp.NewRuntime()
		if failure := h.compileKernel(context.Background()); failure != nil {
			return nil, failure
		}
	} else {
		h.adopt(plain.kernel.Value)
	}
	if p.hosts == nil {
		p.hosts = map[*ford.Library]*host{}
	}
	p.hosts[plain.library] = h
	return h, nil
}

func (p *Probes) marker(h *host) func(*ast.Node, *types.Type, noun.Noun) noun.Noun {
	var found sync.Map // *text to its *sites.File
	return func(n *ast.Node, subject *types.Type, formula noun.Noun) noun.Noun {
		file, _ := h.textOf(n.Owner)
		if file == nil {
			return formula
		}
		known, ok := found.Load(file)
		if !ok {
			known, _ = found.LoadOrStore(file, sites.Find(file.Tree))
		}
		site := known.(*sites.File).Of(n)
		if site == nil {
			return formula
		}
		if mark := p.Mark(Compiled{file.Syntax, site, subject, formula}); mark != nil {
			return probe.Attach(formula, mark)
		}
		return formula
	}
}

// Prepare compiles an expression once, to be run against any subject of one type.
func (e *Evaluator) Prepare(subject *types.Type, source string) (func(subject noun.Noun) (Value, *Failure), *Failure) {
	s := e.session
	n, failure := s.parse(source)
	if failure != nil {
		return nil, failure
	}
	code := s.compile(subject, n, true)
	if failure := s.firstFailure(s.ctx, code.faults); failure != nil {
		return nil, failure
	}
	return func(value noun.Noun) (Value, *Failure) { return e.runCompiled(Untyped(value), code) }, nil
}

// Examine works on types within the checker's budget, and reports whether that was enough.
func (e *Evaluator) Examine(work func(*check.Checker)) bool {
	c := e.session.world.NewChecker(context.Background())
	return c.Guard(e.session.library.Glue("."), func() { work(c) })
}

// PrintWithin is Print, cut off after about limit bytes.
func (e *Evaluator) PrintWithin(value Value, limit int) string {
	usual := e.session.MaxPrinted
	e.session.MaxPrinted = limit
	defer func() { e.session.MaxPrinted = usual }()
	return e.Print(value)
}

// Explain puts the trace of a crash into words.
func (e *Evaluator) Explain(trace noun.Noun) *Failure { return e.session.crashFailure(trace) }
