// Package assist helps with what is being typed: completion and signature help.
//
// Both finish the half-typed form in a draft of the file, and then ask the checker about the draft.
package assist

import (
	"context"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
)

// placeholder stands for a name that has not been typed yet.
const placeholder = "x"

// opener is a bracket or a quote that has not been closed.
type opener struct {
	at int
	// words counts the forms that have been started inside it, since the last comma.
	words int
}

// scanner follows the brackets and quotes of one line.
type scanner struct {
	text string
	pos  int
	open []opener
}

func scanTo(text string, offset int) *scanner {
	s := &scanner{text: text, pos: int(browse.LineStart(text, int32(offset)))}
	for s.pos < offset && !s.atComment() {
		if s.atGap() && s.pos+1 < offset {
			s.open = nil
		}
		s.step()
	}
	return s
}

func (s *scanner) innermost() byte {
	if len(s.open) == 0 {
		return 0
	}
	return s.text[s.open[len(s.open)-1].at]
}

func (s *scanner) isQuoted() bool    { return s.innermost() == '"' || s.innermost() == '\'' }
func (s *scanner) has(p string) bool { return strings.HasPrefix(s.text[min(s.pos, len(s.text)):], p) }
func (s *scanner) atComment() bool   { return !s.isQuoted() && s.has("::") }
func (s *scanner) atGap() bool       { return !s.isQuoted() && (s.has("  ") || s.has(" \n")) }

var closers = map[byte]byte{'(': ')', '[': ']', '{': '}', '"': '"', '\'': '\''}

func (s *scanner) step() {
	switch c, inner := s.text[s.pos], s.innermost(); {
	case s.isQuoted() && c == '\\':
		s.pos++
	case inner != 0 && c == closers[inner]:
		s.open = s.open[:len(s.open)-1]
	case s.isQuoted() && (c != '{' || inner == '\''):
	case closers[c] != 0:
		s.open = append(s.open, opener{s.pos, 1})
	case c == ',' && inner == '(' && s.has(", "):
		s.open[len(s.open)-1].words = 0
	case c == ' ' && inner != 0:
		s.open[len(s.open)-1].words++
	}
	s.pos++
}

// leastWords returns how many forms the bracket at an offset needs in order to parse.
func leastWords(text string, at int) int {
	before := text[:at]
	switch {
	case text[at] != '(' || at == 0:
	case strings.HasSuffix(before, "~"):
		return 3
	case strings.HasSuffix(before, "="), strings.HasSuffix(before, "$"), literal.IsNameByte(before[at-1]):
		return 2
	}
	return 1
}

// finish completes the brackets that are open at an offset of a line. Nothing before the offset moves.
func finish(text string, offset int) string {
	s := scanTo(text, offset)
	around := len(s.open)
	var finished strings.Builder
	done := 0
	insert := func(more string) {
		finished.WriteString(text[done:s.pos] + more)
		done = s.pos
	}
	fill := func() {
		inner := s.open[len(s.open)-1]
		insert(strings.Repeat(" "+placeholder, max(0, leastWords(text, inner.at)-inner.words)))
	}
	for around > 0 && s.pos < len(text) && text[s.pos] != '\n' && !s.atGap() && !s.atComment() {
		if len(s.open) == around && text[s.pos] == closers[s.innermost()] {
			fill()
			around--
		}
		s.step()
	}
	for s.pos = min(s.pos, len(text)); around > 0 && len(s.open) > 0; s.open = s.open[:len(s.open)-1] {
		fill()
		insert(string(closers[s.innermost()]))
	}
	return finished.String() + text[done:]
}

// draft browses the root of a plan with something inserted at an offset, and the form around that finished.
func draft(ctx context.Context, plan *ford.Plan, offset int, inserted string) *browse.File {
	text := plan.Root.Source.Text
	start, end := int(browse.LineStart(text, int32(offset))), int(browse.LineEnd(text, int32(offset)))
	if line := finish(text[start:offset]+inserted+text[offset:end]+"\n", offset-start+len(inserted)); line != text[start:end]+"\n" {
		plan = plan.WithText(text[:start] + strings.TrimSuffix(line, "\n") + text[end:])
	}
	return browse.Open(ctx, plan)
}
