package manifest

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// usualClauses gives an example of each clause that Landscape knows, for a desk that has no sur/docket.hoon at hand.
var usualClauses = map[string]string{
	"title": "*@t", "info": "*@t", "color": "*@ux", "image": "*@t", "website": "*@t", "license": "*@t",
	"version": "*[major=@ud minor=@ud patch=@ud]",
	"base":    "*@tas", "glob-http": "*[url=@t hash=@uvH]", "glob-ames": "*[ship=@p hash=@uvH]",
	"site": "|-(?:(*? ~ [i=*@ta t=$]))",
}

var requiredClauses = []string{"title", "info", "color", "version", "website", "license"}

// ownClauses returns the type of each clause by its tag, as the desk's own mark has them, or nil.
func (r *reader) ownClauses(ctx context.Context, engine *ford.Engine, view *project.View) map[string]*types.Type {
	path, ok := r.plan.Context.FindNamed("sur", "docket")
	if !ok {
		return nil
	}
	plan, err := engine.Plan(ctx, view, path)
	// Types from another kernel, or from a realm that has just been replaced, cannot be compared with ours.
	if err != nil || plan.NewChecker().Universe != r.Universe {
		return nil
	}
	clauses := map[string]*types.Type{}
	for _, option := range r.Alternatives(r.Infer(plan.CheckedType(&ford.Part{File: plan.Root}), plan.Library.Glue("*clause"))) {
		if option.Kind != types.Cell {
			return nil
		}
		tag, isTagged := r.Bare(option.Head).Constant()
		if !isTagged {
			return nil
		}
		clauses[tag.Text()] = option.Tail
	}
	return clauses
}

func (r *reader) readDocket(n *ast.Node, clauses map[string]*types.Type) {
	const help = "a docket is a list of clauses, such as `title+'Chat'`"
	if len(clauses) == 0 {
		clauses = map[string]*types.Type{}
		for tag, code := range usualClauses {
			clauses[tag] = r.example(code)
		}
	}
	tags := slices.Sorted(maps.Keys(clauses))
	has := map[string]bool{}
	for _, item := range r.items(n, help) {
		if !r.expect(item, r.AnyCell, "a clause", help) {
			continue
		}
		pair := r.primitive(item)
		if pair.Op != ast.Cell {
			r.IsWhole = false
			continue
		}
		value, _ := r.Bare(r.typeOf(pair.Kids[0])).Constant()
		tag := value.Text()
		has[tag] = true
		if need := clauses[tag]; need != nil {
			r.expect(pair.Kids[1], need, "`"+r.describe(need)+"` for %"+tag, "")
		} else {
			r.fault(pair.Kids[0].Span, "the clauses are "+strings.Join(tags, ", "), "a docket has no such clause")
		}
	}
	// Which clauses a changed mark needs is in its code, and not in its types.
	if r.IsWhole && len(r.File.Faults) == 0 && slices.Equal(tags, slices.Sorted(maps.Keys(usualClauses))) {
		r.requireClauses(n, has)
	}
}

func (r *reader) requireClauses(n *ast.Node, has map[string]bool) {
	missing := slices.DeleteFunc(slices.Clone(requiredClauses), func(tag string) bool { return has[tag] })
	if len(missing) > 0 {
		r.fault(n.Span, "", "this docket lacks %%%s, without which its mark crashes", strings.Join(missing, ", %"))
	}
	hasGlob := has["base"] && (has["glob-http"] || has["glob-ames"])
	if !has["site"] && !hasGlob {
		r.fault(n.Span, "add %site, or %base with %glob-http or %glob-ames", "this docket does not say where the front end is, so its mark crashes")
	}
}
