package refer

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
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

// mostLooseTerms bounds the constants that a rename tries one by one, since each try checks files again.
const mostLooseTerms = 16

// looseTerm is a constant that is spelled like the target, where no type is expected that would say what it is.
type looseTerm struct {
	source *project.Source
	span   ast.Span
}

func (s *Search) looseTerms() (loose []looseTerm) {
	for _, file := range s.sheets {
		for _, m := range file.mentions {
			if m.term != nil && len(m.means) == 0 && !m.term.IsMark {
				loose = append(loose, looseTerm{file.Source, m.span})
			}
		}
	}
	return loose
}

// withNeededTerms adds to a rename that broke a type those loose terms that mend it, or returns nil. A constant may
// meet its union only far from where it is written, so the checker decides: one is renamed only if it has to be.
//
//	++  keys  ~[add+so]                       this add is needed,
//	++  read  ^-($-(json action) (of keys))   because of this cast
func (s *Search) withNeededTerms(changes changeSet, name string) changeSet {
	loose := s.looseTerms()
	if len(loose) == 0 || len(loose) > mostLooseTerms {
		return nil
	}
	tried := func(terms []looseTerm) changeSet {
		wider := changes.clone()
		for _, term := range terms {
			wider.add(s.realPath(term.source.Path), term.source, Edit{Span: term.span, Text: name})
		}
		if s.try(wider, name) != nil {
			return nil
		}
		return wider
	}
	for i := range loose {
		if wider := tried(loose[i : i+1]); wider != nil {
			return wider
		}
	}
	least := tried(loose)
	for i := len(loose) - 1; i >= 0 && least != nil; i-- {
		fewer := slices.Delete(slices.Clone(loose), i, i+1)
		if wider := tried(fewer); wider != nil {
			least, loose = wider, fewer
		}
	}
	return least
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
