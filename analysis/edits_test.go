package analysis

import (
	"math/rand/v2"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// editKinds are the ways in which the property test changes a file of ledgerDesk.
var editKinds = []func(*rand.Rand, string) string{
	randomEdit, wrapInRune, wrapInRune, addArm, addArm, removeArm, renameArm, moveArm, replaceBody,
}

// armNames may hide a name of the kernel, of an import, of a face or of another arm, or none.
var armNames = []string{
	"fresh", "add", "list", "map", "entry", "book", "size", "last", "unit-size", "bounds", "low", "sums", "id", "a", "tools", "ruth", "cain",
}

var deskFillers = fillers{
	"H": {"1", "'a'", "~", "&", "book", "unit-size", "low", "?=(^ u)", "add", "."},
	"S": {"@ud", "@t", "entry", "*", "(list @)"},
	"W": {"book", "u", "a", "id", "$"},
	"N": {"a", "size", "book"},
}

type placedArm struct {
	*ast.Arm
	start, end int
}

func armsOf(text string) (arms []placedArm) {
	parser.ParseFile("file", text, parser.Options{Kelvin: 135}).Arms(func(arm *ast.Arm, start int32) {
		if arm.Path != "" {
			arms = append(arms, placedArm{arm, int(start), int(start + arm.Length)})
		}
	})
	return arms
}

// atRandomArm applies an edit to some arm, if the text still has one.
func atRandomArm(random *rand.Rand, text string, edit func(placedArm) string) string {
	arms := armsOf(text)
	if len(arms) == 0 {
		return text
	}
	return edit(pick(random, arms))
}

// before returns text with a new arm on a line of its own, above another.
func (arm placedArm) before(text, newArm string) string {
	return text[:arm.start] + newArm + "\n" + strings.Repeat(" ", int(arm.Reading.Column)) + text[arm.start:]
}

func randomBody(random *rand.Rand, isMold bool) string {
	if isMold {
		return deskFillers.fill(random, pick(random, []string{"S", "[N=S N=S]", "(unit S)"}))
	}
	return deskFillers.fill(random, pick(random, []string{"H", "[H H]", "|=(a=S H)", "|*(a=* H)", pick(random, runeForms)}))
}

func addArm(random *rand.Rand, text string) string {
	marker := pick(random, []string{"++", "+$"})
	heading := marker + "  " + pick(random, armNames) + "  "
	return atRandomArm(random, text, func(arm placedArm) string {
		return arm.before(text, heading+randomBody(random, marker == "+$"))
	})
}

func removeArm(random *rand.Rand, text string) string {
	return atRandomArm(random, text, func(arm placedArm) string { return text[:arm.start] + text[arm.end:] })
}

func renameArm(random *rand.Rand, text string) string {
	return atRandomArm(random, text, func(arm placedArm) string {
		return text[:arm.start+int(arm.NameSpan.Start)] + pick(random, armNames) + text[arm.start+int(arm.NameSpan.End):]
	})
}

func replaceBody(random *rand.Rand, text string) string {
	return atRandomArm(random, text, func(arm placedArm) string {
		return text[:arm.start+int(arm.NameSpan.End)] + "  " + randomBody(random, arm.IsMold) + text[arm.end:]
	})
}

// moveArm reorders a core, or takes an arm to another.
func moveArm(random *rand.Rand, text string) string {
	return atRandomArm(random, text, func(moved placedArm) string {
		rest := text[:moved.start] + text[moved.end:]
		return atRandomArm(random, rest, func(arm placedArm) string { return arm.before(rest, text[moved.start:moved.end]) })
	})
}

// wrapInRune puts some wide expression inside any rune.
func wrapInRune(random *rand.Rand, text string) string {
	return atRandomArm(random, text, func(arm placedArm) string {
		var spans []ast.Span
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			if n.Op.IsExpression() && (n.Form == ast.Wide || n.Form == ast.Irregular) {
				spans = append(spans, n.Span.Shift(int32(arm.start)))
			}
			return true
		})
		if len(spans) == 0 {
			return text
		}
		span := pick(random, spans)
		return text[:span.Start] + deskFillers.around(random, pick(random, runeForms), text[span.Start:span.End]) + text[span.End:]
	})
}
