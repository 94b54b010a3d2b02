package types

import "slices"

// Step is one move into a type, on the way to where two types differ.
type Step struct {
	Kind StepKind
	// Name is the face that the need gives this part, or the arm's name.
	Name string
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

// IsInArm reports whether the types differ only in what some arm produces.
func (m Mismatch) IsInArm() bool {
	return slices.ContainsFunc(m.Steps, func(step Step) bool { return step.Kind == IntoArm })
}

// FindMismatch narrows a failure of Nests down to one part of each type.
func (s *Solver) FindMismatch(need, have *Type) Mismatch {
	var m Mismatch
	for range 64 {
		m.Need, m.Have, m.Stray = need, have, nil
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
		if need, have, step = s.differingPart(s.Counterpart(need, have), have); need == nil {
			break
		}
		m.Steps = append(m.Steps, step)
	}
	return m
}

// InnermostName returns the last mold that t is known by before its structure shows, or else outer.
func (s *Solver) InnermostName(t, outer *Type) *Type {
	for range 32 {
		switch {
		case t.Kind == Hint && t.Index == 0:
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

func (s *Solver) differingPart(need, have *Type) (needPart, havePart *Type, step Step) {
	switch {
	case need == nil:
	case need.Kind == Cell && !s.Nests(need.Head, have.Head):
		return need.Head, have.Head, Step{IntoHead, FaceName(need.Head)}
	case need.Kind == Cell:
		return need.Tail, have.Tail, Step{IntoTail, FaceName(need.Tail)}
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
		for i := range need.Def().Len() {
			name := need.Def().Arm(i).Name
			j, ok := have.Def().Find(name)
			if !ok {
				break
			}
			needPart, havePart = s.Open(s.Hold(s.Pristine(need), i)), s.Open(s.Hold(s.Pristine(have), j))
			if !s.Nests(needPart, havePart) {
				return needPart, havePart, Step{IntoArm, name}
			}
		}
	}
	return nil, nil, Step{}
}

// FaceName returns the name on top of a type, or "".
func FaceName(t *Type) string {
	for t.Kind == Hint {
		t = t.Tail
	}
	if t.Kind == Face && t.FaceKind == Named {
		return t.Name
	}
	return ""
}
