// Package ford assembles a file's subject from its kernel and its imports (Ford, in Urbit), and checks the file,
// reusing whatever an earlier check has shown to be unaffected.
package ford

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// maxLibraries bounds the kernels kept in memory. Editing a kernel file makes a new one at each keystroke.
const maxLibraries = 6

// Engine holds everything that outlives a request. Nothing in it is ever invalidated: every entry is keyed by all
// that it was made from. It is safe for concurrent use.
type Engine struct {
	mu        sync.Mutex
	parses    map[parseKey]*parseSlot
	libraries []*Library // the most recently used last

	// Notes holds what other packages keep about a file from one request to the next, each under a NoteKey.
	Notes sync.Map
}

// NoteKey names a note: the file that it is about, and a topic of its package's own.
type NoteKey struct{ Path, Topic string }

// NewEngine returns an engine with empty caches.
func NewEngine() *Engine { return &Engine{parses: map[parseKey]*parseSlot{}} }

// Syntax is the parse of one version of a file.
type Syntax struct {
	Source  *project.Source
	Options parser.Options
	Tree    *ast.File
	Errors  []ast.Error
	// IsFirst marks a tree that shares no arm with an earlier version of the file.
	IsFirst bool
}

type parseKey struct{ path, options string }

// parseSlot holds the latest parse of a file, from which the next one reuses arms.
type parseSlot struct {
	// uses counts the calls for the parse, and size is that of the last one's text. Engine.mu guards both.
	uses, size int

	mu     sync.Mutex
	latest *Syntax
}

func (e *Engine) parse(source *project.Source, options parser.Options) *Syntax {
	key := parseKey{source.Path, fmt.Sprint(options.Kelvin, options.NockApp, options.Traced, strings.Join(options.Path, "/"))}
	e.mu.Lock()
	slot := e.parses[key]
	if slot == nil {
		slot = &parseSlot{}
		e.parses[key] = slot
	}
	slot.uses++
	slot.size = len(source.Text)
	e.mu.Unlock()

	slot.mu.Lock()
	defer slot.mu.Unlock()
	old := slot.latest
	switch {
	case old == nil:
		slot.latest = newSyntax(source, options, parser.ParseFile(source.Path, source.Text, options))
		slot.latest.IsFirst = true
	case old.Source == source:
	case old.Source.Text == source.Text:
		slot.latest = &Syntax{source, options, old.Tree, old.Errors, old.IsFirst}
	default:
		slot.latest = newSyntax(source, options, parser.Reparse(old.Tree, source.Text, options))
	}
	return slot.latest
}

func newSyntax(source *project.Source, options parser.Options, tree *ast.File) *Syntax {
	syntax := &Syntax{Source: source, Options: options, Tree: tree}
	if !source.Unusable {
		syntax.Errors = tree.Errors()
	}
	return syntax
}

// library returns the kept library that equals wanted, or else keeps wanted.
func (e *Engine) library(wanted *Library) *Library {
	e.mu.Lock()
	defer e.mu.Unlock()
	if i := slices.IndexFunc(e.libraries, wanted.equals); i >= 0 {
		wanted = e.libraries[i]
		e.libraries = slices.Delete(e.libraries, i, i+1)
	} else if len(e.libraries) == maxLibraries {
		e.libraries = slices.Delete(e.libraries, 0, 1)
	}
	e.libraries = append(e.libraries, wanted)
	return wanted
}
