package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var (
	inList = wrapper{"~[%s]", []string{":_  ~"}}
	inUnit = wrapper{"`%s", []string{":-  ~"}}
)

func tagging(tag string) wrapper { return wrapper{tag[1:] + "+%s", []string{":-  " + tag}} }

// lacksWrapper reports whether a suspect would fit as it is, if it were put in a unit, a list or a tagged pair.
func (e *explainer) lacksWrapper(s suspect) bool {
	return len(wrapSearch{explainer: e, have: s.have}.ways(s.need, 0)) > 0
}

// wrapSearch looks for the ways to put a value inside what is needed.
//
//	a cage, for a (unit (unit cage))     ``x
//	a tape, for a json                   s+(crip x), if it may convert
type wrapSearch struct {
	*explainer
	have *types.Type
	// subject is set if the value may be converted on the way.
	subject *types.Type
}

func (w wrapSearch) ways(need *types.Type, depth int) []conversion {
	if show.IsNull(w.Bare(w.have)) {
		return nil
	}
	switch c := w.container(need); c.Kind {
	case show.List:
		// One container for another wants converting, even if it could be made into an element.
		isContainer := w.container(w.have).Kind != show.NoContainer && !w.isTape(w.have)
		if w.isTape(need) || isContainer && !w.Nests(c.Item, w.have) {
			return nil
		}
		return w.within("make it a list of one", inList, c.Item, depth)
	case show.Unit:
		return w.within("make it a unit", inUnit, c.Item, depth)
	case show.Tree:
		return nil
	}
	if pair := w.Bare(need); pair.Kind == types.Cell && depth == 0 {
		if head := w.container(pair.Head); head.Kind != show.NoContainer && !head.IsOccupied && w.Nests(pair.Tail, w.have) {
			return w.within("put ~ before it", inUnit, pair.Tail, depth)
		}
	}
	return w.tagged(need)
}

// within gives the way to use a wrapper whose inside must be of some type, if there is one.
func (w wrapSearch) within(why string, outer wrapper, inner *types.Type, depth int) []conversion {
	const deepest = 2
	switch {
	case w.Bare(inner) == types.NounType:
		return nil
	case w.Nests(inner, w.have):
		return []conversion{{why: why, wrapper: outer}}
	}
	inside := w.converted(inner)
	if len(inside) == 0 && depth < deepest {
		inside = w.ways(inner, depth+1)
	}
	if len(inside) == 0 {
		return nil
	}
	return []conversion{{why: why, wrapper: outer.around(inside[0].wrapper)}}
}

func (w wrapSearch) converted(need *types.Type) []conversion {
	if w.subject == nil {
		return nil
	}
	return w.directWays(w.subject, need, w.have)
}

// tagged gives the tags that make a case of a union of the value, unless there are too many to choose from.
func (w wrapSearch) tagged(need *types.Type) []conversion {
	const most = 2
	cases := w.taggedCases(need)
	var ways []conversion
	for _, option := range cases {
		if w.Bare(option.Tail) == types.NounType || !w.Nests(option.Tail, w.have) {
			continue
		}
		way := conversion{why: "give it its tag", wrapper: tagging(w.typeText(w.Bare(option.Head)))}
		if w.isSameType(option.Tail, w.have) {
			return []conversion{way}
		}
		ways = append(ways, way)
	}
	if len(ways) > most {
		return nil
	}
	for _, option := range cases {
		if len(ways) > 0 || !w.isText(option.Tail) {
			continue
		}
		if inside := w.converted(option.Tail); len(inside) > 0 {
			outer := tagging(w.typeText(w.Bare(option.Head)))
			ways = append(ways, conversion{why: "make it text, with its tag", wrapper: outer.around(inside[0].wrapper)})
		}
	}
	return ways
}

// taggedCases returns the cases of a small union that start with a term, with those of the plainest auras first.
func (e *explainer) taggedCases(union *types.Type) []*types.Type {
	const most = 16
	options := e.Alternatives(union)
	if len(options) < 2 || len(options) > most {
		return nil
	}
	cases := slices.DeleteFunc(options, func(option *types.Type) bool {
		return option.Kind != types.Cell || !e.isTag(option.Head) || e.Bare(option.Head).Name != "tas"
	})
	slices.SortFunc(cases, func(a, b *types.Type) int {
		return cmp.Or(len(e.Bare(a.Tail).Name)-len(e.Bare(b.Tail).Name), strings.Compare(e.typeText(a.Head), e.typeText(b.Head)))
	})
	return cases
}

// wrapper is code to put around an expression.
type wrapper struct {
	// wide has one %s, for the expression. Any other % is doubled.
	wide string
	// tall lists the lines that do the same before a tall expression.
	tall []string
}

func calling(gate string) wrapper {
	return wrapper{"(" + escaped(gate) + " %s)", []string{"%-  " + gate}}
}

func casting(spec string) wrapper {
	return wrapper{"`" + escaped(spec) + "`%s", []string{"^-  " + spec}}
}

func (w wrapper) around(inner wrapper) wrapper {
	const hole = "\x00"
	wide := strings.Replace(escaped(w.on(hole)), hole, inner.wide, 1)
	return wrapper{wide, slices.Concat(w.tall, inner.tall)}
}

func (w wrapper) on(code string) string { return fmt.Sprintf(w.wide, code) }

func escaped(code string) string { return strings.ReplaceAll(code, "%", "%%") }

// wrapping advises putting a wrapper around a written expression.
func (e *explainer) wrapping(why string, w wrapper, n *ast.Node) Advice {
	text, span := e.textOf(n), e.spanOf(n)
	if isTall := n.Form == ast.Tall || strings.Contains(text, "\n"); isTall && len(w.tall) > 0 {
		shown := backticked(strings.Join(w.tall, "  "))
		lines := strings.Join(w.tall, e.margin(n)) + e.margin(n)
		return Advice{
			Help:  why + ": put " + shown + " before it",
			Title: "Put " + shown + " before it",
			Edits: []Edit{insertAt(span.Start, lines)},
		}
	}
	shown := text
	if len(text) > quoteWidth {
		shown = ellipsis
	}
	advice := rewrite(why+": ", span, w.on(shown))
	advice.Edits[0].Text = w.on(text)
	return advice
}
