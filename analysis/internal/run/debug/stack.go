package debug

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// stack is the calls under way in marked code, outermost first.
//
// The interpreter forgets a call as soon as it makes a tail call, but a reader expects to see the caller. So a tail call
// adds a frame, unless it comes back to an arm that the same run of tail calls has been in: that is a loop, and it
// returns to that arm's frame.
type stack struct {
	frames []frame
	// calls holds, for each of the interpreter's calls, the index of its first frame.
	calls []int
}

type frame struct {
	// at is the innermost site that is running, and subject the value that it started with.
	at      *station
	subject noun.Noun
	// body is the site at which the frame began.
	body *station
	// line is that of the latest site that stands for one.
	line int
	// depth counts the frames that are shown, from 1. A frame that only carries on from the one before has the same
	// depth, and hides it.
	depth     int
	isLooping bool
}

func (s *stack) top() *frame { return &s.frames[len(s.frames)-1] }

func (s *stack) enter() { s.calls = append(s.calls, len(s.frames)) }

// floor returns the index of the first frame of the innermost call.
func (s *stack) floor() int { return s.calls[len(s.calls)-1] }

func (s *stack) leave() {
	s.frames = s.frames[:s.floor()]
	s.calls = s.calls[:len(s.calls)-1]
}

// start moves to a site, and reports whether that is the start of a line.
func (s *stack) start(at *station, subject noun.Noun) bool {
	switch {
	case len(s.frames) == s.floor():
		s.call(at)
	case at.IsBody:
		s.tailCall(at)
	}
	top := s.resume(at, subject)
	if !at.StandsForLine || top.line == at.Line && !at.IsBody {
		return false
	}
	top.line = at.Line
	return true
}

func (s *stack) resume(at *station, subject noun.Noun) *frame {
	top := s.top()
	top.at = at
	top.subject = subject
	top.isLooping = false
	return top
}

func (s *stack) call(at *station) {
	next := frame{body: at, depth: 1}
	if len(s.frames) > 0 {
		caller := s.top()
		next.depth = caller.depth + 1
		if carriesOn(caller, at) {
			next.depth, next.line = caller.depth, caller.line
		}
	}
	s.frames = append(s.frames, next)
}

// carriesOn holds where the interpreter makes a call and the reader sees none: at the start of a |-, in the next turn
// of a loop under ~|, and in code that is compiled apart, such as that under ~+.
func carriesOn(caller *frame, at *station) bool {
	return !at.IsBody || at.Parent == caller.at.Site && at.Parent.RunsBody() || caller.isLooping && caller.body.Site == at.Site
}

func (s *stack) tailCall(at *station) {
	floor := s.floor()
	i := slices.IndexFunc(s.frames[floor:], func(f frame) bool { return f.body.Node.Owner == at.Node.Owner })
	if i < 0 {
		s.frames = append(s.frames, frame{body: at, depth: s.top().depth + 1})
		return
	}
	s.frames = s.frames[:floor+i+1]
	s.top().body = at
}

// shown returns the frames that a reader sees, innermost first.
func (s *stack) shown() []*frame {
	var shown []*frame
	for i := len(s.frames) - 1; i >= 0; i-- {
		if i == len(s.frames)-1 || s.frames[i].depth < s.frames[i+1].depth {
			shown = append(shown, &s.frames[i])
		}
	}
	return shown
}
