package dojo

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// wholeState is the Hoon that gives an agent's state, which is at the head of the subject of +dbug.
const wholeState = "-"

// debug does what `+dbug` has lib/dbug do, so that an agent need not be wrapped in that. It reports false for the
// rarer questions, such as those that filter subscriptions, which are left to the real generator and wrapper.
func (s *Session) debug(agent string, g generator) (isDone bool, failure *eval.Failure) {
	arguments, failure := s.evaluateAll(g.positional...)
	if failure != nil {
		return true, failure
	}
	code := wholeState
	if len(arguments) > 0 {
		code = debugCode(arguments[0].Noun)
	}
	if code == "" || len(arguments) > 1 || len(g.named) > 0 {
		return false, nil
	}
	s.gall.Inspect(agent, func(state, bowl eval.Value) {
		value := state
		if code != wholeState {
			subject := s.subject(eval.Named{Value: state}, eval.Named{Face: "bowl", Value: bowl})
			value, failure = s.e.Evaluate(subject, code, s.here())
		}
		if failure == nil {
			failure = s.print(value)
		}
	})
	return true, failure
}

var debugTopics = map[string]string{"state": wholeState, "bowl": "bowl", "incoming": "sup.bowl", "outgoing": "wex.bowl"}

// debugCode returns the Hoon that answers %topic, [%topic ~] or [%state 'hoon'], and "" for anything else.
func debugCode(question noun.Noun) string {
	topic, about, isCell := question.Split()
	switch {
	case !isCell:
		return debugTopics[question.Text()]
	case topic.IsCell() || about.IsCell():
		return ""
	case about.IsZero():
		return debugTopics[topic.Text()]
	case topic.Text() == "state":
		return about.Text()
	}
	return ""
}
