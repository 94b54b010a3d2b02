package eval

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// crashed starts the message of a crash.
const crashed = "the expression crashed"

// origin is where a postponed value comes from: some code of the file, or the text given for a sample.
type origin struct {
	code     *ast.Node
	givenFor string
}

// originate gives an origin to the parts of a value that have none yet, which are those just made.
func originate(l *lazy, from *origin) *lazy {
	if l == nil || l.isClean || l.origin != nil {
		return l
	}
	l.origin = from
	for _, part := range append([]*lazy{l.head, l.tail, l.subject}, l.inputs...) {
		originate(part, from)
	}
	return l
}

// blame adds to a failure where it happened, and the defaults that the code which failed had read.
func (s *session) blame(failure *Failure, from *origin, samples []*sample) *Failure {
	if from.givenFor != "" {
		return failure.causing(failure.Code, "in the value given for `"+from.givenFor+"`: "+failure.Message)
	}
	if failure.Code != codes.Crash && failure.Code != codes.Limit {
		return failure
	}
	blamed := *failure
	if failure.Code == codes.Crash && failure.Place == nil {
		blamed.Place = s.placeOf(from.code.Owner, from.code.Span)
	}
	if cause, isPlain := strings.CutPrefix(failure.Message, crashed); isPlain && blamed.Place != nil {
		blamed.Message = crashed + " at " + blamed.Place.String() + cause
	}
	if names := defaulted(samples); len(names) > 0 {
		blamed.Message += " (with the default for `" + strings.Join(names, "`, `") + "`)"
	}
	return &blamed
}
