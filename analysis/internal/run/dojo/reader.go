package dojo

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// reader is the state of reading one input, which ends in a newline. A method that finds nothing reports false and
// may leave pos anywhere, unless it is called through attempt.
type reader struct {
	text    string
	pos     int
	options parser.Options
	// far is the furthest offset that any reading got to.
	far int
	// hoonStart is where the expression starts that got furthest, which is to hoonFar.
	hoonStart, hoonFar int
	depth              int
	isTooDeep          bool
	// values remembers what was read at each offset, or else brackets within arguments would take exponential time.
	values map[int]reading
}

type reading struct {
	source source
	end    int
}

func (r *reader) attempt(read func() bool) bool {
	start := r.pos
	ok := read()
	r.far = max(r.far, r.pos)
	if !ok {
		r.pos = start
	}
	return ok
}

func (r *reader) eat(text string) bool {
	ok := strings.HasPrefix(r.text[r.pos:], text)
	if ok {
		r.pos += len(text)
	}
	return ok
}

// run reads any number of bytes from a set, and reports whether there was one.
func (r *reader) run(set string) bool {
	start := r.pos
	r.pos = len(r.text) - len(strings.TrimLeft(r.text[start:], set))
	return r.pos > start
}

func (r *reader) spaces() bool { return r.run(" ") }

// blanks reads any spaces, newlines and comments.
func (r *reader) blanks() {
	for r.run(" \n"); strings.HasPrefix(r.text[r.pos:], "::"); r.run(" \n") {
		r.pos += strings.IndexByte(r.text[r.pos:], '\n')
	}
}

// ends reports whether nothing but blanks is left.
func (r *reader) ends() bool {
	r.blanks()
	return r.pos == len(r.text)
}

func (r *reader) name(name *string) bool {
	start := r.pos
	if r.pos == len(r.text) || r.text[r.pos] < 'a' || r.text[r.pos] > 'z' {
		return false
	}
	for literal.IsNameByte(r.text[r.pos]) {
		r.pos++
	}
	*name = r.text[start:r.pos]
	return true
}

// names reads one or more, parted by slashes.
func (r *reader) names(names *[]string) bool {
	var name string
	for ok := r.name(&name); ok; ok = r.attempt(func() bool { return r.eat("/") && r.name(&name) }) {
		*names = append(*names, name)
	}
	return len(*names) > 0
}

func (r *reader) ship(ship *string) bool {
	scanner := literal.Scanner{Text: r.text, Pos: r.pos}
	coin, ok := scanner.Coin()
	if !ok || coin.Aura != "p" {
		return false
	}
	*ship = r.text[r.pos:scanner.Pos]
	r.pos = scanner.Pos
	return true
}

func (r *reader) hoon(code *expression) bool {
	end, reached := parser.Extent(r.text, r.pos, r.options)
	r.far = max(r.far, reached)
	if reached > r.hoonFar {
		r.hoonStart, r.hoonFar = r.pos, reached
	}
	if end < 0 {
		return false
	}
	*code = expression(r.inColumn(r.pos, end))
	r.pos = end
	return true
}

// inColumn returns some of the text, still in its column if it has several lines: a block string is read by that.
func (r *reader) inColumn(start, end int) string {
	column := start - strings.LastIndexByte(r.text[:start], '\n') - 1
	code := r.text[start:end]
	if column == 0 || !strings.Contains(code, "\n") {
		return code
	}
	return "\n" + strings.Repeat(" ", column) + code + "\n"
}
