package format

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser"
)

type frameKind uint8

const (
	fileFrame frameKind = iota
	runeFrame
	// armFrame takes a name and a body, or for +| just a name.
	armFrame
	// aliasFrame takes the pairs after +*, up to the first arm.
	aliasFrame
	importFrame
	tagFrame
	// attributeFrame takes the value of a tag's tall attribute.
	attributeFrame
)

// frame is a tall form whose children are still being read.
type frame struct {
	kind   frameKind
	opener *token
	parser.Arity
	// column is the opener's. margins are the columns that its children may be laid out from, the likeliest first.
	column  column
	margins []column
	// count is how many children have started, since the == if isListClosed.
	count        int
	isListClosed bool

	// leading has the columns of the children before any list, and item that of the last item, key or arm.
	leading                   []column
	item                      column
	hasItem, isItemBesideRune bool
	// wasKeyAlone is whether the last key's value was on another line.
	wasKeyAlone bool
}

// role is what the next child is to its frame.
type role uint8

const (
	leadingChild role = iota
	listItem
	pairKey
	pairValue
	trailingChild
	member
)

func (f *frame) role() role {
	switch {
	case f.isListClosed:
		return trailingChild
	case f.count < f.Leading:
		return leadingChild
	case f.HasArms:
		return member
	case f.PerItem != 2:
		return listItem
	case (f.count-f.Leading)%2 == 0:
		return pairKey
	}
	return pairValue
}

// isFull reports whether the frame's last child has started.
func (f *frame) isFull() bool {
	if f.isListClosed {
		return f.count >= f.Trailing
	}
	return f.PerItem == 0 && !f.HasArms && f.count >= f.Leading
}

// awaitsLast reports whether the next child is the frame's last.
func (f *frame) awaitsLast() bool {
	return f.isListClosed || f.PerItem == 0 && !f.HasArms && f.count == f.Leading-1
}

func (f *frame) hasOpenList() bool {
	return f.PerItem > 0 && !f.isListClosed && (f.kind == runeFrame || f.kind == tagFrame)
}

// take records the frame's next child.
func (f *frame) take(t *token, at column) {
	switch f.role() {
	case leadingChild:
		if len(f.leading) < f.Leading {
			f.leading = append(f.leading, at)
		}
	case listItem, pairKey, member:
		if t.startsLine || !f.hasItem {
			f.item, f.hasItem = at, true
			f.isItemBesideRune = !t.startsLine
		}
	case pairValue:
		f.wasKeyAlone = t.startsLine
	}
	f.count++
}

// isAside reports whether a token stands among the frame's children without being one, as the >> after ~& does.
func (f *frame) isAside(t *token) bool {
	if f.kind != runeFrame {
		return false
	}
	isMark := f.count == 0 && f.Mark != 0 && strings.Trim(t.text, string(f.Mark)) == ""
	isHintName := f.count == 0 && (f.is("~>") || f.is("~<")) && strings.HasSuffix(t.text, ".") && strings.Count(t.text, ".") == 1
	return isMark || isHintName
}

func (f *frame) is(glyphs string) bool { return f.opener != nil && f.opener.text == glyphs }

// awaitsHooks reports whether a == would open the third child of ~%, rather than close a list.
func (f *frame) awaitsHooks() bool { return f.is("~%") && f.count == 2 }

func isMarker(t *token) bool {
	if t.kind != word || len(t.text) != 2 {
		return t.kind == brokenArm
	}
	return t.text == "--" || t.text[0] == '+' && strings.IndexByte("+$|*", t.text[1]) >= 0
}

func isCloser(t *token) bool { return t.kind == word && (t.text == "==" || t.text == "]") }

func isImport(t *token) bool {
	return t.kind == word && len(t.text) == 2 && t.text[0] == '/' && strings.IndexByte("?-+=~%$*#", t.text[1]) >= 0
}

// opened returns the frame that a child of parent starts, or nil if the child is complete in itself.
func opened(parent *frame, t *token) *frame {
	f := frame{kind: runeFrame, opener: t}
	arity, isRune := parser.ArityOf(t.text)
	switch {
	case t.kind != word, t.text == "%~" && parent.role() == pairKey:
		return nil
	case isRune:
		f.Arity = arity
	case t.text == "++" || t.text == "+$":
		f.kind, f.Leading = armFrame, 2
	case t.text == "+|":
		f.kind, f.Leading = armFrame, 1
	case t.text == "+*":
		f.kind, f.PerItem = aliasFrame, 2
	case t.text == "==":
		f.PerItem = 2
	case t.text == "[" || t.text == ";=":
		f.PerItem = 1
	case t.text == ";+" || t.text == ";*" || t.text == ";-" || t.text == ";%":
		f.Leading = 1
	case isImport(t) && parent.kind == fileFrame:
		f.kind, f.Leading = importFrame, importChildren[t.text[1]]
	case parent.kind == tagFrame && len(t.text) > 1 && t.text[0] == '=' && isLetter(t.text[1]):
		f.kind, f.Leading = attributeFrame, 1
	case isOpenTag(t.text):
		f.kind, f.PerItem = tagFrame, 1
	default:
		return nil
	}
	return new(f)
}

var importChildren = map[byte]int{'?': 1, '-': 1, '+': 1, '#': 1, '=': 2, '%': 2, '~': 3, '$': 3, '*': 3}

// isOpenTag reports whether a word is a Sail tag whose children follow, up to a ==.
func isOpenTag(text string) bool {
	if len(text) < 2 || text[0] != ';' || !isLetter(text[1]) || strings.HasSuffix(text, ";") {
		return false
	}
	depth := 0
	for l := (lexer{text: text}); l.pos < len(text); {
		switch text[l.pos] {
		case '"', '\'':
			l.quoted(0)
			continue
		case '(':
			depth++
		case ')':
			depth--
		case ':':
			if depth == 0 {
				return false
			}
		}
		l.pos++
	}
	return true
}
