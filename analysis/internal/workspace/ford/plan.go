package ford

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Plan is a file together with everything that it is built from. It serves one request, on one goroutine.
type Plan struct {
	Context *project.Context
	Library *Library
	// Root is nil in the plan for a lone expression.
	Root *File
	// Files lists the root and all that it imports, each after its own imports.
	Files []*File

	ctx    context.Context
	engine *Engine
	view   *project.View
	byPath map[string]*File
	parts  map[string]*Part
	realm  *realm
	drafts *Drafts
	// checking assembles types in realm. Marks need that while the plan is still being made.
	checking *Assembler
	// looker is the checker that looks into marks, of which an agent may need hundreds.
	looker *check.Checker
	// lookups say whether the imports would be found in the same places by another plan, and kept is the plan
	// that they were taken from, if any.
	lookups []func(*Plan) bool
	kept    *keptPlan
	// outcomes is set by Check, for the root and for the files that have faults.
	outcomes map[*File]outcome
}

// File is a Hoon file in a plan. Once planned it is immutable, and later plans may share it.
type File struct {
	Path string
	*Syntax
	// Imports holds those that hoon.toml gives the file, and then its own.
	Imports []*Import

	isPlanned bool
}

// Import is one item of a file's header, and what it leads to.
type Import struct {
	ast.Import
	// Part is nil if there is a Problem.
	Part    *Part
	Problem *Problem
	// IsGiven marks an import that is written in hoon.toml. Its spans are empty.
	IsGiven bool
}

// Problem says why an import leads to nothing.
type Problem struct {
	Message, Help string
	IsMissing     bool
	// IsLimit marks an import that is past one of our limits, and may well be sound.
	IsLimit bool
	// IsExplained marks a problem for which the file has an error already.
	IsExplained bool
}

// Code returns the code under which the problem is reported.
func (p *Problem) Code() string {
	if p.IsLimit {
		return codes.Limit
	}
	return codes.Import
}

func problem(format string, arguments ...any) *Problem {
	return &Problem{Message: fmt.Sprintf(format, arguments...)}
}

// Part is something that can be put into a subject. Exactly one of File, Data, Glue and Spec is set.
type Part struct {
	// File stands for its product.
	File *File
	// Data stands for the bytes of a file, as [p=@ud q=@].
	Data *project.Source
	// Glue is code of our own to run against the inputs and the kernel. Unless IsTrusted, it may fail to build.
	Glue      *ast.Node
	IsTrusted bool
	// Spec makes the part a map from the inputs' names to their values, each of which must fit it.
	Spec   *ast.Node
	Inputs []Input
}

// Input is a named part.
type Input struct {
	Name string
	Part *Part
}

func (e *Engine) newPlan(ctx context.Context, view *project.View, library *Library, path string) (*Plan, error) {
	p := &Plan{Context: view.Context(path), Library: library, ctx: ctx, engine: e, view: view, byPath: map[string]*File{}, parts: map[string]*Part{}}
	var err error
	var source *project.Source
	var parsing sync.WaitGroup
	if path != "" {
		source, err = p.Context.Read(path)
		if err != nil {
			return nil, err
		}
		if p.Library.checking.Load() == nil {
			p.parseAhead(source, p.rootOptions(path), &sync.Map{}, &parsing)
		}
	}
	p.realm = p.Library.realm(&p.Library.checking, types.Checking)
	p.checking = p.typeAssembler(p.realm)
	parsing.Wait()
	if source != nil {
		p.Root = p.add(source, p.rootOptions(path))
	}
	return p, ctx.Err()
}

func (p *Plan) rootOptions(path string) parser.Options {
	if p.Context.Role != project.RoleDeskFile {
		return parser.Options{Kelvin: p.Library.Dialect.Kelvin}
	}
	return p.options(path)
}

func (p *Plan) options(path string) parser.Options {
	return parser.Options{Kelvin: p.Library.Dialect.Kelvin, NockApp: p.Context.NockApp, Traced: true, Path: p.Context.ClayPath(path)}
}

// parseAhead parses a file and its libraries in the background, so that a cold start uses every core.
func (p *Plan) parseAhead(source *project.Source, options parser.Options, seen *sync.Map, group *sync.WaitGroup) {
	if _, isSeen := seen.LoadOrStore(source.Path, true); isSeen {
		return
	}
	group.Go(func() {
		for _, item := range p.engine.parse(source, options).Tree.Imports {
			if path, _ := p.findHoon(item); path != "" {
				if source, err := p.Context.Read(path); err == nil {
					p.parseAhead(source, p.options(path), seen, group)
				}
			}
		}
	})
}

func (p *Plan) add(source *project.Source, options parser.Options) *File {
	file := &File{Path: source.Path, Syntax: p.drafts.over(p.engine.parse(source, options))}
	p.byPath[file.Path] = file
	file.Imports = append(p.givenImports(file), p.resolveAll(file.Tree.Imports)...)
	file.isPlanned = true
	p.Files = append(p.Files, file)
	return file
}

func (p *Plan) resolveAll(items []ast.Import) (imports []*Import) {
	// Another build system has its own places for things, so what is not in Ford's may not be missing.
	isForeign := slices.ContainsFunc(items, func(item ast.Import) bool { return item.Kind == ast.ImportUnknown })
	for _, item := range items {
		if item.Kind == ast.ImportKelvin {
			continue
		}
		resolved := &Import{Import: item}
		resolved.Part, resolved.Problem = p.resolve(item)
		if isForeign && resolved.Problem != nil {
			resolved.Problem = &Problem{Message: resolved.Problem.Message, IsExplained: true}
		}
		imports = append(imports, resolved)
	}
	return imports
}

