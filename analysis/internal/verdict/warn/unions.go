package warn

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// union is a $% of several cases.
type union struct {
	node *ast.Node
	// host is the expression in whose subject the names of its cases are looked up. It is nil if they have none.
	host *ast.Node
}

// hiddenCase is a case of a union that has no tag but those of earlier ones.
type hiddenCase struct {
	node, earlier *ast.Node
	tags          string
}

func (s *scanner) noteUnion(n *ast.Node) {
	if len(n.Kids) < 2 {
		return
	}
	u := union{node: n}
	hasNamedCase := slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool { return writtenTags(kid) == nil })
	// In a mold builder, a name may be that of a parameter.
	if hasNamedCase && s.host != nil && s.host.Op != ast.BarBuc {
		u.host = s.host
		s.typed = append(s.typed, s.host)
	}
	s.unions = append(s.unions, u)
}

// writtenTags returns the specs of a case's tags, or nil if it takes types to tell them.
func writtenTags(spec *ast.Node) []*ast.Node {
	if spec.Op == ast.BucTis {
		return writtenTags(spec.Last())
	}
	if spec.Op != ast.BucCol || len(spec.Kids) < 2 {
		return nil
	}
	tags := choices(spec.Kids[0])
	if slices.ContainsFunc(tags, func(tag *ast.Node) bool { return tag.Op != ast.SpecLeaf }) {
		return nil
	}
	return tags
}

// tagsOf returns the constant types that a case may start with, or nil if it may start with anything else.
func (f *finder) tagsOf(spec *ast.Node, subject *types.Type) (tags []*types.Type) {
	for _, tag := range writtenTags(spec) {
		tags = append(tags, f.ConstantAtom(tag.Name, tag.Value))
	}
	if tags != nil || subject == nil {
		return tags
	}
	for _, option := range f.Alternatives(f.Infer(subject, expand.SpecExample(spec))) {
		if option.Kind != types.Cell {
			return nil
		}
		for _, head := range f.Alternatives(option.Head) {
			if _, isConstant := head.Constant(); !isConstant {
				return nil
			}
			tags = append(tags, head)
		}
	}
	return tags
}

func (f *finder) hiddenCases(u union, subject *types.Type) (hidden []hiddenCase) {
	firstWith := map[string]*ast.Node{}
	for _, spec := range u.node.Kids {
		var earlier *ast.Node
		var repeated []string
		tags := f.tagsOf(spec, subject)
		for _, tag := range tags {
			value, _ := tag.Constant()
			key := value.Text()
			if first := firstWith[key]; first != nil && first != spec {
				earlier = first
				repeated = append(repeated, show.Atom(tag, f.Dialect.Kelvin))
			} else {
				firstWith[key] = spec
			}
		}
		// To put one case before a named union that has its tag is the way to override it.
		if earlier != nil && len(repeated) == len(tags) && !isToldApartLater(earlier, spec) {
			slices.Sort(repeated)
			hidden = append(hidden, hiddenCase{spec, earlier, strings.Join(slices.Compact(repeated), ", ")})
		}
	}
	return hidden
}

// isToldApartLater holds for cases such as [%file %read @] and [%file %write @]. Their mold cannot tell them apart,
// but ?= can, and such unions are written for that.
func isToldApartLater(earlier, later *ast.Node) bool {
	innerTags := func(spec *ast.Node) (tags []string) {
		ast.Inspect(spec, func(n *ast.Node) bool {
			if text, ok := term(n); ok && !slices.Contains(writtenTags(spec), n) {
				tags = append(tags, text)
			}
			return true
		})
		return tags
	}
	tags := innerTags(later)
	return tags != nil && !slices.Equal(tags, innerTags(earlier))
}

func (f *finder) checkUnions(arm placedArm) {
	if len(arm.unions) == 0 {
		return
	}
	if arm.hidden == nil {
		var hidden []hiddenCase
		for _, u := range arm.unions {
			hidden = append(hidden, f.hiddenCases(u, arm.observed[u.host].subject)...)
		}
		arm.hidden = &hidden
	}
	for _, h := range *arm.hidden {
		w := f.warn(arm, h.node, codes.DuplicateTag,
			"an earlier case has the tag %s too, so a noun that is molded, as when it comes from another ship, never gets to this one", h.tags)
		w.Help = "give each case its own tag, or put a $% of its own after the shared one"
		w.Related = f.related(arm, h.earlier, "this case takes it")
	}
}
