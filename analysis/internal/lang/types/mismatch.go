package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Step is one move into a type, on the way to where two types differ.
type Step struct {
	Kind StepKind
	// Name is the face that the need gives this part, or the arm's name.
	Name string
	// Arm is the have's arm, for IntoArm.
	Arm *ast.Arm
}

// StepKind says which part a Step enters.
type StepKind uint8

const (
	IntoHead StepKind = iota
	IntoTail
	IntoSample
	IntoArm
)

// Mismatch is the innermost place at which a type fails to nest in another.
type Mismatch struct {
	Steps      []Step
	Need, Have *Type
	// Stray is the one case of Have that does not fit, if Have is a union of which others do.
	Stray *Type
	// Named is the innermost hold or hint of the need that was passed on the way, if any.
	Named *Type
}

// LastArm returns the index of the last step into a named arm, or -1.
func (m Mismatch) LastArm() int {
	for i, step := range slices.Backward(m.Steps) {
		if step.Kind == IntoArm && step.Name != "" {
			return i
		}
	}
	return -1
}

// IsInArm reports whether the types differ only in what some arm produces.
func (m Mismatch) IsInArm() bool {
	return slices.ContainsFunc(m.Steps, func(step Step) bool { return step.Kind == IntoArm })
}

// FindMismatch narrows a failure of Nests down to one part of each type.
func (s *Solver) FindMismatch(need, have *Type) Mismatch {
	var m Mismatch
	var entered []*ast.Arm
	for range 256 {
		m.Need = need
		m.Have = have
		m.Stray = nil
		m.Named = s.InnermostName(need, m.Named)
		options := s.Alternatives(have)
		i := slices.IndexFunc(options, func(option *Type) bool { return !s.Nests(need, option) })
		if i < 0 {
			break
		}
		have = options[i]
		if slices.ContainsFunc(options, func(option *Type) bool { return s.Nests(need, option) }) {
			m.Stray = have
		}
		var step Step
		need, have, step = s.differingPart(s.Counterpart(need, have), have, &entered)
		if need == nil {
			break
		}
		m.Steps = append(m.Steps, step)
	}
	return m
}

// OpenAlong works out every case of need that a part of have is held to, and so meets any fault in them. Nests stops
// at the first case that fits.
func (s *Solver) OpenAlong(need, have *Type) {
	s.Enter()
	defer s.Leave()
	for have.Kind == Face || have.Kind == Hint {
		have = have.Tail
	}
	for _, option := range s.Alternatives(need) {
		if option.Kind == Cell && have.Kind == Cell {
			s.OpenAlong(option.Head, have.Head)
			if s.Nests(option.Head, have.Head) {
				s.OpenAlong(option.Tail, have.Tail)
			}
		}
	}
}

// InnermostName returns the last mold that t is known by before its structure shows, or else outer.
func (s *Solver) InnermostName(t, outer *Type) *Type {
	for range 32 {
		switch {
		case t.Kind == Hint && t.Index == MoldHint:
			outer = t
		case t.Kind != Face && t.Kind != Hint && t.Kind != Hold:
			return outer
		}
		t = s.Open(t)
	}
	return outer
}

// Counterpart returns the one bare case of need that a bare type was evidently meant to be, or nil.
func (s *Solver) Counterpart(need, have *Type) *Type {
	options := slices.DeleteFunc(s.Alternatives(need), func(option *Type) bool { return option.Kind != have.Kind })
	if len(options) > 1 && have.Kind == Cell {
		options = slices.DeleteFunc(options, func(option *Type) bool { return !s.Nests(option.Head, have.Head) })
	}
	if len(options) != 1 {
		return nil
	}
	return options[0]
}

// differingPart enters each arm once. An agent's arms all produce the agent, so when one is wrong they all fail,
// and the walk goes from each to the next until it comes to the one that fails in its own right.
func (s *Solver) differingPart(need, have *Type, entered *[]*ast.Arm) (needPart, havePart *Type, step Step) {
	switch {
	case need == nil:
	case need.Kind == Cell && !s.Nests(need.Head, have.Head):
		return need.Head, have.Head, Step{Kind: IntoHead, Name: FaceName(need.Head)}
	case need.Kind == Cell:
		return need.Tail, have.Tail, Step{Kind: IntoTail, Name: FaceName(need.Tail)}
	case need.Kind != Core:
	case s.sameCode(need, have):
		return need.Head, have.Head, Step{Kind: IntoTail}
	case need.Def().IsWet() || have.Def().IsWet():
	case !s.prove(func() bool { return s.payloadsAgree(need, have, nil, nil) }):
		if need.Variance != Iron {
			break
		}
		// A sample runs the other way: the gate that is given must take whatever the needed one would.
		accepted, offered := s.Peek(have.Tail, Free, headAxis), s.Peek(need.Tail, Free, headAxis)
		if !s.Nests(accepted, offered) {
			return accepted, offered, Step{Kind: IntoSample}
		}
	default:
		return s.differingArm(s.Pristine(need), s.Pristine(have), entered)
	}
	return nil, nil, Step{}
}

func (s *Solver) differingArm(need, have *Type, entered *[]*ast.Arm) (needPart, havePart *Type, step Step) {
	if need.Def().Len() != have.Def().Len() {
		return nil, nil, step
	}
	for i := range need.Def().Len() {
		if _, ok := have.Def().Find(need.Def().Arm(i).Name); !ok {
			return nil, nil, step
		}
	}
	for i := range need.Def().Len() {
		j, _ := have.Def().Find(need.Def().Arm(i).Name)
		arm := have.Def().Arm(j)
		needPart, havePart = s.Open(s.Hold(need, i)), s.Open(s.Hold(have, j))
		if !slices.Contains(*entered, arm) && !s.Nests(needPart, havePart) {
			*entered = append(*entered, arm)
			return needPart, havePart, Step{IntoArm, arm.Name, arm}
		}
	}
	return nil, nil, Step{}
}

// FaceName returns the name on top of a type, or of every case of a union, or "".
func FaceName(t *Type) string {
	for t.Kind == Hint {
		t = t.Tail
	}
	if t.Kind == Face && t.FaceKind == Named {
		return t.Name
	}
	if t.Kind == Fork {
		name := FaceName(t.Members()[0])
		if !slices.ContainsFunc(t.Members(), func(member *Type) bool { return FaceName(member) != name }) {
			return name
		}
	}
	return ""
}
