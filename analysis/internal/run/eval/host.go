package eval

import (
	"context"
	"path/filepath"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/reify"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// host is a world of compiled types and all that has been compiled in it. It serves the compiler as its
// check.Host, and the explainer as its locator. It is safe for concurrent use.
type host struct {
	library *ford.Library
	runtime *interp.Runtime
	world   *check.World
	types   reify.Types
	kernel  ford.Built

	mu sync.Mutex
	// texts holds every tree that has been compiled, by file name, the newest last.
	texts  map[string][]*text
	built  map[builtKey]*builtCode
	faults []*types.Fault
	// quoted lists the types that compiled code holds as nouns, so that they can be told again in a vase.
	quoted []quotedType
	// bytes counts the source text that is held, as a measure of memory. ownBytes is the part whose trees no one else holds.
	bytes, ownBytes int
}

// text is a tree with what it takes to give its positions as lines and columns.
type text struct {
	*ford.Syntax
	path           noun.Noun
	lineStarts     func() []int32
	documentedArms func() map[*ast.Arm]bool
}

// quotedType is a type, and the noun by which running code knows it.
type quotedType struct {
	meaning *types.Type
	noun    noun.Noun
}

func newHost(library *ford.Library, runtime *interp.Runtime) *host {
	h := &host{
		library: library, runtime: runtime, world: check.NewWorld(library.Dialect, types.Compiling),
		texts: map[string][]*text{}, built: map[builtKey]*builtCode{},
	}
	h.world.Host = h
	h.world.KernelMayHave = library.KernelMayHave
	h.types.Syntax.Dialect = library.Dialect
	h.types.Syntax.IsDocumented = h.IsDocumented
	h.types.Battery = h.visibleBattery
	for _, file := range library.Files() {
		name := strings.TrimSuffix(filepath.Base(strings.TrimPrefix(file.Source.Path, ford.BuiltinPrefix)), ".hoon")
		h.register(file, []string{"sys", name, "hoon"})
	}
	h.bytes = 0
	return h
}

// register notes a tree that is about to be compiled. The caller holds mu.
func (h *host) register(syntax *ford.Syntax, path []string) {
	var knots []noun.Noun
	for _, segment := range path {
		knots = append(knots, noun.Cord(segment))
	}
	source := syntax.Source.Text
	h.bytes += len(source) + 1000
	h.texts[syntax.Tree.Name] = append(h.texts[syntax.Tree.Name], &text{syntax, noun.List(knots...), sync.OnceValue(func() []int32 {
		starts := []int32{0}
		for i := range len(source) {
			if source[i] == '\n' {
				starts = append(starts, int32(i+1))
			}
		}
		return starts
	}), sync.OnceValue(func() map[*ast.Arm]bool { return findDocumentedArms(syntax.Tree) })})
}

// syntaxOf returns a file's tree for this world. It shares no arm with earlier versions of the file, because
// line numbers are compiled into the code and an arm's formula is kept for as long as the arm is.
func (h *host) syntaxOf(file *ford.File) *ford.Syntax {
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, known := range h.texts[file.Path] {
		if known.Source.Text == file.Source.Text && known.Options.Traced == file.Options.Traced && slices.Equal(known.Options.Path, file.Options.Path) {
			return known.Syntax
		}
	}
	syntax := file.Syntax
	if !syntax.IsFirst {
		syntax = &ford.Syntax{Source: file.Source, Options: file.Options, Errors: file.Errors}
		syntax.Tree = parser.ParseFile(file.Path, file.Source.Text, file.Options)
		h.ownBytes += len(file.Source.Text)
	}
	h.register(syntax, file.Options.Path)
	return syntax
}

func (h *host) textOf(arm *ast.Arm) (*text, int32) {
	h.mu.Lock()
	candidates := h.texts[arm.File]
	h.mu.Unlock()
	for _, candidate := range slices.Backward(candidates) {
		if start, ok := candidate.Tree.Start(arm); ok {
			return candidate, start
		}
	}
	return nil, 0
}

func (h *host) Locate(owner *ast.Arm, span ast.Span) (ford.Place, bool) {
	text, start := h.textOf(owner)
	if text == nil {
		return ford.Place{}, false
	}
	return ford.Place{Syntax: text.Syntax, Span: span.Shift(start)}, true
}

func (h *host) Current(arm *ast.Arm) (*ford.Syntax, *ast.Arm) {
	if text, _ := h.textOf(arm); text != nil {
		return text.Syntax, arm
	}
	return nil, nil
}

// position returns the line and the column of an offset, both from 1.
func (t *text) position(offset int32) (line, column int) {
	starts := t.lineStarts()
	line = sort.Search(len(starts), func(i int) bool { return starts[i] > offset })
	return line, int(offset-starts[line-1]) + 1
}

func (h *host) Spot(n *ast.Node) noun.Noun {
	text, start := h.textOf(n.Owner)
	if text == nil {
		nowhere := noun.Cons(noun.Uint(0), noun.Uint(0))
		return noun.Tuple(noun.Uint(0), nowhere, nowhere)
	}
	point := func(offset int32) noun.Noun {
		line, column := text.position(start + offset)
		return noun.Cons(noun.Uint(uint64(line)), noun.Uint(uint64(column)))
	}
	return noun.Tuple(text.path, point(n.Span.Start), point(n.Span.End))
}

func (h *host) TypeNoun(s *types.Solver, t *types.Type) (result noun.Noun) {
	if h.library.IsBuiltin {
		s.Aside(func() { result = reify.Unrolled(s, t) })
	} else {
		result = h.types.Noun(t)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.quoted = append(h.quoted, quotedType{t, result})
	return result
}

// visibleBattery gives the code of a core that does not stand on the library. Other cores' types could not match
// the real compiler's anyway, and without code more of them are equal, which saves +nest from opening them.
func (h *host) visibleBattery(core *types.Type) (noun.Noun, bool) {
	if root := innermostCore(h.kernel.Type); root == nil || root == innermostCore(core) {
		return noun.Noun{}, false
	}
	return h.world.KnownBattery(core)
}

// innermostCore returns the last core on the way through tails and contexts.
func innermostCore(t *types.Type) (found *types.Def) {
	for ; t != nil && t.Kind != types.Hold; t = t.Tail {
		if t.Kind == types.Core {
			found = t.Def()
		}
	}
	return found
}

func (h *host) SyntaxNoun(n *ast.Node) noun.Noun {
	return (&reify.Syntax{Dialect: h.library.Dialect, Spot: h.Spot}).Node(n)
}

func (h *host) Run(ctx context.Context, subject, formula noun.Noun) (noun.Noun, bool) {
	const foldSteps, foldMemory = 5_000_000, 256 << 20
	value, err := h.runtime.Run(ctx, subject, formula, interp.Options{MaxSteps: foldSteps, MaxMemory: foldMemory})
	return value, err == nil
}

// brokenMark starts the message of a crash that stands for a fault. The fault's number follows.
const brokenMark = "this code does not compile: error "

func (h *host) Broken(fault *types.Fault) noun.Noun {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.faults = append(h.faults, fault)
	return nock.Hint("mean", nock.Quote(noun.Cord(brokenMark+strconv.Itoa(len(h.faults)))), nock.Crash)
}

// brokenBy returns the fault that a line of a trace stands for, or nil.
func (h *host) brokenBy(line string) *types.Fault {
	digits, ok := strings.CutPrefix(line, brokenMark)
	number, err := strconv.Atoi(digits)
	h.mu.Lock()
	defer h.mu.Unlock()
	if !ok || err != nil || number < 1 || number > len(h.faults) {
		return nil
	}
	return h.faults[number-1]
}

// isWorn reports whether the host holds enough old code to be worth replacing.
func (h *host) isWorn() bool {
	const mostBytes, mostEntries = 16 << 20, 8_000_000
	h.mu.Lock()
	defer h.mu.Unlock()
	// A lazy host is cheap to make again, and gains a tree at each hover after an edit.
	const lazyOwnBytes, lazyEntries = 600 << 10, 600_000
	if h.world.IsLazy && (h.ownBytes > lazyOwnBytes || h.world.Size() > lazyEntries) {
		return true
	}
	return h.bytes > mostBytes || h.world.Size() > mostEntries
}
