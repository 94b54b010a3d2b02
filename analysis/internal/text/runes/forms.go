package runes

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// Form describes a piece of syntax that is no rune's irregular shape, or that is better explained on its own.
type Form struct {
	Name string
	// Summary is one sentence of Markdown.
	Summary string
	Shapes  []string
}

func form(name, summary string, shapes ...string) *Form { return &Form{name, summary, shapes} }

var (
	tapeForm = form("tape", "Text as a list of bytes; `{...}` inserts another tape.", `"text"`, `"text {tape}"`)
	tellForm = form("tape of a value", "Prints the values, by their types, to a tape.", "<value ...>")
	yellForm = form("tank of a value", "Prints the values, by their types, to a tank: text that can be laid out to any width.", ">value ...<")
	unitForm = form("unit", "Makes `[~ value]`: a unit that holds `value`.", "`value")
	tagForm  = form("tagged value", "Makes the cell of a constant and `value`.", "tag+value", "tag/value")
	pathForm = form("path", "A list of knots; `(...)` or `[...]` computes a segment, and `%` or `=` copies from the file's own path.",
		"/one/two", "/one/(gate argument)")
	typedPathForm = form("typed path", "A list whose segments keep their auras.", "#/name/42")
	auraCastForm  = form("aura cast", "Gives the atom `value` another aura by way of `@`, and leaves its bits as they are.", "`@aura`value")
	elementForm   = form("Sail tag", "Makes an XML node (a manx) with its attributes and children.",
		`;tag(key "value");`, ";tag: text", ";tag#id.class  children  ==")
	constantForm = form("constant", "An atom whose type admits that one value alone.", "%name", "%42", "%.y")
	atomForm     = form("atom", "A natural number, written in the notation of its aura.")
	tupleForm    = form("noun literal", "A whole noun, written as one knot.", "._1_2__")
	nullForm     = form("null", "The constant 0 with the aura `@n`: the empty list, and the unit that holds nothing.", "~")
	likeForm     = form("mold by name", "Describes the type that the named mold gives.", "name", "name:core")
	makeForm     = form("mold builder call", "Describes the type that `builder` makes of the given types.", "(builder spec ...)")
	loopForm     = form("recursion point", "Refers to an enclosing recursive structure by name.", "/name")

	baseForms = [...]*Form{
		ast.BaseNoun: form("any noun", "Describes every value, atom or cell.", "*"),
		ast.BaseCell: form("any cell", "Describes every pair of nouns.", "^"),
		ast.BaseFlag: form("flag", "Describes yes (`%.y` or `&`, which is 0) and no (`%.n` or `|`, which is 1).", "?"),
		ast.BaseNull: nullForm,
		ast.BaseVoid: form("void", "Describes no value at all.", "!!"),
		ast.BaseAtom: form("atom type", "Describes a natural number; the aura after `@` says how it is read and printed.", "@", "@aura"),
	}
	formsByOp = map[ast.Op]*Form{
		ast.Knit: tapeForm, ast.Tell: tellForm, ast.Yell: yellForm, ast.Xray: elementForm, ast.Element: elementForm,
		ast.Rock: constantForm, ast.Leaf: constantForm, ast.SpecLeaf: constantForm, ast.SkinLeaf: constantForm,
		ast.Sand: atomForm, ast.SpecLike: likeForm, ast.SpecMake: makeForm, ast.SpecLoop: loopForm,
	}
)

// FormOf returns the irregular form that n, written as text, is an instance of. It returns nil for a name, and
// for what the entry of a rune explains.
func FormOf(n *ast.Node, text string) *Form {
	if text == "" {
		return nil
	}
	switch first := text[0]; n.Op {
	case ast.Base, ast.Bust, ast.SpecBase, ast.SkinBase:
		return baseForms[n.Num]
	case ast.Cell:
		head := n.Kids[0]
		switch after := int(head.Span.End - n.Span.Start); {
		case head.Form == ast.Implied && first == '`':
			return unitForm
		case head.Span == n.Span:
			return tupleForm
		case 0 <= after && after < len(text) && (text[after] == '+' || text[after] == '/'):
			return tagForm
		}
	case ast.KetLus:
		if first == '`' && n.Kids[0].Form == ast.Implied {
			return auraCastForm
		}
	case ast.ColSig, ast.ColTar, ast.BucCol:
		switch {
		case n.Form != ast.Irregular || text[len(text)-1] == '~' && n.Op == ast.ColSig && first == '[':
		case first == '#':
			return typedPathForm
		case n.Op == ast.ColSig && (first == '/' || first == '%'):
			return pathForm
		case n.Op == ast.ColTar && first != '[':
			return tupleForm
		}
	}
	return formsByOp[n.Op]
}
