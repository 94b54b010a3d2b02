package warn

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// sites are the places in an arm's own code that a warning could be about. They depend on nothing but that code.
type sites struct {
	cages      []*cage
	unpackings []unpacking
	scries     []scry
	unions     []union
	// vases holds the x of each result of the arm, if all of them are !>(x).
	vases []*ast.Node
	// givesCage marks an arm that makes a fact of a cage that it is handed.
	givesCage bool
	sample    sampleUse
	// typed lists the expressions whose types or subjects are needed.
	typed []*ast.Node
}

// sampleUse is what a gate does with a sample that has one name, as those of on-load and on-peek do.
type sampleUse struct {
	// unpacked holds each !< of it, and patterns each spec that it is tested against.
	unpacked, patterns []*ast.Node
	// handedTo names the arms that get all of it.
	handedTo []string
	// mentions counts its uses of every kind.
	mentions int
}

// unpacking is a !< of a vase that is known to have one of some marks.
type unpacking struct {
	node  *ast.Node
	marks []string
}

type scanner struct {
	*sites
	// gate is the gate that the arm is, if it is one.
	gate *ast.Node
	// host is the expression around the spec that is being scanned.
	host *ast.Node
}

func scan(arm *ast.Arm) *sites {
	s := &scanner{sites: &sites{}, gate: result(arm.Body)}
	if name := armName(s.gate); name != "" {
		s.sample.handedTo = []string{name}
		s.sample.mentions = 1
	}
	s.scan(arm.Body, nil)
	for _, n := range results(arm.Body) {
		if n.Op != ast.ZapGar {
			s.vases = nil
			break
		}
		s.vases = append(s.vases, n.Kids[0])
	}
	s.typed = slices.Concat(s.typed, s.vases, s.sample.unpacked)
	return s.sites
}

func (s *scanner) scanAll(nodes []*ast.Node, in *scope) {
	for _, n := range nodes {
		s.scan(n, in)
	}
}

func (s *scanner) scan(n *ast.Node, in *scope) {
	if n.Op == ast.ZapCom {
		return // quoted code does not run here
	}
	if n.Op.IsExpression() && len(n.Kids) > 0 {
		outer := s.host
		s.host = n
		defer func() { s.host = outer }()
	}
	if isTuple(n) {
		items := flatten(n)
		s.scanAll(items, in)
		s.noteCages(items, in)
		return
	}
	s.scanKids(n, in)
	switch n.Op {
	case ast.Wing:
		if bound := in.binding(rootName(n)); bound != nil && bound.isSample {
			s.sample.mentions++
		}
	case ast.ZapGal:
		s.noteUnpacking(n, in)
	case ast.WutTis:
		s.notePattern(n.Kids[1], n.Kids[0], in)
	case ast.DotKet:
		s.noteScry(flatten(n.Kids[1]))
	case ast.BucCen:
		s.noteUnion(n)
	}
	if gate, arguments, ok := asCall(n); ok {
		s.noteCall(gate, arguments, in)
	}
}

// scanKids scans each child in the scope that its rune gives it.
func (s *scanner) scanKids(n *ast.Node, in *scope) {
	switch n.Op {
	case ast.WutCol, ast.WutGar:
		s.scan(n.Kids[0], in)
		s.scan(n.Kids[1], in.given(n.Kids[0]))
		s.scanAll(n.Kids[2:], in)
	case ast.TisMic:
		s.scan(n.Kids[0], in)
		s.scan(n.Kids[2], in)
		s.scan(n.Kids[1], in.bind(n.Kids[0], n.Kids[2]))
	case ast.WutHep, ast.WutLus:
		for i, kid := range n.Kids {
			if i > 0 && n.Kids[i-1].Op.IsSpec() {
				s.notePattern(n.Kids[0], n.Kids[i-1], in)
				s.scan(kid, in.matching(n.Kids[0], n.Kids[i-1]))
			} else {
				s.scan(kid, in)
			}
		}
	default:
		if last := len(n.Kids) - 1; last >= 0 {
			s.scanAll(n.Kids[:last], in)
			s.scan(n.Kids[last], s.scopeOfLast(n, in))
		}
	}
}

// scopeOfLast returns the scope of a rune's last child.
func (s *scanner) scopeOfLast(n *ast.Node, in *scope) *scope {
	first := n.Kids[0]
	switch n.Op {
	case ast.WutDot:
		return in.given(first)
	case ast.TisFas, ast.TisTar:
		return in.bind(first, n.Kids[len(n.Kids)-2])
	case ast.TisDot, ast.TisWut:
		return in.hiding(rootName(first))
	case ast.TisKet:
		return in.hiding(faces(first)...).hiding(rootName(n.Kids[1]))
	case ast.TisBar, ast.MicGal:
		return in.hiding(faces(first)...)
	case ast.TisLus:
		if first.Op == ast.KetTis {
			return in.bind(first.Kids[0], first.Kids[1])
		}
		return in.hiding(faces(first)...)
	case ast.TisGar, ast.TisCol:
		return in.hiding(editedNames(n)...)
	case ast.BarTis, ast.BarTar:
		if n == s.gate && first.Op == ast.BucTis {
			return &scope{outer: in, name: first.Kids[0].Name, isSample: true}
		}
		return in.withSample(first)
	}
	return in
}

// editedNames lists the names that a =: changes, or a => of the form =>  .(a b).
func editedNames(n *ast.Node) (names []string) {
	edits := n.Kids[:len(n.Kids)-1]
	if n.Op == ast.TisGar {
		edits = n.Kids[0].Kids
	}
	for _, edit := range edits {
		names = append(names, rootName(edit))
	}
	return names
}

func (s *scanner) notePattern(tested, pattern *ast.Node, in *scope) {
	if in.holdsSample(tested) {
		s.sample.patterns = append(s.sample.patterns, pattern)
	}
}

func (s *scanner) noteUnpacking(n *ast.Node, in *scope) {
	if in.holdsSample(n.Kids[1]) {
		s.sample.unpacked = append(s.sample.unpacked, n)
	}
	if marks := in.marksOf(n.Kids[1]); marks != nil {
		s.unpackings = append(s.unpackings, unpacking{n, marks})
		s.typed = append(s.typed, n)
	}
}

func (s *scanner) noteCall(gate string, arguments []*ast.Node, in *scope) {
	if len(arguments) == 1 && in.holdsSample(arguments[0]) {
		s.sample.handedTo = append(s.sample.handedTo, gate)
	}
	s.noteCages(arguments, in)
	s.noteHandedCages(gate, arguments, in)
	if gate == "scry" && len(arguments) > 1 {
		s.noteThreadScry(arguments[1:])
	}
}
