package browse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Option is one type that a value may have, with the way that led to it. A constant does not know where it is
// written, but the molds and faces on the way do.
type Option struct {
	*types.Type
	trail *step
}

// Options are the types that a value may have. None at all means that nothing is known.
type Options []Option

// step is the last step of a trail. It passes a landmark, or goes into one half of a cell.
type step struct {
	before *step
	// landmark is a face, a hint or a hold, and spec a structure that is written in a cast.
	landmark *types.Type
	spec     *ast.Node
	// cell is entered by its head, unless isTail.
	cell   *types.Type
	isTail bool
}

func optionsOf(all ...*types.Type) (options Options) {
	for _, t := range all {
		options = append(options, Option{Type: t})
	}
	return options
}

// mostOptions bounds the cases of a union that are followed.
const mostOptions = 2000

// Bare opens faces, hints, holds and forks, down to atoms, cells and cores.
func (options Options) Bare(k *check.Checker) (bare Options) {
	isOpened := map[*types.Type]bool{}
	var open func(o Option)
	open = func(o Option) {
		k.Enter()
		defer k.Leave()
		switch o.Kind {
		case types.Void, types.Unknown:
		case types.Fork:
			for _, member := range o.Members() {
				open(Option{member, o.trail})
			}
		case types.Face, types.Hint, types.Hold:
			if !isOpened[o.Type] {
				isOpened[o.Type] = true
				open(Option{k.Open(o.Type), &step{before: o.trail, landmark: o.Type}})
			}
		default:
			if len(bare) < mostOptions {
				bare = append(bare, o)
			}
		}
	}
	for _, o := range options {
		open(o)
	}
	return bare
}

// Heads returns the heads of those options that are cells.
func (options Options) Heads(k *check.Checker) (heads Options) {
	for _, o := range options.Bare(k) {
		if o.Kind == types.Cell {
			heads = append(heads, Option{o.Head, &step{before: o.trail, cell: o.Type}})
		}
	}
	return heads
}

// tails returns the tails of those options whose head may be the given one, which is nil if it is not known.
func (options Options) tails(k *check.Checker, head *types.Type) (tails Options) {
	for _, o := range options.Bare(k) {
		if o.Kind == types.Cell && (head == nil || mayBe(k, o.Head, head)) {
			tails = append(tails, Option{o.Tail, &step{before: o.trail, cell: o.Type, isTail: true}})
		}
	}
	return tails
}

// mayBe compares only constants and shapes, since the rest of a half-typed value is often wrong.
func mayBe(k *check.Checker, need, have *types.Type) bool {
	haves := k.Alternatives(have)
	return slices.ContainsFunc(k.Alternatives(need), func(need *types.Type) bool {
		return slices.ContainsFunc(haves, func(have *types.Type) bool {
			wanted, isConstant := need.Constant()
			if given, ok := have.Constant(); ok && isConstant {
				return noun.Equal(wanted, given)
			}
			isClash := need.Kind == types.Atom && have.Kind == types.Cell || need.Kind == types.Cell && have.Kind == types.Atom
			return !isClash
		})
	})
}

// at follows an axis into the options.
func (options Options) at(k *check.Checker, axis noun.Noun) Options {
	const longest = 64
	if axis.ByteLen() > longest/8 || axis.IsZero() {
		return nil
	}
	bits := axis.BigInt()
	for i := bits.BitLen() - 2; i >= 0; i-- {
		if bits.Bit(i) == 0 {
			options = options.Heads(k)
		} else {
			options = options.tails(k, nil)
		}
	}
	return options
}

// Cell returns the cell of which the option is the head, or nil.
func (o Option) Cell() *types.Type {
	s := o.trail
	for s != nil && s.cell == nil {
		s = s.before
	}
	if s == nil || s.isTail {
		return nil
	}
	return s.cell
}

// IsMark reports whether a bare option is known by the mold or the face `mark`.
func (o Option) IsMark() bool {
	if _, isConstant := o.Constant(); isConstant || o.Kind != types.Atom {
		return false
	}
	for s := o.trail; s != nil && s.cell == nil; s = s.before {
		if s.landmark != nil && s.landmark.Name == "mark" {
			return true
		}
	}
	return false
}

// Fit reports whether a type nests in any of the options that ask for something.
func (options Options) Fit(k *check.Checker, t *types.Type) bool {
	return !t.IsTainted && k.Bare(t).Kind != types.Void && slices.ContainsFunc(options, func(o Option) bool {
		return k.Bare(o.Type).Kind != types.Noun && k.Nests(o.Type, t)
	})
}
