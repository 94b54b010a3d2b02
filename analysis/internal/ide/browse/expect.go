package browse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Expectation says what may stand at a place. Hoon infers from the inside out and has no such notion, so it is worked
// out here from the outside in: a cast, a sample or a tested wing gives a type, and each cell on the way takes a part.
//
//	^-  card  [%give ‸]        the tail of that case of card whose head is %give
//	?-  -.act  ‸               the heads of act
type Expectation struct {
	K      *check.Checker
	Survey *Survey
	// Path leads to the place, as in Spot.
	Path []*ast.Node
	// Guess, if not nil, is for code that is being typed. It gives a type for a tuple of which nothing is expected,
	// and lets a tuple be the first item of what is expected, since its ]~ has not been typed yet.
	Guess func() *types.Type
}

// Options returns what is expected of the last node of the path.
func (e Expectation) Options() Options { return e.at(len(e.Path) - 1) }

// subjectAt returns the subject of the nearest node around the i-th that has one.
func (e Expectation) subjectAt(i int) *types.Type {
	for _, n := range slices.Backward(e.Path[:i+1]) {
		if typed, ok := e.Survey.Types[n]; ok {
			return typed.Subject
		}
	}
	return types.UnknownType
}

func (e Expectation) productOf(n *ast.Node) *types.Type {
	switch typed, ok := e.Survey.Types[n]; {
	case n.Op == ast.Rock || n.Op == ast.SpecLeaf:
		if !n.Value.IsCell() {
			return e.K.ConstantAtom(n.Name, n.Value)
		}
	case n.Op == ast.BucTis:
		return e.productOf(n.Last())
	case ok && !typed.Product.IsTainted && typed.Product != types.VoidType:
		return typed.Product
	}
	return nil
}

// at returns what is expected of the i-th node of the path.
func (e Expectation) at(i int) Options {
	if i < 1 {
		return nil
	}
	e.K.Enter()
	defer e.K.Leave()
	n, parent := e.Path[i], e.Path[i-1]
	if n.Owner != parent.Owner {
		return e.armProduct(e.at(i-1), n.Owner.Name)
	}
	child := slices.Index(parent.Kids, n)
	if givesProduct(parent, child) {
		return e.at(i - 1)
	}
	if parts, place := tupleParts(parent, child); parts != nil {
		return e.tuplePart(i-1, parts, place)
	}
	if call, ok := CallOf(parent); ok {
		return e.argument(i-1, call, slices.Index(call.Arguments, n))
	}
	if tested := TestedBy(parent, child); tested != nil {
		options := e.typeOf(e.subjectAt(i-1), tested)
		if parent.Op == ast.BucGar || parent.Op == ast.BucGal {
			return options.Heads(e.K)
		}
		return options
	}
	return e.demanded(i-1, child)
}

// givesProduct reports whether a child's product is, or may be, that of its parent.
func givesProduct(n *ast.Node, child int) bool {
	isLast := child == len(n.Kids)-1
	switch n.Op {
	case ast.Hole:
		return len(n.Kids) == 1
	case ast.BucWut, ast.BucCen, ast.SpecLike:
		return true
	case ast.TisGal, ast.TisHep, ast.BarKet:
		return child == 0
	case ast.TisMic:
		return child == 1
	case ast.WutCol, ast.WutDot, ast.WutSig, ast.WutPat, ast.WutKet:
		return child > 0
	case ast.WutHep:
		return child > 0 && child%2 == 0
	case ast.WutLus:
		return child%2 == 1
	case ast.BarHep, ast.KetTis, ast.BucTis, ast.KetSig, ast.KetBar, ast.KetPam, ast.KetWut, ast.WutGal, ast.WutGar, ast.ZapCol, ast.ZapDot:
		return isLast
	}
	glyphs := n.Op.Glyphs()
	return isLast && glyphs != "" && (glyphs[0] == '=' || glyphs[0] == '~')
}

// tupleParts returns the parts of a tuple in order, and the place of a child among them. A list ends in nil, for ~.
func tupleParts(n *ast.Node, child int) (parts []*ast.Node, place int) {
	switch n.Op {
	case ast.Cell, ast.ColHep, ast.ColLus, ast.ColKet, ast.ColTar, ast.BucCol:
		return n.Kids, child
	case ast.ColCab:
		return []*ast.Node{n.Kids[1], n.Kids[0]}, 1 - child
	case ast.ColSig:
		return append(slices.Clip(n.Kids), nil), child
	}
	return nil, 0
}

// tuplePart returns what is expected of one part of the tuple that is the i-th node.
func (e Expectation) tuplePart(i int, parts []*ast.Node, place int) Options {
	whole := e.at(i)
	found := e.part(whole, parts, place)
	if e.Guess == nil || len(found) > 0 || place == 0 || parts[0].Op != ast.Rock {
		return found
	}
	const deepest = 2
	for range deepest {
		whole = whole.Heads(e.K)
		if found := e.part(whole, parts, place); len(found) > 0 {
			return found
		}
	}
	return e.part(optionsOf(e.Guess()), parts, place)
}

