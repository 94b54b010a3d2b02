package dojo

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// converse puts an %ask generator's questions until it has a product. Each of its steps (a sole-result) is some lines
// to print, and then either a unit of the product or a prompt and a gate. An atom refuses the last answer.
func (s *Session) converse(g generator, step eval.Value) (eval.Value, *eval.Failure) {
	const outcomeAxis, promptTextAxis, lastAxis = 3, 27, 7
	var question, gate eval.Value
	for {
		outcome, hasOutcome := s.e.Slot(step, outcomeAxis)
		if !hasOutcome && gate.Type != nil {
			s.options.Console.Note(g.name() + " cannot read that answer")
		} else {
			lines, _, _ := step.Noun.Split()
			tanks, _ := lines.Items()
			for _, tank := range slices.Backward(tanks) {
				s.options.Console.Result(s.tankText(tank))
			}
			last, hasLast := s.e.Slot(s.e.Narrow(outcome, 1), lastAxis)
			switch {
			case !hasLast:
				return eval.Value{}, refusal("%s ends with no product", g.name())
			case outcome.Noun.Head().IsZero():
				return last, nil
			}
			question, _ = s.e.Slot(outcome, promptTextAxis)
			gate = last
		}
		answer, ok := s.options.Console.Ask(styledText(question.Noun))
		if !ok {
			return eval.Value{}, refusal("%s has had no answer", g.name())
		}
		tape, failure := s.e.Typed("tape", noun.Tape(answer))
		if failure == nil {
			step, failure = s.callWithoutFace(g, gate, tape)
		}
		if failure != nil {
			return eval.Value{}, failure
		}
	}
}

func (s *Session) callWithoutFace(g generator, gate, sample eval.Value) (eval.Value, *eval.Failure) {
	bare, failure := s.e.Glue(",.gate", eval.Named{Face: "gate", Value: gate})
	if failure != nil {
		return eval.Value{}, failure
	}
	return s.call(g, bare, sample)
}

// styledText returns a list of cords, some of them in a style, without the styles (a styx).
func styledText(styled noun.Noun) string {
	var text strings.Builder
	parts, _ := styled.Items()
	for _, part := range parts {
		if part.IsCell() {
			text.WriteString(styledText(part.Tail()))
		} else {
			text.WriteString(part.Text())
		}
	}
	return text.String()
}
