package assist

import (
	"context"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Kind is the sort of thing that an item is.
type Kind uint8

const (
	Face Kind = iota
	Arm
	Gate
	Mold
	Core
	Tag
	Rune
	Aura
	File
)

// Item is one thing that could be typed.
type Item struct {
	Label string
	Kind  Kind
	// Detail is one line of plain text, and Markdown says more.
	Detail, Markdown string
	// Origin names the door that an arm is offered with.
	Origin string
	// Filter, Text and Snippet are each empty where the label serves.
	Filter, Text, Snippet string
	// IsDeferred marks a name whose Detail and Markdown are left for Describe.
	IsDeferred bool
	// IsIndented marks a text of several lines whose later ones already have all their indentation.
	IsIndented bool
}

// Completion lists items, the likeliest first.
type Completion struct {
	// Span is the text that an item replaces.
	Span  ast.Span
	Items []Item
	// IsPartial says that a longer prefix may bring more items, or more of their details.
	IsPartial bool
}

// completer holds one request.
type completer struct {
	Completion
	ctx  context.Context
	plan *ford.Plan
	view *project.View
	text string
	// start is where the word at the cursor starts, and prefix is the part of it before the cursor.
	start  int
	prefix string
	// leading is the limbs of the same wing that come before the word, such as `src.`.
	leading string
	used    *usage
	// isWide says that the cursor is inside brackets.
	isWide bool
}

// Complete lists what could be typed at an offset. If isUnasked, the editor asks only because of the character just
// typed, and gets nothing where that character is likely to end an expression.
func Complete(ctx context.Context, plan *ford.Plan, view *project.View, offset int, isUnasked bool) Completion {
	text := plan.Root.Source.Text
	c := &completer{ctx: ctx, plan: plan, view: view, text: text, start: offset}
	for c.start > 0 && (literal.IsNameByte(text[c.start-1]) || 'A' <= text[c.start-1] && text[c.start-1] <= 'Z') {
		c.start--
	}
	for c.start < offset && text[c.start] == '-' {
		c.start++
	}
	c.prefix, c.Span = text[c.start:offset], ast.Span{Start: int32(c.start), End: int32(offset)}
	line := scanTo(text, offset)
	c.isWide = len(line.open) > 0
	if line.pos < offset || line.isQuoted() || c.imports() {
		return c.Completion
	}

	c.leading = leadingLimbs(text[:c.start])
	c.used = usageOf(text, c.leading+c.prefix, c.start)
	// A hyphen opens the list as the glyph of a rune. Within a name it is just one more letter.
	c.dispatch(isUnasked && c.prefix == "")
	return c.Completion
}

// dispatch chooses what to offer by the glyphs before the word.
func (c *completer) dispatch(isUnasked bool) {
	before := c.text[:c.start]
	glyphs := before[len(strings.TrimRight(before, runeGlyphs)):]
	isOwnWord := glyphs != "" && c.prefix == "" && c.isAtWordStart(c.start-len(glyphs)) && !c.isBeforeName()
	switch {
	case c.isInText():
	case isOwnWord && isUnasked && len(glyphs) > 1:
		// A whole rune has been typed. A list that stayed open would take the Enter that follows.
	case c.missingArms(isUnasked):
	case strings.HasSuffix(before, "@") && !(isOwnWord && len(glyphs) == 2 && c.runesByGlyph(glyphs)):
		c.auras()
	case len(c.Items) > 0:
	case strings.HasSuffix(before, "%") && (!isOwnWord || len(glyphs) == 1):
		c.Span.Start--
		c.IsPartial = c.prefix == ""
		if !c.terms(c.browse()) && isOwnWord && (!isUnasked || c.startsLine(glyphs)) {
			c.Span.Start++
			c.runesByGlyph(glyphs)
		}
	case isOwnWord && isUnasked:
		if c.startsLine(glyphs) && strings.Contains(leadingGlyphs, glyphs) {
			c.runesByGlyph(glyphs)
		}
	case isOwnWord && !c.leadsName(glyphs) && c.runesByGlyph(glyphs):
	case isUnasked && !continuesWing(before) && !strings.HasSuffix(before, "~("):
	case c.prefix == "" || isLower(c.prefix[0]):
		c.names(c.browse())
	}
}

// leadingGlyphs open the list of runes at the start of a line. Others, such as ~ and -, are often a whole expression.
const leadingGlyphs = ":|?=^$;"

// Triggers lists the characters after which an editor should ask. Those that open no list close one that is open.
func Triggers() []string { return strings.Split(runeGlyphs+"(", "") }

const runeGlyphs = `|$%:.^~;=?!_@*-+<>&/,#`

func (c *completer) isAtWordStart(offset int) bool {
	return offset == 0 || strings.IndexByte(" \n([", c.text[offset-1]) >= 0
}

// leadsName reports whether a glyph is likelier to come before a name, as in =name or ^name, than to start a rune.
func (c *completer) leadsName(glyphs string) bool {
	if c.isWide || glyphs != "=" {
		return c.isWide && len(glyphs) == 1 && strings.Contains("=^*_!", glyphs)
	}
	_, spot := c.browse()
	return spot.Binder != nil && !slices.ContainsFunc(spot.Path, func(n *ast.Node) bool { return n.Op == ast.KetTar && n.Form == ast.Implied })
}

func (c *completer) isBeforeName() bool {
	return c.start < len(c.text) && isLower(c.text[c.start])
}

func (c *completer) startsLine(glyphs string) bool {
	return browse.StartsLine(c.text, int32(c.start-len(glyphs)))
}

// continuesWing reports whether a text ends in a name and a . or a :, so that another limb is due.
func continuesWing(text string) bool {
	rest := strings.TrimRight(text, ".:")
	word := rest[strings.LastIndexFunc(rest, func(r rune) bool { return r > 'z' || !literal.IsNameByte(byte(r)) })+1:]
	isLiteral := strings.HasSuffix(rest[:len(rest)-len(word)], "~")
	return len(text)-len(rest) == 1 && word != "" && !isLiteral && (word[0] >= 'a' || word == "-")
}

// isInText recognises a string of several lines, which the scan of one line cannot.
func (c *completer) isInText() bool {
	path, _ := browse.PathTo(c.plan.Root.Tree, int32(c.start))
	if len(path) == 0 {
		return false
	}
	n := path[len(path)-1]
	start, _ := c.plan.Root.Tree.Start(n.Owner)
	span := n.Span.Shift(start)
	isString := n.Op == ast.Text || n.Op == ast.Knit || n.Op == ast.Sand && strings.HasPrefix(c.text[span.Start:], "'")
	return isString && int(span.Start) < c.start && c.start < int(span.End) && c.text[c.start-1] != '{'
}

// browse returns a draft in which a name stands at the cursor, and what lies there.
func (c *completer) browse() (*browse.File, *browse.Spot) {
	offset, inserted := c.start+len(c.prefix), ""
	if c.prefix == "" && !c.isBeforeName() {
		inserted = placeholder
	}
	f := draft(c.ctx, c.plan, offset, inserted)
	// A door's aliases are checked only as part of its arms, and they are typed before it has any.
	if path, _ := browse.PathTo(f.Tree, int32(c.start+1)); slices.ContainsFunc(path, hasOnlyAliases) {
		text := f.Source.Text
		end := browse.LineEnd(text, int32(offset))
		f = browse.Open(c.ctx, c.plan.WithText(text[:end]+"  "+draftArm+text[end:]))
	}
	return f, f.At(int32(c.start + 1))
}

func hasOnlyAliases(n *ast.Node) bool {
	return n.Op == ast.BarCab && len(n.Kids) > 1 && n.Core != nil && len(n.Core.Arms) == 0
}

// matches reports whether a name has the prefix's characters in order. Editors then filter more finely.
func (c *completer) matches(name string) bool {
	for _, wanted := range []byte(c.prefix) {
		i := strings.IndexByte(name, wanted)
		if i < 0 {
			return false
		}
		name = name[i+1:]
	}
	return true
}
