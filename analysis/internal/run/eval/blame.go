package eval

import (
	"slices"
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

// blame fails a result, saying where that happened and which defaults the code that failed had read.
func (s *session) blame(result *Result, failure *Failure, from *origin, samples []*sample) {
	var names []string
	switch {
	case from.givenFor != "":
		names = []string{from.givenFor}
		failure = failure.causing(failure.Code, "in the value given for `"+from.givenFor+"`: "+failure.Message)
	case failure.Code == codes.Crash, failure.Code == codes.Limit:
		names = defaulted(samples)
		failure = s.placed(*failure, from.code)
		if len(names) > 0 {
			failure.Message += " (with the default for `" + strings.Join(names, "`, `") + "`)"
		}
	}
	result.Failure = failure
	for i, read := range result.Samples {
		result.Samples[i].IsBlamed = slices.Contains(names, read.Name)
	}
}

// placed has a crash name its line, which is that of some code if its trace gives none.
func (s *session) placed(failure Failure, code *ast.Node) *Failure {
	if failure.Code == codes.Crash && failure.Place == nil {
		failure.Place = s.placeOf(code.Owner, code.Span)
	}
	if cause, isPlain := strings.CutPrefix(failure.Message, crashed); isPlain && failure.Place != nil {
		failure.Message = crashed + " at " + failure.Place.String() + cause
	}
	return &failure
}
