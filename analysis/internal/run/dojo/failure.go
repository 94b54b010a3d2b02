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

// report shows a failure, and makes the line in hand a failed one.
func (s *Session) report(failure *eval.Failure) {
	s.hasFailed = true
	if failure == eval.Interrupted {
		s.options.Console.Note(failure.Message)
		return
	}
	trace := failure.Trace
	if last := len(trace) - 1; last >= 0 && strings.HasSuffix(failure.Message, trace[last]) {
		trace = trace[:last]
	}
	text := strings.Join(slices.Concat([]string{failure.Code + ": " + failure.Message}, trace), "\n")
	s.options.Console.Note(strings.ReplaceAll(text, "\n", "\n  "))
}

// codeDojo marks a line that is well formed, but asks for what this Dojo cannot do.
const codeDojo = "dojo"

func refusal(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codeDojo, Message: fmt.Sprintf(format, arguments...)}
}

func nestFail(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codes.NestFail, Message: fmt.Sprintf(format, arguments...)}
}
