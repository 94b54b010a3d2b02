// Package format mends the indentation of Hoon, and says where the next line of half-typed code goes.
//
// It changes only the white space at the start and the end of lines. Tall Hoon is a stream of words between gaps, and
// each rune takes a known number of children, so a stack of open runes says what each line is a child of. That works
// as well on the first half of an arm as on a whole file. The parser says which arms to leave alone, and checks the
// result.
package format

import (
	"errors"
	"sort"

	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// ErrUnsafe means that nothing is changed, because the result would not have read as the text does.
var ErrUnsafe = errors.New("formatting would change what this file means, so it is left as it is")

// Result is what formatting would do to a text.
type Result struct {
	// Edits are in order.
	Edits []Edit
	// Skipped holds the syntax errors. The arms that have them are left alone.
	Skipped []ast.Error
}

// mostAttempts bounds how often a text is laid out again, each time without the arms that the last layout changed.
const mostAttempts = 4

// Lines formats the lines that a range of bytes touches. The others stay, and those in the range are placed by them.
func Lines(text string, start, end int) (Result, error) {
	tree, options := parse(text)
	result := Result{Skipped: tree.Errors()}
	isLeftAlone := map[*ast.Arm]bool{}
	for range mostAttempts {
		l := newLayout(text, settledTokens(tree, isLeftAlone))
		l.pinOutside(start, end)
		if isLeftAlone[tree.Root] || !isSound(text, tree.Root, 0) {
			l.pinOutsideArms(tree.Root)
		}
		l.run()
		edits := l.edits()
		if len(edits) == 0 {
			return result, nil
		}
		changed := changedArms(tree.Root, parser.ParseFile("", Apply(text, edits), options).Root)
		if len(changed) == 0 {
			result.Edits = edits
			return result, nil
		}
		for _, arm := range changed {
			isLeftAlone[arm] = true
		}
	}
	return result, ErrUnsafe
}

// lineAt returns the index of the line that holds an offset.
func (l *layout) lineAt(offset int) int {
	return sort.Search(len(l.lines)-1, func(n int) bool { return l.lines[n].end >= offset })
}

// pinOutside pins the lines that a range does not touch. A selection that ends at the start of a line leaves it out.
func (l *layout) pinOutside(start, end int) {
	last := l.lineAt(end)
	if end > start && end < len(l.text) {
		last = l.lineAt(end - 1)
	}
	l.pin(0, l.lineAt(start)-1)
	l.pin(last+1, len(l.lines)-1)
}

// pinOutsideArms pins the code that is in no arm, and the first line of each outermost arm.
func (l *layout) pinOutsideArms(root *ast.Arm) {
	from := 0
	for _, member := range root.Nested {
		l.pin(from, l.lineAt(int(member.Offset)))
		from = l.lineAt(int(member.Offset+member.Arm.Length)) + 1
	}
	l.pin(from, len(l.lines)-1)
}
