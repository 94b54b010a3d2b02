package usage

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// parts lists the keys of the parts of types that code reaches without naming them.
type parts struct {
	*types.Solver
	keys []Key
	// walked spares going twice through what types share, which could double the cost at each level.
	walked map[walk]bool
}

// walk is a type together with the number of steps of an axis that are left to take in it.
type walk struct {
	t    *types.Type
	left int
}

func (p *parts) isNew(t *types.Type, left int) bool {
	if p.walked[walk{t, left}] {
		return false
	}
	if p.walked == nil {
		p.walked = map[walk]bool{}
	}
	p.walked[walk{t, left}] = true
	return true
}

// addAlong adds what the last steps of an axis lead to, and all that they pass, without which they would lead elsewhere.
func (p *parts) addAlong(t *types.Type, axis noun.Noun, left int) {
	if left == 0 {
		p.addSurface(t)
		return
	}
	p.Enter()
	defer p.Leave()
	switch isTail := axis.Bit(left - 1); t.Kind {
	case types.Face:
		p.keys = append(p.keys, PartKey(t))
		p.addAlong(t.Tail, axis, left)
	case types.Hint, types.Hold:
		if p.isNew(t, left) {
			p.addAlong(p.Open(t), axis, left)
		}
	case types.Fork:
		for _, member := range t.Members() {
			p.addAlong(member, axis, left)
		}
	case types.Core:
		p.keys = append(p.keys, PartKey(t))
		if isTail {
			p.addAlong(t.Head, axis, left-1)
		}
	case types.Cell:
		if isTail {
			p.addSurface(t.Head)
			p.addAlong(t.Tail, axis, left-1)
		} else {
			p.addAlong(t.Head, axis, left-1)
		}
	}
}

// addSurface adds the faces, cores and holds that a type is a tuple or a union of.
func (p *parts) addSurface(t *types.Type) {
	p.Enter()
	defer p.Leave()
	switch t.Kind {
	case types.Face, types.Core, types.Hold:
		p.keys = append(p.keys, PartKey(t))
		if t.Kind == types.Face && t.FaceKind != types.Named {
			p.addSurface(t.Tail)
		}
	case types.Hint:
		p.addSurface(t.Tail)
	case types.Fork:
		for _, member := range t.Members() {
			p.addSurface(member)
		}
	case types.Cell:
		if p.isNew(t, 0) {
			p.addSurface(t.Head)
			p.addSurface(t.Tail)
		}
	}
}

// Surface returns the keys that code reaches when it takes a value of some type by position.
func Surface(s *types.Solver, t *types.Type) []Key {
	p := parts{Solver: s}
	p.addSurface(t)
	return p.keys
}

// mostHolds bounds the arms whose products Exposed works out, nearest first. Real code hands out a core directly or
// through an arm or two; the rest are molds, which would lead through most of the kernel.
const mostHolds = 16

// Exposed returns the keys of all that other code could reach in a value of some type, contexts of cores included.
func Exposed(s *types.Solver, t *types.Type) []Key {
	p, holds := parts{Solver: s}, 0
	for queue := []*types.Type{t}; len(queue) > 0; queue = queue[1:] {
		t := queue[0]
		if t.Kind == types.Atom || !p.isNew(t, 0) {
			continue
		}
		switch t.Kind {
		case types.Face:
			p.keys, queue = append(p.keys, PartKey(t)), append(queue, t.Tail)
		case types.Hint:
			queue = append(queue, t.Tail)
		case types.Cell:
			queue = append(queue, t.Head, t.Tail)
		case types.Fork:
			queue = append(queue, t.Members()...)
		case types.Core:
			// A variance hides the context from wings, but any arm may hand it out.
			p.keys, queue = append(p.keys, PartKey(t), FileKey(t.Def().Node.Owner.File)), append(queue, t.Head)
		case types.Hold:
			p.keys, holds = append(p.keys, PartKey(t)), holds+1
			if holds <= mostHolds {
				queue = append(queue, s.Open(t))
			}
		}
	}
	return p.keys
}
