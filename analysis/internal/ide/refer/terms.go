package refer

import (
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// readTerms lists the constants in a file that have a name, each with the tags that its type says it is.
func readTerms(f *browse.File, name string) *sheet {
	places := browse.Words(f.Source.Text, name)
	survey := f.Survey(f.Overlapping(places...))
	s := &sheet{File: f, isWhole: survey.IsWhole}
	for _, place := range places {
		path, _ := browse.PathTo(f.Tree, place.Start)
		if term := f.TermAt(survey, path); term != nil && term.Span == place {
			s.mentions = append(s.mentions, &mention{span: place, means: term.Tags, term: term})
		}
	}
	return s
}

// doubtTerms refuses a constant that may be a target though no type says so. Wherever else one is missed, the trial
// sees a type break; in a vase it would break only on the ship.
func (s *Search) doubtTerms(file *sheet) error {
	for _, m := range file.mentions {
		if m.term.IsInUntypedVase {
			return fmt.Errorf("the `%%%s` at %s may or may not be this one, because it goes into a vase with no cast; cast it first",
				s.Name, where(file.Source, m.span.Start))
		}
	}
	return nil
}

// refuseTwin refuses a name that another case of a target's union already has.
func (s *Search) refuseTwin(name string) error {
	for _, d := range s.targets {
		path, _ := browse.PathTo(d.Tree, d.Span.Start)
		i := len(path) - 1
		for i > 0 && isHeadedBy(path[i-1], path[i]) {
			i--
		}
		if i >= 0 && hasHead(path[i], name) {
			return fmt.Errorf("the union at %s already has `%%%s`", where(d.Source, d.Span.Start), name)
		}
	}
	return nil
}

// isHeadedBy reports whether a child's tag is also a tag of its parent.
func isHeadedBy(parent, child *ast.Node) bool {
	switch parent.Op {
	case ast.BucCen, ast.BucWut:
		return true
	case ast.BucTis:
		return child == parent.Last()
	}
	return parent.Op == ast.BucCol && parent.Kids[0] == child
}

func hasHead(spec *ast.Node, name string) bool {
	for _, kid := range spec.Kids {
		if isHeadedBy(spec, kid) && hasHead(kid, name) {
			return true
		}
	}
	return browse.IsTerm(spec) && spec.Value.Text() == name
}
