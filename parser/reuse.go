package parser

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// survivor is an old arm whose text and lookahead an edit left alone, with its start in the new text.
type survivor struct {
	start int
	arm   *ast.Arm
}

// survivorsOf lists, in order, the arms of old that lie wholly in the prefix or the suffix that it shares with text.
func survivorsOf(old *ast.File, text string) (survivors []survivor) {
	prefix := commonPrefix(old.Text, text)
	suffix := commonSuffix(old.Text[prefix:], text[prefix:])
	if prefix == len(text) && prefix == len(old.Text) {
		prefix, suffix = 0, prefix
	}
	old.Arms(func(arm *ast.Arm, start int32) {
		switch {
		case arm == old.Root:
		case int(start+arm.Reading.Lookahead) <= prefix:
			survivors = append(survivors, survivor{int(start), arm})
		case int(start) >= len(old.Text)-suffix:
			survivors = append(survivors, survivor{int(start) + len(text) - len(old.Text), arm})
		}
	})
	return survivors
}

// survivor returns the old arm that reading at key would yield again, if there is one.
func (p *parser) survivor(key armKey) *ast.Arm {
	i, found := slices.BinarySearchFunc(p.survivors, key.start, func(s survivor, start int) int {
		return cmp.Compare(s.start, start)
	})
	if !found || key.end != len(p.text) {
		return nil
	}
	arm := p.survivors[i].arm
	if r := arm.Reading; arm.Path != key.path || r.Traced != key.traced || r.Ragged && r.Fenced != key.fenced ||
		int(r.Column) != p.column(key.start) || p.depth+int(r.Height) >= maxDepth {
		return nil
	}
	return arm
}

// compareChunk is how many bytes are compared at once, which Go does many times faster than one by one.
const compareChunk = 256

func commonPrefix(a, b string) (n int) {
	most := min(len(a), len(b))
	for n+compareChunk <= most && a[n:n+compareChunk] == b[n:n+compareChunk] {
		n += compareChunk
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) int {
	most := min(len(a), len(b))
	a, b = a[len(a)-most:], b[len(b)-most:]
	i := most
	for i >= compareChunk && a[i-compareChunk:i] == b[i-compareChunk:i] {
		i -= compareChunk
	}
	for i > 0 && a[i-1] == b[i-1] {
		i--
	}
	return most - i
}
