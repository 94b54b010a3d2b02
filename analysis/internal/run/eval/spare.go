package eval

import (
	"slices"
	"time"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// spareTime bounds each value that is computed only to be shown.
const spareTime = time.Second

// uncomputed stands for a spare value that failed. It is told by its address, so no value of the user's is taken for it.
var uncomputed = noun.Cons(noun.Cord("not"), noun.Cord("computed"))

// IsComputed is false for a binding above a watched expression that the expression does not need, and that fails.
func (v Value) IsComputed() bool { return v.Noun != uncomputed }

// forceSpare computes the rest of a subject, since a watcher may show any part of it. This is neither watched nor
// heard, and a failure spoils only the values that rest on it.
func (s *session) forceSpare(subject *lazy, done []*lazy) {
	quiet := &session{host: s.host, Options: s.Options, ctx: s.ctx, plan: s.plan}
	quiet.Print = func(noun.Noun) {}
	quiet.Timeout = spareTime
	for _, l := range needsOf(subject).values {
		if !slices.Contains(done, l) {
			l.value = quiet.spareValue(l)
		}
	}
}

func (s *session) spareValue(l *lazy) noun.Noun {
	isSpoilt := slices.ContainsFunc(needsOf(l).values, func(input *lazy) bool { return input.value == uncomputed })
	if l.fail != nil || isSpoilt {
		return uncomputed
	}
	value, failure := s.runIn(s.ctx, l.subject.noun(), l.formula)
	if failure != nil {
		return uncomputed
	}
	return value
}
