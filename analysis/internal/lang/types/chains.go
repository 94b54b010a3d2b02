package types

// The item of a list literal has a type that is a chain: the first item, or else the product of +snag on the rest.
//
//	?(%a <snag of ~[%b %c]>)   ?(%b <snag of ~[%c]>)   %c
//
// To walk it for each item would take the square of its length, so a walk that has gone some way takes the rest as one
// union, which is worked out once.

const (
	// LongChain is how many holds a walk opens, one inside another, before it takes the rest as a whole.
	LongChain = 12
	// longestChain bounds the holds that are opened ahead of need, since a chain may have no end.
	longestChain = 1 << 14
)

// Unchained is Open for a hold that leads to many others. It opens those too, as far as they are cases of a union.
func (s *Solver) Unchained(hold *Type) *Type {
	key := opUnchain.key(hold, hold)
	if known := s.results.Get(key); known != nil {
		return known
	}
	mark := s.Mark()
	var union *Type
	fault := s.Aside(func() { union = s.Fork(s.chainCases(hold)...) })
	// A walk must meet a fault or an unknown type only where it would have, link by link.
	if fault != nil || union.Kind == Unknown || !s.MayKeep(mark) {
		return s.Open(hold)
	}
	return s.results.Put(key, union)
}

func (s *Solver) chainCases(hold *Type) (cases []*Type) {
	isOpened := map[*Type]bool{}
	for queue := []*Type{hold}; len(queue) > 0; queue = queue[1:] {
		switch t := queue[0]; {
		case t.Kind == Fork:
			queue = append(queue, t.Members()...)
		case isOpened[t]:
		case t.Kind == Hold && len(isOpened) < longestChain:
			isOpened[t] = true
			queue = append(queue, s.Open(t))
		default:
			cases = append(cases, t)
		}
	}
	return cases
}

// openLink opens a hold that a walk has come to through some others, with no cell in between.
func (s *Solver) openLink(hold *Type, passed int) *Type {
	if passed == LongChain {
		return s.Unchained(hold)
	}
	return s.Open(hold)
}

// openAfter is openLink for a walk that keeps a trail of those holds.
func (s *Solver) openAfter(hold *Type, passed *trail) *Type {
	count := 0
	for ; passed != nil && count <= LongChain; passed = passed.up {
		count++
	}
	return s.openLink(hold, count)
}