func (e Expectation) part(whole Options, parts []*ast.Node, place int) Options {
	for _, before := range parts[:place] {
		whole = whole.tails(e.K, e.productOf(before))
	}
	switch {
	case place < len(parts)-1:
		return whole.Heads(e.K)
	case e.Guess != nil && parts[place] == e.Path[len(e.Path)-1]:
		// More parts may be about to follow.
		return append(whole, whole.Heads(e.K)...)
	}
	return whole
}

// TestedBy returns what a child is compared with, if it is a pattern or a constant beside =. Otherwise it is nil.
func TestedBy(n *ast.Node, child int) *ast.Node {
	switch {
	case n.Op == ast.WutHep && child%2 == 1, n.Op == ast.WutLus && child >= 2 && child%2 == 0:
		return n.Kids[0]
	case n.Op == ast.WutTis && child == 0:
		return n.Kids[1]
	case n.Op == ast.DotTis:
		return n.Kids[1-child]
	case (n.Op == ast.BucGar || n.Op == ast.BucGal) && child == 0:
		return expand.SpecExample(n.Kids[1])
	}
	return nil
}

// demanded returns what the i-th node itself asks of a child: by a cast, or as the new value of a wing.
func (e Expectation) demanded(i, child int) Options {
	n, subject := e.Path[i], e.subjectAt(i)
	switch {
	case n.Op == ast.KetHep && child == 1, n.Op == ast.MicMic && child == 1:
		return e.specified(subject, n.Kids[0])
	case n.Op == ast.BucSig && child == 0:
		return e.specified(subject, n.Kids[1])
	case n.Op == ast.KetLus && child == 1:
		return e.typeOf(subject, n.Kids[0])
	case n.Op == ast.TisFas && child == 1, n.Op == ast.TisMic && child == 2:
		return e.specified(subject, specOf(n.Kids[0]))
	case n.Op == ast.TisDot && child == 1, n.Op == ast.TisWut && child == 2:
		return e.typeOf(subject, n.Kids[0])
	case n.Op == ast.TisCol && child%2 == 1:
		return e.typeOf(subject, n.Kids[child-1])
	case child > 0 && IsTarget(n, child-1) && (n.Op == ast.CenTis || n.Op == ast.CenCab):
		return e.typeOf(e.K.Resolve(subject, types.Read, n.Kids[0]).Type, n.Kids[child-1])
	case (n.Op == ast.BarTis || n.Op == ast.BarDot) && child == len(n.Kids)-1:
		return e.armProduct(e.at(i), "")
	case n.Op == ast.WutCol, n.Op == ast.WutDot, n.Op == ast.WutGar, n.Op == ast.WutGal, n.Op == ast.WutPam,
		n.Op == ast.WutBar, n.Op == ast.WutZap, n.Op == ast.TisWut && child == 1:
		return optionsOf(e.K.Flag)
	case n.Op == ast.DotLus:
		return optionsOf(e.K.AnyAtom)
	}
	return nil
}

// specOf returns the structure in a binding such as name=spec, or nil.
func specOf(skin *ast.Node) *ast.Node {
	if skin.Op == ast.SkinName {
		skin = skin.Kids[0]
	}
	if skin.Op != ast.SkinSpec {
		return nil
	}
	return skin.Kids[0]
}

func (e Expectation) specified(subject *types.Type, spec *ast.Node) Options {
	if spec == nil {
		return nil
	}
	return Options{{e.K.Infer(subject, expand.SpecExample(spec)), &step{spec: spec}}}
}

// armProduct returns what an arm gives in those options that are cores.
func (e Expectation) armProduct(options Options, name string) (products Options) {
	for _, o := range options.Bare(e.K) {
		if o.Kind != types.Core || o.Def().IsWet() {
			continue
		}
		if i, ok := o.Def().Find(name); ok {
			products = append(products, Option{Type: e.K.Hold(e.K.Pristine(o.Type), i)})
		}
	}
	return products
}

// typeOf returns the type of an expression. For a wing such as -.act it keeps the way there, which inference drops.
func (e Expectation) typeOf(subject *types.Type, n *ast.Node) Options {
	if n.Op == ast.Tiki {
		n = n.Kids[0]
	}
	wing, isWing := expand.AsWing(n)
	if !isWing {
		return optionsOf(e.K.Infer(subject, n))
	}
	options := optionsOf(subject)
	for _, limb := range slices.Backward(wing.Wing) {
		place, binding := e.K.Lookup(subject, limb)
		subject = e.K.Product(place)
		switch {
		case limb.Kind == ast.ByAxis:
			options = options.at(e.K, limb.Axis)
		case binding.Face != nil && binding.Face.FaceKind == types.Named:
			options = optionsOf(binding.Faces()...)
		default:
			options = optionsOf(subject)
		}
	}
	return options
}

var sampleAxis = noun.Uint(2)

// argument returns what is expected of an argument of the call that is the i-th node.
func (e Expectation) argument(i int, call Call, place int) Options {
	if place < 0 {
		return nil
	}
	if known := e.genericArguments(i, call); place < len(known) {
		return known[place]
	}
	callee := e.productOf(call.Callee)
	if callee == nil {
		return nil
	}
	var samples Options
	for _, core := range e.K.Alternatives(callee) {
		if core.Kind == types.Core {
			samples = append(samples, optionsOf(core.Tail).at(e.K, sampleAxis)...)
		}
	}
	return e.part(samples, call.Arguments, place)
}
