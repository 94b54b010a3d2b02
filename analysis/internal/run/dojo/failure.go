package dojo

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
)

// reporter is the console as Gall sees it.
type reporter struct {
	Console
	session *Session
}

func (r reporter) Fail(failure *eval.Failure) { r.session.report(failure) }

func (r reporter) Trace(failure *eval.Failure) []string { return r.session.trace(failure) }

// report shows a failure, and makes the line in hand a failed one.
func (s *Session) report(failure *eval.Failure) {
	s.hasFailed = true
	if failure == eval.Interrupted {
		s.options.Console.Note(failure.Message)
		return
	}
	text := strings.Join(slices.Concat([]string{failure.Code + ": " + failure.Reason()}, s.trace(failure)), "\n")
	s.options.Console.Note(strings.ReplaceAll(text, "\n", "\n  "))
}

// trace returns the lines of a failure's trace, without a last one that only repeats its message.
func (s *Session) trace(failure *eval.Failure) []string {
	var lines []string
	for _, frame := range failure.Frames {
		lines = append(lines, s.frameText(frame))
	}
	if last := len(lines) - 1; last >= 0 && strings.HasSuffix(failure.Message, lines[last]) {
		return lines[:last]
	}
	return lines
}

// frameText gives a place as a terminal can follow it.
func (s *Session) frameText(frame eval.Frame) string {
	if frame.Place == nil {
		return frame.Text
	}
	return fmt.Sprintf("%s:%d:%d", s.options.Console.Path(frame.Place.Path), frame.Place.Line, frame.Place.Column)
}

// codeDojo marks a line that is well formed, but asks for what this Dojo cannot do.
const codeDojo = "dojo"

func refusal(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codeDojo, Message: fmt.Sprintf(format, arguments...)}
}

func nestFail(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codes.NestFail, Message: fmt.Sprintf(format, arguments...)}
}
