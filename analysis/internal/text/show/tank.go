package show

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Tank prints formatted text on one line.
func Tank(tank noun.Noun) string { return TankText(tank).String() }

// TankText prints formatted text. Anything that is no tank prints as a note that says so.
func TankText(tank noun.Noun) Text {
	s := &sheet{limit: MaxPrinted}
	s.tank(tank, 0)
	return s.finish()
}

func (s *sheet) tank(tank noun.Noun, depth int) {
	tag, rest, isCell := tank.Split()
	switch {
	case s.isFull():
	case !isCell:
		s.word(tank.Text())
	case tag == noun.Cord("leaf"):
		s.word(tapeText(rest))
	case depth < maxValueDepth && (tag == noun.Cord("rose") || tag == noun.Cord("palm")):
		s.tanks(rest, tag == noun.Cord("palm"), depth)
	default:
		s.word("(not a tank)")
	}
}

// tanks writes a rose, whose tapes are [between open close], or a palm, which has one more to open on one line.
func (s *sheet) tanks(body noun.Noun, isPalm bool, depth int) {
	tapes, items, _ := body.Split()
	between, tapes, _ := tapes.Split()
	opener, closer, _ := tapes.Split()
	style := style{opener: tapeText(opener), isStepped: isPalm}
	start := s.mark()
	s.text(style.opener)
	if isPalm {
		opener, closer, _ = closer.Split()
		s.text(tapeText(opener))
	}
	for ; items.IsCell() && !s.isFull(); items = items.Tail() {
		s.tank(items.Head(), depth+1)
		if items.Tail().IsCell() {
			s.text(tapeText(between))
		}
	}
	style.closer = tapeText(closer)
	s.text(style.closer)
	s.group(start, style)
}

func tapeText(tape noun.Noun) string {
	var out strings.Builder
	for ; tape.IsCell() && out.Len() <= MaxPrinted; tape = tape.Tail() {
		if tape.Head().IsAtom() {
			out.WriteString(tape.Head().Text())
		}
	}
	return out.String()
}

// rose returns a tank of items with spaces between them.
func rose(opener, closer string, items ...noun.Noun) noun.Noun {
	tapes := noun.Tuple(noun.Tape(" "), noun.Tape(opener), noun.Tape(closer))
	return noun.Tuple(noun.Cord("rose"), tapes, noun.List(items...))
}

// palm returns a tank of an item with a label, such as a=5.
func palm(label, between string, item noun.Noun) noun.Noun {
	none := noun.Tape("")
	return noun.Tuple(noun.Cord("palm"), noun.Tuple(noun.Tape(between), none, none, none), noun.List(noun.Cord(label), item))
}
