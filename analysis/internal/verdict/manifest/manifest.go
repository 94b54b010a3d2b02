// Package manifest reads the three files that tell a ship about a desk: sys.kelvin, desk.bill and desk.docket-0.
//
// Their marks compile them as Hoon against ~ and then test the type, and so does this package.
package manifest

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var codeOf = map[string]string{project.KelvinName: codes.Kelvin, project.BillName: codes.Bill, project.DocketName: codes.Docket}

// CodeOf returns the code of the faults in one of the files, and "" for any other.
func CodeOf(path string) string { return codeOf[filepath.Base(path)] }

// File is what one of the files says, and what is wrong with it.
type File struct {
	Faults []explain.Diagnostic
	// Agents are those in a bill, and Zuses the versions of zuse in a sys.kelvin.
	Agents []Agent
	Zuses  []int
	// IsWhole is false if some of the file is computed, or at fault, so that it may say more than is listed.
	IsWhole bool
}

// Agent is an entry of a bill.
type Agent struct {
	Name string
	Span ast.Span
}

type reader struct {
	*check.Checker
	File
	plan   *ford.Plan
	source *project.Source
	code   string
}

// Read reads a file for which project.IsManifest holds.
func Read(ctx context.Context, engine *ford.Engine, view *project.View, path string) (*File, error) {
	source, err := view.Read(path)
	if err != nil {
		return nil, err
	}
	plan, err := engine.PlanNear(ctx, view, path)
	if err != nil {
		return nil, err
	}
	r := &reader{Checker: plan.NewChecker(), plan: plan, source: source, code: CodeOf(path)}
	r.IsWhole = true
	parse, read := parser.ParseExpression, r.readBill
	switch r.code {
	case codes.Kelvin:
		parse, read = parser.ParseFile, r.readKelvin
	case codes.Docket:
		read = func(n *ast.Node) { r.readDocket(n, r.ownClauses(ctx, engine, view)) }
	}
	tree := parse(path, source.Text, parser.Options{Kelvin: plan.Library.Dialect.Kelvin})
	syntax := &ford.Syntax{Source: source, Tree: tree}
	if !source.Unusable {
		syntax.Errors = tree.Errors()
	}
	for _, d := range explain.Syntax(syntax) {
		d.Code = r.code
		r.File.Faults = append(r.File.Faults, d)
	}
	if len(r.File.Faults) == 0 {
		r.Guard(tree.Root.Body, func() { read(tree.Root.Body) })
	}
	r.IsWhole = r.IsWhole && len(r.File.Faults) == 0
	return &r.File, ctx.Err()
}

func (r *reader) fault(span ast.Span, help, format string, arguments ...any) {
	line, _, _ := strings.Cut(r.source.Text[span.Start:span.End], "\n")
	span.End = span.Start + int32(len(line))
	r.File.Faults = append(r.File.Faults, explain.Diagnostic{Span: span, Code: r.code, Message: fmt.Sprintf(format, arguments...), Help: help})
}

// example returns the type of some Hoon of our own.
func (r *reader) example(code string) *types.Type {
	return r.Infer(types.NounType, r.plan.Library.Glue(code))
}

// typeOf returns the type of a part of the file, or nil after reporting that it does not compile.
func (r *reader) typeOf(n *ast.Node) *types.Type {
	r.Checker.Faults = nil
	t, _ := r.Compile(r.ConstantAtom("n", noun.Uint(0)), check.Anything, n)
	if len(r.Checker.Faults) > 0 {
		r.fault(n.Span, "a term starts with %, and text stands in 'single quotes'", "this does not compile on its own, and the file can use no names")
		return nil
	}
	return t
}

// expect reports whether a part of the file has a type, and says so if not.
func (r *reader) expect(n *ast.Node, need *types.Type, what, help string) bool {
	have := r.typeOf(n)
	fits := have != nil && r.Nests(need, have)
	if have != nil && !fits {
		r.fault(n.Span, help, "this must be %s, but it is `%s`", what, r.describe(have))
	}
	return fits
}

func (r *reader) describe(t *types.Type) string {
	const width = 60
	return show.Type(r.Solver, t, width)
}

func (r *reader) primitive(n *ast.Node) *ast.Node { return expand.Primitive(r.Dialect, n) }

// atom returns the value of a literal.
func (r *reader) atom(n *ast.Node) (noun.Noun, bool) {
	n = r.primitive(n)
	return n.Value, (n.Op == ast.Rock || n.Op == ast.Sand) && n.Value.IsAtom()
}

// items lists the items of a list, and reports one that does not end in ~.
func (r *reader) items(list *ast.Node, help string) (items []*ast.Node) {
	for list.Op == ast.TisSig && len(list.Kids) == 1 || list.Op == ast.KetHep {
		list = list.Last()
	}
	end := list
	for r.primitive(end).Op == ast.Cell {
		pair := r.primitive(end).Kids
		items, end = append(items, pair[0]), pair[1]
	}
	switch t := r.typeOf(end); {
	case t == nil:
	case r.Bare(t).Kind != types.Atom:
		r.IsWhole = false
	case !r.Nests(r.example("~"), t):
		r.fault(list.Span, help, "this must be a list, but it does not end in ~")
		return nil
	}
	return items
}
