package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
)

// What a hold stands for can depend on which other holds are being worked out. If +a needs +b, and +b needs +a, then
// +b meets a loop when it is reached from +a, and +a does when it is reached from +b. A wet call, too, leaves alone
// an argument that is being worked out. So a product that looked further up the stack is kept only until the hold
// that it looked at is done; and that hold's product is used again only while no member of its cycle is under way.

// expansion is what a hold stands for.
type expansion struct {
	product *Type
	// fault is the first one met in working that out.
	fault *Fault
	// cycle lists the holds that were part of a cycle met on the way.
	cycle []*Type
}

// isOdd, as a hold's expansion, says to look in oddExpansions.
const isOdd = memo.MaxID + 1

// underWay is a hold that is being worked out.
type underWay struct {
	hold *Type
	// lowest is the outermost place on the stack that it has depended on so far, which is at first its own.
	lowest int
	// guesses is the solver's count as the work began.
	guesses int
	// passing holds the products that are good until it is done.
	passing []passingExpansion
	cycle   []*Type
}

func (w *underWay) join(holds ...*Type) {
	for _, hold := range holds {
		if !slices.Contains(w.cycle, hold) {
			w.cycle = append(w.cycle, hold)
		}
	}
}

type passingExpansion struct {
	hold *Type
	expansion
}

func (s *Solver) openHold(hold *Type) *Type {
	id := memo.ID(hold.link.Load())
	switch {
	case id == 0 || id == isOdd:
	case id < memo.FirstID:
		return commonTypes[id]
	default:
		return s.types.At(id)
	}
	e := s.expansionOf(hold)
	s.PassOn(ViaProduct, hold, e.fault)
	if e.cycle != nil {
		// Whatever is made from this product is as fickle as it is.
		s.Lean()
		if n := len(s.expanding); n > 0 {
			s.expanding[n-1].join(e.cycle...)
		}
	}
	return e.product
}

// isUnderWay reports whether a hold is being worked out, and notes that the present result depends on that.
func (s *Solver) isUnderWay(hold *Type) bool {
	place := slices.IndexFunc(s.expanding, func(w underWay) bool { return w.hold == hold })
	if place >= 0 {
		s.dependOn(place)
	}
	return place >= 0
}

func (s *Solver) guessedSinceOpening(hold *Type) bool {
	return slices.ContainsFunc(s.expanding, func(w underWay) bool { return w.hold == hold && w.guesses != s.guesses })
}

func (s *Solver) dependOn(place int) {
	s.consulted++
	innermost := &s.expanding[len(s.expanding)-1]
	innermost.lowest = min(innermost.lowest, place)
}

func (s *Solver) expansionOf(hold *Type) expansion {
	if s.isUnderWay(hold) {
		if s.guessedSinceOpening(hold) {
			// The way back here may be through a branch that the real types rule out.
			return expansion{product: UnknownType}
		}
		return expansion{product: s.Fail(codes.RestLoop, Looping{hold})}
	}
	for place := range s.expanding {
		for _, known := range s.expanding[place].passing {
			if known.hold == hold {
				s.dependOn(place)
				return known.expansion
			}
		}
	}
	if known := s.oddExpansions.Get(opExpand.key(hold, hold)); known != nil && !slices.ContainsFunc(known.cycle, s.isUnderWay) {
		return *known
	}
	return s.expand(hold)
}

func (s *Solver) expand(hold *Type) (e expansion) {
	place, consulted := len(s.expanding), s.consulted
	s.expanding = append(s.expanding, underWay{hold: hold, lowest: place, guesses: s.guesses})
	e.fault = s.Aside(func() { e.product = s.Infer(hold.Head, hold.Arm().Body) })
	done := s.expanding[place]
	s.expanding = s.expanding[:place]

	if done.lowest < place {
		s.dependOn(done.lowest)
		outer := &s.expanding[done.lowest]
		outer.passing = append(outer.passing, passingExpansion{hold, e})
		outer.join(hold)
		outer.join(done.cycle...)
		return e
	}
	s.consulted = consulted
	e.cycle = done.cycle
	if e.fault == nil && e.cycle == nil {
		hold.link.CompareAndSwap(0, uint32(e.product.ID))
		return e
	}
	e = *s.oddExpansions.Put(opExpand.key(hold, hold), new(e))
	hold.link.CompareAndSwap(0, uint32(isOdd))
	return e
}
