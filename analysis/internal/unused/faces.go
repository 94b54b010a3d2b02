package unused

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/browse"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// summary is what one arm's own code could reach in its subject. It errs towards reaching more.
type summary struct {
	// names holds every name that a limb has.
	names map[string]struct{}
	// takesSubject marks an arm that reaches its subject by position, and quotesSubject one that makes a vase of it.
	takesSubject, quotesSubject bool
	// isBroken marks an arm with text that did not parse, which could have said anything.
	isBroken bool
	// faces are the =/ faces that nothing in the arm, or in the arms within it, can refer to.
	faces []*binding
}

// binding is a =/ face that is in scope.
type binding struct {
	name string
	span ast.Span
	// cores and exposures are the walker's counts when the face was bound.
	cores, exposures int
	isUsed           bool
	// outlives marks a face that stays in the context of the gate that its body produces.
	outlives bool
}

// walker goes through an arm once.
type walker struct {
	*summary
	summaries map[*ast.Arm]*summary
	scope     map[string][]*binding
	// cores counts the cores formed so far, through which a.b can reach any face that was then in scope, and
	// exposures the places after which any such face may be used under no name or from anywhere.
	cores, exposures int
	quoting          int
}

// summarise needs the summaries of the arms within this one.
func summarise(arm *ast.Arm, summaries map[*ast.Arm]*summary) *summary {
	w := &walker{summary: &summary{names: map[string]struct{}{}, isBroken: len(arm.Errors) > 0}, summaries: summaries}
	if w.walk(arm.Body, nil, 0); w.isBroken {
		w.faces = nil
	}
	return w.summary
}

// impliedNames are looked up by the expansions of runes.
var impliedNames = []string{"abel", "cain", "levi", "noah", "onan", "ruth"}

func (w *walker) walk(n, parent *ast.Node, child int) {
	switch n.Op {
	case ast.Hole:
		w.isBroken = true
	case ast.Wing:
		w.wing(n, parent, child)
	case ast.SkinTerm, ast.SpecLoop:
		if n.Op == ast.SpecLoop || parent.Op != ast.TisFas && parent.Op != ast.BucTis && parent.Op != ast.KetTis {
			// Under ?#, a bare name is a mold.
			w.mention(n.Name, true)
		}
	case ast.TisFas:
		if skin := n.Kids[0]; skin.Op == ast.SkinTerm || skin.Op == ast.SkinName {
			w.bind(n)
			return
		}
	case ast.ZapGar, ast.ZapMic, ast.ZapTis:
		w.quoting++
		defer func() { w.quoting-- }()
	case ast.BarTis, ast.BarTar, ast.BarCol, ast.BarDot, ast.BarHep, ast.BarSig, ast.BarWut, ast.BarBuc, ast.MicGal:
		w.cores++
	}
	if n.Core != nil {
		w.core(n)
	}
	for i, kid := range n.Kids {
		w.walk(kid, n, i)
	}
}

func (w *walker) bind(n *ast.Node) {
	skin := n.Kids[0]
	w.walk(skin, n, 0)
	w.walk(n.Kids[1], n, 1)
	b := &binding{name: skin.Name, span: skin.Span, cores: w.cores, exposures: w.exposures}
	if skin.Form != ast.Implied {
		b.span.End = b.span.Start + int32(len(b.name))
	}
	if w.scope == nil {
		w.scope = map[string][]*binding{}
	}
	outer := w.scope[b.name]
	w.scope[b.name] = append(outer, b)
	w.walk(n.Kids[2], n, 2)
	if w.scope[b.name] = outer; !b.isUsed && w.exposures == b.exposures && !slices.Contains(impliedNames, b.name) {
		b.outlives = endsInGate(n)
		w.faces = append(w.faces, b)
	}
}

func endsInGate(n *ast.Node) bool {
	for ast.TisBar <= n.Op && n.Op <= ast.TisCom || ast.SigBar <= n.Op && n.Op <= ast.SigZap || n.Op == ast.KetHep || n.Op == ast.KetLus {
		n = n.Last()
	}
	return ast.BarBuc <= n.Op && n.Op <= ast.BarWut && n.Op != ast.BarHep && n.Op != ast.BarKet
}

// mention marks the nearest face of a name as used, or all of them.
func (w *walker) mention(name string, meansAny bool) {
	w.names[name] = struct{}{}
	for _, b := range slices.Backward(w.scope[name]) {
		if b.isUsed = true; !meansAny {
			return
		}
	}
}

func (w *walker) wing(n, parent *ast.Node, child int) {
	isInner := parent != nil && (parent.Op == ast.TisGal && parent.Form == ast.Irregular && child == 0 ||
		parent.Op == ast.SpecLike && child < len(parent.Kids)-1 || (parent.Op == ast.CenSig || parent.Op == ast.CenTar) && child == 0)
	for i, limb := range n.Wing {
		isRoot := i == len(n.Wing)-1 && !isInner
		switch {
		case limb.Kind != ast.ByName:
			// After an arm's name, an axis leads into the arm's core, and so into the subject.
			if isRoot || limb.Kind == ast.ByAxis && noun.Equal(limb.Axis, noun.Uint(1)) || i+1 < len(n.Wing) && n.Wing[i+1].Kind == ast.ByName && n.Wing[i+1].Name == "" {
				w.exposures++
				w.takesSubject, w.quotesSubject = true, w.quotesSubject || w.quoting > 0
			}
		case isRoot:
			w.mention(limb.Name, limb.Skip > 0 || parent != nil && browse.IsTarget(parent, child))
		default:
			w.names[limb.Name] = struct{}{}
			for _, b := range w.scope[limb.Name] {
				b.isUsed = b.isUsed || w.cores > b.cores
			}
		}
	}
}

// core applies what a core's arms reach. Only |^ keeps its core to itself; any other may be searched from outside.
func (w *walker) core(n *ast.Node) {
	if w.cores++; n.Op != ast.BarKet {
		w.exposures++
		return
	}
	var visit func(members []ast.Member)
	visit = func(members []ast.Member) {
		for _, member := range members {
			s := w.summaries[member.Arm]
			if s == nil || s.takesSubject || s.isBroken {
				w.exposures++
				return
			}
			for name, bindings := range w.scope {
				if _, ok := s.names[name]; ok {
					for _, b := range bindings {
						b.isUsed = true
					}
				}
			}
			visit(member.Arm.Nested)
		}
	}
	visit(n.Core.Arms)
}
