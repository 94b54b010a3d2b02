package debug

import (
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/sites"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
)

// Source is code that a frame can be in.
type Source struct {
	// Path is "" for the target's expression and for the built-in library.
	Name, Path, Text string
	// IsSkipped marks code in which steps do not stop.
	IsSkipped bool
}

type file struct {
	Source
	syntax       *ford.Syntax
	isExpression bool
	// imports lists the faces that the file's imports have.
	imports []string
	// breakpoints is by line, and is replaced whole.
	breakpoints atomic.Pointer[map[int][]*breakpoint]

	mu sync.Mutex
	// stations holds, by line, those that stand for one. The console compiles code too, hence the lock.
	stations map[int][]*station
}

func (f *file) stationsOn(line int) []*station {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.stations[line]
}

func filesOf(plan *ford.Plan, entersKernel bool) map[string]*file {
	files := map[string]*file{}
	add := func(syntax *ford.Syntax) *file {
		path := syntax.Source.Path
		f := &file{Source: Source{Name: plan.Name(path), Text: syntax.Source.Text}, syntax: syntax, stations: map[int][]*station{}}
		if filepath.IsAbs(path) {
			f.Path = path
		}
		files[path] = f
		return f
	}
	for _, planned := range plan.Files {
		f := add(planned.Syntax)
		f.IsSkipped = !entersKernel && planned != plan.Root && plan.Context.IsBorrowedFromKernel(planned.Path)
		for _, item := range planned.Imports {
			f.imports = append(f.imports, item.Face)
		}
	}
	if entersKernel {
		for _, syntax := range plan.Library.Files() {
			add(syntax)
		}
	}
	return files
}

// fileAt finds a file however its path is spelled, and gives nil if it has no marks.
func (d *Debugger) fileAt(path string) *file {
	if f := d.files[path]; f != nil {
		return f
	}
	for _, f := range d.files {
		if isSameFile(path, f.Path) {
			return f
		}
	}
	return nil
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

func (d *Debugger) isKernel(path string) bool {
	return slices.ContainsFunc(d.plan.Context.Kernel.Files, func(other string) bool { return isSameFile(path, other) })
}

// A station is a site as it was compiled for one type of subject.
type station struct {
	*sites.Site
	file    *file
	subject *types.Type
}

func (d *Debugger) mark(compiled eval.Compiled) *probe.Mark {
	f := d.files[compiled.File.Source.Path]
	if compiled.IsExpression() {
		f = &file{Source: Source{Name: "expression", Text: compiled.File.Source.Text}, isExpression: true}
		f.imports = d.files[d.plan.Root.Path].imports
	}
	if f == nil {
		return nil
	}
	at := &station{compiled.Site, f, compiled.Subject}
	if at.StandsForLine && !f.isExpression {
		f.mu.Lock()
		f.stations[at.Line] = append(f.stations[at.Line], at)
		f.mu.Unlock()
	}
	return &probe.Mark{Site: at}
}