var importFolders = map[ast.ImportKind]string{ast.ImportStructure: "sur", ast.ImportLibrary: "lib", ast.ImportConstant: "dat"}

// findHoon returns the file that an import of one Hoon file names, and how to speak of it.
func (p *Plan) findHoon(item ast.Import) (path, name string) {
	if folder, ok := importFolders[item.Kind]; ok {
		path, _ = p.Context.FindNamed(folder, item.Name)
		return path, folder + "/" + item.Name + ".hoon"
	}
	if item.Kind == ast.ImportFile {
		path, _ = p.Context.FindPath(append(item.Path[:len(item.Path):len(item.Path)], "hoon"))
		return path, strings.Join(item.Path, "/") + ".hoon"
	}
	return "", ""
}

func (p *Plan) resolve(item ast.Import) (*Part, *Problem) {
	switch {
	case item.Kind == ast.ImportUnknown:
		return nil, problem("Ford has no such rune")
	case p.lacksRune(item.Kind):
		return nil, &Problem{Message: "this kind of project has no such rune", IsExplained: true}
	case item.Kind == ast.ImportFolder && item.Spec != nil:
		return p.folder(item)
	case item.Kind == ast.ImportMark && len(item.Marks) == 1:
		return p.markCore(item.Marks[0])
	case item.Kind == ast.ImportConverter && len(item.Marks) == 2:
		return p.converter(item.Marks[0], item.Marks[1])
	case item.Kind == ast.ImportData && len(item.Marks) == 1:
		return p.data(item.Marks[0], item.Path)
	}
	path := p.lookUp(func(p *Plan) string { path, _ := p.findHoon(item); return path })
	if path == "" {
		_, name := p.findHoon(item)
		return nil, p.missing(name)
	}
	if item.Kind == ast.ImportFile && item.Face == "" && !p.Context.NockApp {
		trouble := problem("only a NockApp can write `*` after `/=`; in a desk the file needs a face")
		trouble.Help = "if this is a NockApp, set `kernel` to nockapp, in the settings or in hoon.toml"
		return nil, trouble
	}
	return p.hoonFile(path)
}

// lacksRune holds for a desk's rune in a NockApp, and the reverse. The parser reports those.
func (p *Plan) lacksRune(kind ast.ImportKind) bool {
	if p.Context.NockApp {
		return kind == ast.ImportFolder || kind == ast.ImportMark || kind == ast.ImportConverter
	}
	return kind == ast.ImportConstant
}

func (p *Plan) missing(name string) *Problem {
	missing := problem("there is no `%s`", name)
	missing.IsMissing = true
	if desks := p.Context.Searched(); len(desks) > 0 {
		missing.Help = "looked in " + strings.Join(desks, ", ") + "; `paths`, in the settings or in hoon.toml, adds more desks"
	} else {
		missing.Help = "this file is in no desk; the `paths` setting names desks to look in"
	}
	return missing
}

func (p *Plan) hoonFile(path string) (*Part, *Problem) {
	file := p.byPath[path]
	if file == nil {
		source, err := p.Context.Read(path)
		if err != nil {
			p.neverReuse()
			return nil, problem("`%s` cannot be read: %v", p.Name(path), err)
		}
		file = p.add(source, p.options(path))
	}
	if !file.isPlanned {
		return nil, problem("the imports form a cycle: `%s` imports this file, directly or through others", p.Name(path))
	}
	return &Part{File: file}, nil
}

func (p *Plan) folder(item ast.Import) (*Part, *Problem) {
	// The spec is a part of the importer's own tree.
	p.neverReuse()
	part := &Part{Spec: item.Spec}
	for _, path := range p.Context.ListFolder(item.Path) {
		member, problem := p.hoonFile(p.Context.Openable(path))
		if problem != nil {
			return nil, problem
		}
		part.Inputs = append(part.Inputs, Input{strings.TrimSuffix(filepath.Base(path), ".hoon"), member})
	}
	return part, nil
}

// Name returns a file's path within its desk, for messages.
func (p *Plan) Name(path string) string {
	if strings.HasPrefix(path, BuiltinPrefix) {
		return path
	}
	segments := p.Context.ClayPath(path)
	if len(segments) < 2 {
		return filepath.Base(path)
	}
	return strings.Join(segments[:len(segments)-1], "/") + "." + segments[len(segments)-1]
}

// Files calls visit on each Hoon file that the part is directly made from.
func (part *Part) Files(visit func(*File)) {
	if part == nil {
		return
	}
	if part.File != nil {
		visit(part.File)
	}
	for _, input := range part.Inputs {
		input.Part.Files(visit)
	}
}

// Paths lists every file, Hoon or not, on which the root depends.
func (p *Plan) Paths() []string {
	var paths []string
	for _, source := range p.Library.Sources {
		paths = append(paths, source.Path)
	}
	for _, file := range p.Files {
		if file != p.Root {
			paths = append(paths, file.Path)
		}
	}
	for _, part := range p.parts {
		if part != nil && part.Data != nil {
			paths = append(paths, part.Data.Path)
		}
	}
	return paths
}
