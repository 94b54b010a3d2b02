package eval

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Running code holds types as nouns, in vases. Going back from such a noun to a type is reading for the kinds that
// hold no code. The others are known by sight, as parts of the types that were handed to running code.

// Vase returns a value as running code sees it.
func (e *Evaluator) Vase(value Value) noun.Noun {
	if value.foreignType.IsCell() {
		return noun.Cons(value.foreignType, value.Noun)
	}
	quoted := noun.Cord("noun")
	e.inspect(func(s *types.Solver) { quoted = e.session.TypeNoun(s, value.Type) })
	return noun.Cons(quoted, value.Noun)
}

// FromVase returns the value in a vase.
func (e *Evaluator) FromVase(vase noun.Noun) Value {
	quoted, content, _ := vase.Split()
	e.indexQuoted()
	var t *types.Type
	e.inspect(func(s *types.Solver) { t = e.readType(s, quoted) })
	if t == nil {
		return Value{Type: types.NounType, Noun: content, foreignType: quoted}
	}
	return Value{Type: t, Noun: content}
}

// Fits reports whether a value's type nests in one that running code gives.
func (e *Evaluator) Fits(quoted noun.Noun, value Value) bool {
	need := e.FromVase(noun.Cons(quoted, noun.Uint(0)))
	if need.foreignType.IsAtom() && value.foreignType.IsAtom() {
		return e.Nests(need.Type, value.Type)
	}
	nests, failure := e.Slam("levi", noun.Cons(quoted, e.Vase(value).Head()))
	return failure == nil && nests.IsZero()
}

func (e *Evaluator) indexQuoted() {
	h := e.session.host
	h.mu.Lock()
	fresh := h.quoted[e.indexed:]
	e.indexed = len(h.quoted)
	h.mu.Unlock()
	for _, quoted := range fresh {
		e.index(quoted)
	}
}

func (e *Evaluator) index(quoted quotedType) {
	if e.recognise(quoted.noun) != nil {
		return
	}
	mug := quoted.noun.Mug()
	e.meanings[mug] = append(e.meanings[mug], quoted)
	if e.session.library.IsBuiltin {
		return // its nouns are not made part by part
	}
	t := quoted.meaning
	parts := []*types.Type{t.Head, t.Tail}
	if t.Kind == types.Fork {
		parts = t.Members()
	}
	for _, part := range parts {
		if part != nil {
			e.index(quotedType{part, e.session.types.Noun(part)})
		}
	}
}

func (e *Evaluator) recognise(quoted noun.Noun) *types.Type {
	for _, known := range e.meanings[quoted.Mug()] {
		if noun.Equal(known.noun, quoted) {
			return known.meaning
		}
	}
	return nil
}

// readType returns the type that a noun stands for, or nil.
func (e *Evaluator) readType(s *types.Solver, quoted noun.Noun) *types.Type {
	if known := e.recognise(quoted); known != nil {
		return known
	}
	s.Enter()
	defer s.Leave()
	tag, rest, isCell := quoted.Split()
	if !isCell {
		return map[string]*types.Type{"noun": types.NounType, "void": types.VoidType}[quoted.Text()]
	}
	first, second, isPair := rest.Split()
	switch {
	case !isPair:
	case tag == noun.Cord("atom") && first.IsAtom() && second.IsAtom():
		return s.Atom(first.Text())
	case tag == noun.Cord("atom") && first.IsAtom() && second.Tail().IsAtom():
		return s.ConstantAtom(first.Text(), second.Tail())
	case tag == noun.Cord("cell"):
		head, tail := e.readType(s, first), e.readType(s, second)
		if head != nil && tail != nil {
			return s.Cell(head, tail)
		}
	case tag == noun.Cord("face") && first.IsAtom():
		if inner := e.readType(s, second); inner != nil {
			return s.Face(first.Text(), inner, nil)
		}
	}
	return nil
}
