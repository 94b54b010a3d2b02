package show

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Tank prints formatted text on one line (+ram:re). Anything that is no tank prints as a note that says so.
func Tank(tank noun.Noun) string {
	var out strings.Builder
	writeTank(&out, tank, 0)
	if out.Len() > MaxPrinted {
		return strings.ToValidUTF8(out.String()[:MaxPrinted], "") + Truncated
	}
	return out.String()
}

func writeTank(out *strings.Builder, tank noun.Noun, depth int) {
	tag, rest, isCell := tank.Split()
	style, items, _ := rest.Split()
	switch {
	case out.Len() > MaxPrinted:
	case !isCell:
		out.WriteString(tank.Text())
	case tag == noun.Cord("leaf"):
		writeTape(out, rest)
	case depth < maxValueDepth && (tag == noun.Cord("rose") || tag == noun.Cord("palm")):
		// A rose's style is [between open close]; a palm's has two opening tapes.
		between, style, _ := style.Split()
		open, end, _ := style.Split()
		writeTape(out, open)
		if tag == noun.Cord("palm") {
			open, end, _ = end.Split()
			writeTape(out, open)
		}
		for ; items.IsCell() && out.Len() <= MaxPrinted; items = items.Tail() {
			writeTank(out, items.Head(), depth+1)
			if items.Tail().IsCell() {
				writeTape(out, between)
			}
		}
		writeTape(out, end)
	default:
		out.WriteString("(not a tank)")
	}
}

func writeTape(out *strings.Builder, tape noun.Noun) {
	for ; tape.IsCell() && out.Len() <= MaxPrinted; tape = tape.Tail() {
		if tape.Head().IsAtom() {
			out.WriteString(tape.Head().Text())
		}
	}
}
