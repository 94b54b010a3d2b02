package ford

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// BuiltinPrefix starts the name of each file of the built-in library, which has no path.
const BuiltinPrefix = "builtin:"

// Library is the standard library that a file is built against: a kernel, the part of one that lies below one of
// its own files, or the built-in library.
type Library struct {
	Dialect dialect.Dialect
	// Sources are the library's files, innermost first.
	Sources []*project.Source
	// IsBuiltin marks the built-in library, and IsStandIn its use in a project that is meant for a real kernel.
	IsBuiltin, IsStandIn bool
	// standsForUnknown marks a stand-in for a release whose names are not known.
	standsForUnknown bool
	// role is that of the files built against it.
	role    project.Role
	nockApp bool

	engine    *Engine
	parseOnce sync.Once
	files     []*Syntax
	steps     []*ast.Node

	checking, browsing atomic.Pointer[realm]
	isRenewing         atomic.Bool
	glue               sync.Map // source text to *ast.Node

	// Runner holds whatever package eval keeps for this library, so that both are dropped together.
	Runner atomic.Value
}

var builtinSources = sync.OnceValue(func() []*project.Source {
	var sources []*project.Source
	for _, file := range builtin.Files() {
		sources = append(sources, &project.Source{Path: BuiltinPrefix + file.Name, Text: file.Text})
	}
	return sources
})

// libraryFor returns the library for a file in some context.
func (e *Engine) libraryFor(view *project.View, context *project.Context) (*Library, error) {
	kernel := context.Kernel
	l := &Library{Dialect: dialect.Dialect{Kelvin: kernel.Kelvin}, role: context.Role, nockApp: kernel.NockApp, engine: e}
	paths := kernel.Files
	switch {
	case context.Role == project.RoleHoon:
		paths = nil
	case kernel.Builtin:
		l.Sources = builtinSources()
		l.IsBuiltin = true
		l.IsStandIn = context.InProject
		if l.IsStandIn {
			l.Dialect.Kelvin = context.NeededHoon()
			l.standsForUnknown = context.NeedsUnknownKernel()
		}
		l.role = project.RoleDeskFile
	case context.Role != project.RoleDeskFile:
		paths = paths[:min(len(paths), int(context.Role-project.RoleHoon))]
	}
	for _, path := range paths {
		source, err := view.Read(path)
		if err != nil {
			return nil, fmt.Errorf("reading the kernel: %w", err)
		}
		l.Sources = append(l.Sources, source)
	}
	return e.library(l), nil
}

// ReadKernel parses the library of a lone expression. If that cannot be read, the first plan to need it says so.
func (e *Engine) ReadKernel(view *project.View) {
	if library, err := e.libraryFor(view, view.Context("")); err == nil {
		library.Files()
	}
}

func (l *Library) equals(other *Library) bool {
	return l.Dialect == other.Dialect && l.role == other.role && l.nockApp == other.nockApp &&
		l.IsStandIn == other.IsStandIn && l.standsForUnknown == other.standsForUnknown &&
		slices.EqualFunc(l.Sources, other.Sources, func(a, b *project.Source) bool {
			return a == b || a.Path == b.Path && a.Text == b.Text
		})
}

// Files returns the parsed files of the library.
func (l *Library) Files() []*Syntax {
	l.parseOnce.Do(func() {
		l.files = make([]*Syntax, len(l.Sources))
		var group sync.WaitGroup
		for i, source := range l.Sources {
			group.Go(func() { l.files[i] = l.engine.parse(source, parser.Options{Kelvin: l.Dialect.Kelvin}) })
		}
		group.Wait()
		l.steps = l.chain()
	})
	return l.files
}

// Steps returns the expressions that make the library's subject, each from the product of the one before.
func (l *Library) Steps() []*ast.Node {
	l.Files()
	return l.steps
}

// Seed returns the type of the subject of the first step. Its value is ~.
func (l *Library) Seed() *types.Type {
	if l.IsStandIn {
		return types.MissingKernel
	}
	return types.NounType
}

func (l *Library) chain() []*ast.Node {
	const arvo, zuse = 1, 3
	var steps []*ast.Node
	for i, file := range l.files {
		links := Links(file.Tree.Root.Body)
		switch {
		case l.IsBuiltin:
		case i == arvo:
			// Lull wants only the core that has +part. The rest of arvo starts an operating system.
			if last := slices.IndexFunc(links, func(n *ast.Node) bool { return definesArm(n, "part") }); last >= 0 {
				links = links[:last+1]
			}
			links = append(links, l.Glue("..part"))
		case i == zuse:
			links = append(links, l.Glue("..zuse"))
		}
		steps = append(steps, links...)
	}
	return steps
}

// Links splits a composition into expressions of which each is the subject of the next.
func Links(n *ast.Node) []*ast.Node {
	var links []*ast.Node
	switch n.Op {
	case ast.TisSig, ast.TisGar, ast.ZapCol, ast.ZapDot:
		for _, kid := range n.Kids {
			links = append(links, Links(kid)...)
		}
	case ast.TisGal:
		links = append(Links(n.Kids[1]), Links(n.Kids[0])...)
	default:
		links = append(links, n)
	}
	return links
}

func definesArm(n *ast.Node, name string) bool {
	found := false
	ast.Inspect(n, func(n *ast.Node) bool {
		found = found || n.Core != nil && slices.ContainsFunc(n.Core.Arms, func(m ast.Member) bool { return m.Arm.Name == name })
		return !found
	})
	return found
}

// Glue parses a fixed piece of our own Hoon, in the library's dialect.
func (l *Library) Glue(text string) *ast.Node {
	n, ok := l.glue.Load(text)
	if !ok {
		n, _ = l.glue.LoadOrStore(text, parser.ParseExpression(glueName, text, parser.Options{Kelvin: l.Dialect.Kelvin}).Root.Body)
	}
	return n.(*ast.Node)
}

// realm returns the library's types for a purpose, forming them if need be.
func (l *Library) realm(slot *atomic.Pointer[realm], purpose types.Purpose) *realm {
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, l.newRealm(purpose))
	}
	return slot.Load()
}

// KernelMayHave reports whether the kernel that the library stands in for could have a name.
func (l *Library) KernelMayHave(name string) bool {
	return l.standsForUnknown || builtin.KernelMayHave(name)
}

const glueName = "glue"

// isUsersFile reports whether a file can change while the library stays the same.
func (l *Library) isUsersFile(name string) bool {
	return name != glueName && !slices.ContainsFunc(l.Sources, func(source *project.Source) bool { return source.Path == name })
}

// differsFromKernel holds for the built-in library's type of types, which has other cases than a kernel's.
func differsFromKernel(arm *ast.Arm) bool {
	return arm.Name == "type" && strings.HasPrefix(arm.File, BuiltinPrefix)
}

func (l *Library) newRealm(purpose types.Purpose) *realm {
	r := emptyRealm(l.Dialect, purpose)
	if l.IsStandIn {
		r.world.IsOpaque = differsFromKernel
		r.world.KernelMayHave = l.KernelMayHave
	}
	if purpose == types.Checking {
		r.world.IsEditable = l.isUsersFile
		for _, file := range l.Files() {
			r.world.Fixed = append(r.world.Fixed, file.Tree)
		}
	}
	r.kernel = l.Seed()
	for _, step := range l.Steps() {
		r.kernel = r.infer(context.Background(), r.kernel, step)
	}
	return r
}
