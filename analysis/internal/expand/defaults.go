package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The real compiler works out each mold's default value while it compiles the mold, and compiles any arm that this
// needs. If that leads back to the same mold, it never finishes. Checking computes no values, so these loops are
// found from the specs alone: only through +$ arms of one core, where a name can mean nothing else.

// DefaultLoop is a ring of molds of which each needs the next in order to be compiled.
type DefaultLoop struct {
	// Arms are in the order of the ring, and Mention is where the first names the next.
	Arms    []*ast.Arm
	Mention *ast.Node
}

// DefaultLoops finds the rings of molds in a file.
func DefaultLoops(file *ast.File) []DefaultLoop {
	var loops []DefaultLoop
	file.Arms(func(arm *ast.Arm, _ int32) {
		if slices.ContainsFunc(arm.Nested, func(member ast.Member) bool { return member.Arm.IsMold }) {
			ast.Inspect(arm.Body, func(n *ast.Node) bool {
				if n.Core != nil && (n.Op != ast.BarCab || len(n.Kids) == 1) {
					loops = append(loops, loopsIn(n.Core)...)
				}
				return true
			})
		}
	})
	return loops
}

func loopsIn(core *ast.Core) []DefaultLoop {
	molds := map[string]*ast.Arm{}
	for _, member := range core.Arms {
		if member.Arm.IsMold && member.Arm.Body.Op == ast.KetCol {
			molds[member.Arm.Name] = member.Arm
		}
	}
	var loops []DefaultLoop
	var path []*ast.Arm
	var mentions []*ast.Node
	isVisited := map[*ast.Arm]bool{}
	var visit func(arm *ast.Arm)
	visit = func(arm *ast.Arm) {
		isVisited[arm], path = true, append(path, arm)
		spec := arm.Body.Kids[0]
		for _, wing := range foldedWithin(spec, defaultNeeds(spec, nil)) {
			next := molds[wing.Wing[0].Name]
			mentions = append(mentions[:len(path)-1], wing)
			if i := slices.Index(path, next); i >= 0 && !slices.ContainsFunc(loops, func(l DefaultLoop) bool { return l.Arms[0] == next }) {
				loops = append(loops, DefaultLoop{slices.Clone(path[i:]), mentions[i]})
			} else if next != nil && !isVisited[next] {
				visit(next)
			}
		}
		path = path[:len(path)-1]
	}
	for _, member := range core.Arms {
		if molds[member.Arm.Name] == member.Arm && !isVisited[member.Arm] {
			visit(member.Arm)
		}
	}
	return loops
}

// defaultNeeds adds the plain names that a spec's default value is made from. It follows rawDefault.
func defaultNeeds(spec *ast.Node, wings []*ast.Node) []*ast.Node {
	switch spec.Op {
	case ast.SpecLike:
		if wing := spec.Kids[0]; len(spec.Kids) == 1 && len(wing.Wing) == 1 && wing.Wing[0].Kind == ast.ByName && wing.Wing[0].Skip == 0 {
			return append(wings, wing)
		}
	case ast.BucBar, ast.BucPam, ast.BucPat:
		return defaultNeeds(spec.Kids[0], wings)
	case ast.SpecName, ast.BucCen, ast.BucWut, ast.BucGal, ast.BucGar, ast.BucKet, ast.BucLus, ast.BucTis:
		return defaultNeeds(spec.Last(), wings)
	case ast.BucCol, ast.SpecMake:
		for _, part := range spec.Kids {
			wings = defaultNeeds(part, wings)
		}
	}
	return wings
}

// foldedWithin adds the needs of each mold that is written out as a builder's argument, since it has a default too.
func foldedWithin(spec *ast.Node, wings []*ast.Node) []*ast.Node {
	for i, part := range spec.Kids {
		isOnlyInferred := i == 0 && (spec.Op == ast.BucGal || spec.Op == ast.BucGar)
		if !part.Op.IsSpec() || isOnlyInferred {
			continue
		}
		if spec.Op == ast.SpecMake && part.Op != ast.SpecLike && part.Op != ast.SpecMake {
			wings = defaultNeeds(part, wings)
		}
		wings = foldedWithin(part, wings)
	}
	return wings
}
