package dojo

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/gall"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// wholeState is the Hoon that gives an agent's state, which is at the head of the subject of +dbug.
const wholeState = "-"

// debug answers `+dbug`. An agent that is wrapped in lib/dbug answers for itself, since only the wrapper can reach
// what the agent inside offers in place of its state. The commoner questions are answered here if there is no wrapper,
// or if it fails, as one does that is older than the base desk's generator.
func (s *Session) debug(agent gall.Inspection, question generator) *eval.Failure {
	defer func() { s.printed = s.options.Console.Note }()
	arguments, failure := s.evaluateAll(question.positional...)
	if failure != nil {
		return failure
	}
	failure = refusal("without `agent:dbug` around the agent, +dbug takes only %%bowl, %%incoming, %%outgoing or [%%state 'hoon']")
	// The user has not asked for the scries that find the state, and an agent may complain of them.
	s.printed = func(string) {}
	isWrapped := agent.HasDbug()
	if isWrapped {
		failure = s.askWrapper(agent, question)
	}
	code := wholeState
	if len(arguments) > 0 {
		code = debugCode(arguments[0].Noun)
	}
	isCommon := code != "" && len(arguments) <= 1 && len(question.named) == 0
	if failure == nil || failure == eval.Interrupted || !isCommon {
		return failure
	}
	state, failure := agent.State(isWrapped)
	if failure != nil {
		return failure
	}
	s.printed = s.options.Console.Note
	return s.printOfState(agent, state, code)
}

// askWrapper pokes the agent with the generator's product. The wrapper prints its answer.
func (s *Session) askWrapper(agent gall.Inspection, question generator) *eval.Failure {
	cage, failure := s.generate(question)
	if failure != nil {
		return failure
	}
	s.printed = s.options.Console.Result
	return agent.Ask(cage)
}

// printOfState prints the product of some Hoon that sees an agent's state and its bowl.
func (s *Session) printOfState(agent gall.Inspection, state eval.Value, code string) *eval.Failure {
	if code == wholeState {
		return s.print(state)
	}
	bowl, failure := agent.Bowl()
	if failure != nil {
		return failure
	}
	subject := s.subject(eval.Named{Value: state}, eval.Named{Face: "bowl", Value: bowl})
	value, failure := s.e.Evaluate(subject, code, s.here())
	if failure != nil {
		return failure
	}
	return s.print(value)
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
