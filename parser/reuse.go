package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// survivor is an old arm whose text and lookahead an edit left alone, with its start in the new text.
type survivor struct {
	start int
	arm   *ast.Arm
}

// survivorsOf lists, in order, the arms of old that lie wholly before, after or between the places where text differs.
func survivorsOf(old *ast.File, text string) (survivors []survivor) {
	prefix := commonPrefix(old.Text, text)
	suffix := commonSuffix(old.Text[prefix:], text[prefix:])
	if prefix == len(text) && prefix == len(old.Text) {
		prefix, suffix = 0, prefix
	}
	between := follower{text: text[:len(text)-suffix], floor: prefix}
	old.Arms(func(arm *ast.Arm, start int32) {
		end := int(start + arm.Reading.Lookahead)
		switch {
		case arm == old.Root:
		case end <= prefix:
			survivors = append(survivors, survivor{int(start), arm})
		case int(start) >= len(old.Text)-suffix:
			survivors = append(survivors, survivor{int(start) + len(text) - len(old.Text), arm})
		case int(start) >= prefix && end <= len(old.Text)-suffix:
			if moved, ok := between.find(old.Text[start:end], int(start), int(arm.Length)); ok {
				survivors = append(survivors, survivor{moved, arm})
			}
		}
	})
	return survivors
}

// followReach is how far one of several edits may move the arms after it, and still leave them to be found.
const followReach = 2048

// follower finds old arms again between edits made at several places at once, as by a rename. It is asked in order
// of position and never goes back, so no arm can enter the new tree twice.
type follower struct {
	text string
	// The last arm found had moved by shift, and now ends at floor.
	shift, floor int
	// oldEnd is where that arm used to end.
	oldEnd int
}

// find returns the new start of the arm that was at start, given all the text that was read for it.
func (f *follower) find(read string, start, length int) (int, bool) {
	moved := start + f.shift
	isInPlace := moved <= len(f.text) && strings.HasPrefix(f.text[moved:], read)
	if start < f.oldEnd {
		return moved, isInPlace
	}
	if !isInPlace {
		to := min(len(f.text), moved+len(read)+followReach)
		from := min(to, max(f.floor, moved-followReach))
		offset := strings.Index(f.text[from:to], read)
		if offset < 0 {
			return 0, false
		}
		moved = from + offset
	}
	f.shift = moved - start
	f.floor = moved + length
	f.oldEnd = start + length
	return moved, true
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
