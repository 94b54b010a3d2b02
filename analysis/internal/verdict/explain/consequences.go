package explain

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// sortFaults parts the errors that are in the checked code from those met in working out some arm's product.
func sortFaults(faults []*types.Fault) (plain, indirect []*types.Fault) {
	isSeen := map[*types.Fault]bool{}
	for _, fault := range faults {
		if isSeen[fault] || !fault.IsError() {
			continue
		}
		isSeen[fault] = true
		if !isIndirect(fault) {
			plain = append(plain, fault)
		} else {
			indirect = append(indirect, fault)
		}
	}
	return plain, indirect
}

func isIndirect(fault *types.Fault) bool {
	return fault.Via == types.ViaProduct || fault.Cause != nil && isIndirect(fault.Cause)
}

// spot is a place that does not depend on which version of an arm it is in. With no span it is the whole arm.
type spot struct {
	file, arm string
	span      ast.Span
}

func spotOf(n *ast.Node) spot { return spot{n.Owner.File, n.Owner.Path, n.Span} }

func armOf(n *ast.Node) spot { return spot{file: n.Owner.File, arm: n.Owner.Path} }

// findReported notes the places, and the arms, that have errors of their own, and where wet calls and aliases fail.
func (r *report) findReported() {
	r.isReported, r.isRootOfCall = map[spot]bool{}, map[spot]bool{}
	for _, file := range r.plan.Files {
		plain, _ := sortFaults(r.plan.Faults(file))
		for _, fault := range plain {
			r.isReported[spotOf(fault.Node)], r.isReported[armOf(fault.Node)] = true, true
			r.isRootOfCall[spotOf(fault.Root().Node)] = true
			if fault.Via == types.ViaAlias {
				r.isReported[armOf(fault.Cause.Node)] = true
			}
			if fault.Via == types.ViaWetCall {
				r.hasFailedCall = true
			}
		}
	}
}

// unexplained leaves out the faults that only pass on an error which is reported in its own right: the calls of a
// wet arm that is broken whatever it is given, and the uses of a broken arm's product.
//
//	++  a  [nope 1]    is reported
//	++  b  -:a         meets the same fault in working out a, and is not
func (r *report) unexplained(faults []*types.Fault) []*types.Fault {
	if r.isReported == nil && len(faults) > 0 {
		r.findReported()
	}
	return slices.DeleteFunc(faults, func(f *types.Fault) bool {
		root := f.Root().Node
		if !isIndirect(f) {
			return f.Via == types.ViaWetCall && r.isReported[spotOf(root)]
		}
		if f.Code == codes.RestLoop {
			return false
		}
		// The product of a call that failed can fail again anywhere in the library's code.
		isInLibrary := !slices.ContainsFunc(r.plan.Files, func(file *ford.File) bool { return file.Path == root.Owner.File })
		for link := f.Cause; link != nil; link = link.Cause {
			if r.isReported[armOf(link.Node)] {
				return true
			}
		}
		return r.isRootOfCall[spotOf(root)] || r.hasFailedCall && isInLibrary
	})
}
