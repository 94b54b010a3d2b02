package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// PlaceKind is the outcome of looking for a limb.
type PlaceKind uint8

const (
	// Absent means that there is no such limb. After Resolve, the reason has been reported.
	Absent PlaceKind = iota
	// Leg is a part of the subject.
	Leg
	// Arm is an arm of a core in the subject.
	Arm
	// Computed is the product of an alias or a bridge, which has no place in the subject.
	Computed
	// vacuous is a search of a type with no values, which any other case of a union overrides.
	vacuous
	// ambiguous is a name whose meaning differs between the cases of a union.
	ambiguous
	// lost is an alias for a wing that is itself in doubt, or has been reported.
	lost
)

// doubt says that a search went past an unknown type, which might have had the name.
type doubt uint8

const (
	pastBroken doubt = 1 << iota
	pastMissingKernel
	// pastBridge is set as well if the unknown type was exposed by a =,.
	pastBridge
	// pastEditable is no doubt today, but says that an edit to some core's arms could change the outcome.
	pastEditable
)

// query is one limb being looked for.
type query struct {
	name     string
	isUnface bool
	access   types.Access
	// id stands for the name, once that is needed, and way for the access and the checker's mode.
	id  memo.ID
	way memo.ID
	// holdsMet counts the holds that the search has come to.
	holdsMet int
}

// hit is the result of a search, relative to the type that was searched.
type hit struct {
	kind  PlaceKind
	doubt doubt
	// skip counts the matches still to pass over, and aliases the aliases and bridges passed on the way.
	skip, aliases int32
	// axis leads to the match, and rest goes on from there.
	axis noun.Noun
	rest *detour
	// found is a leg's type, the core or cores of an arm, or a computed product.
	found *types.Type
	arm   string
	// formula gives a computed product from the noun at axis. For a bridge, then is applied to that.
	formula, then noun.Noun
	binding       Binding
}

var axisWhole, axisHead, axisTail, axisSample = noun.Uint(1), noun.Uint(2), noun.Uint(3), noun.Uint(6)

func (h *hit) isFound() bool { return Leg <= h.kind && h.kind <= Computed }

func (h *hit) setLeg(t *types.Type) {
	h.kind = Leg
	h.axis = axisWhole
	h.rest = insideFace
	h.found = t
}

// search looks for a limb in t (+fond), depth first and head before tail. h starts out absent.
func (c *Checker) search(t *types.Type, q *query, h *hit, holds []*types.Type) {
	if !isJunction(t) || h.skip > 0 || q.isUnface {
		c.searchBare(t, q, h, holds)
		return
	}
	// Most names are found far down a subject whose lower part is shared, so the long runs are memoised.
	if q.id == 0 {
		q.id = c.NameID(q.name)
	}
	key := memo.KeyOf(1, t.ID, q.id<<4|q.way)
	earlier := h.doubt
	if known := c.world.searches.Get(key); known != nil {
		*h = *known
	} else {
		mark, cycles := c.Mark(), c.cycles
		h.doubt = 0
		c.searchBare(t, q, h, holds)
		if c.MayKeep(mark) && c.cycles == cycles {
			c.remember(key, h)
		}
	}
	h.doubt |= earlier
}

func isJunction(t *types.Type) bool {
	isLink := t.Kind == types.Cell || t.Kind == types.Face && t.FaceKind != types.Named
	return isLink && t.Spine%32 == 31 || t.Kind == types.Core && t.Head == t.Tail && t.Def().Len() > 4
}

var plainlyAbsent = &hit{}

func (c *Checker) remember(key memo.Key, h *hit) {
	kept := plainlyAbsent
	if h.kind != Absent || h.doubt != 0 || h.skip != 0 {
		kept = new(*h)
	}
	c.world.searches.Put(key, kept)
}

func (c *Checker) searchAt(axis noun.Noun, t *types.Type, q *query, h *hit, holds []*types.Type) {
	c.search(t, q, h, holds)
	if h.isFound() {
		h.axis = noun.Peg(axis, h.axis)
	}
}

func (c *Checker) searchBare(t *types.Type, q *query, h *hit, holds []*types.Type) {
	c.Enter()
	switch t.Kind {
	case types.Void:
		h.kind = vacuous
	case types.Unknown:
		switch {
		case q.isUnface:
			h.setLeg(types.UnknownType)
		case t == types.MissingKernel:
			h.doubt |= pastMissingKernel
		default:
			h.doubt |= pastBroken
		}
	case types.Hint:
		c.search(t.Tail, q, h, holds)
		// A wet gate's faces, such as a map's q, go beneath the name of a value's mold, which is worth keeping.
		if len(q.name) == 1 && h.kind == Leg && c.Purpose != types.Compiling && types.FaceName(t) == q.name {
			h.found = c.Rewrap(t, h.found)
		}
	case types.Hold:
		c.searchHold(t, q, h, holds)
	case types.Fork:
		c.searchFork(t, q, h, holds)
	case types.Face:
		c.searchFace(t, q, h, holds)
	default:
		switch {
		case q.isUnface:
			h.setLeg(t)
		case t.Kind == types.Core:
			c.searchCore(t, q, h, holds)
		case t.Kind == types.Cell:
			c.searchCells(t, q, h, holds)
		}
	}
	c.Leave()
}

func (c *Checker) searchHold(hold *types.Type, q *query, h *hit, holds []*types.Type) {
	q.holdsMet++
	switch {
	case slices.Contains(holds, hold):
		c.cycles++
		h.kind = vacuous
	case len(holds) == types.LongChain && c.searchChain(hold, q, h, holds):
	default:
		c.search(c.Open(hold), q, h, append(holds, hold))
	}
}

// searchChain searches all the cases of a chain of holds at once, and reports whether that was sure to be the same as
// going link by link. It is not if the cases lead to a hold, which might be one of the links.
func (c *Checker) searchChain(hold *types.Type, q *query, h *hit, holds []*types.Type) bool {
	before := *h
	holdsMet := q.holdsMet
	faults := len(c.Faults)
	c.search(c.Unchained(hold), q, h, append(holds, hold))
	if q.holdsMet == holdsMet {
		return true
	}
	*h = before
	c.Faults = c.Faults[:faults]
	return false
}

// searchCells goes down a run of cells in a loop, since a subject is mostly that.
func (c *Checker) searchCells(t *types.Type, q *query, h *hit, holds []*types.Type) {
	for axis := uint64(1); ; {
		if head := t.Head; head.Kind != types.Face || head.FaceKind != types.Named || head.Name == q.name {
			c.searchAt(noun.Uint(2*axis), head, q, h, holds)
			if h.kind != Absent {
				return
			}
		}
		t, axis = t.Tail, 2*axis+1
		if t.Kind != types.Cell || isJunction(t) {
			c.searchAt(noun.Uint(axis), t, q, h, holds)
			return
		}
	}
}

func (c *Checker) searchCore(core *types.Type, q *query, h *hit, holds []*types.Type) {
	if core.IsEditable() {
		h.doubt |= pastEditable
	}
	if _, ok := core.Def().Find(q.name); ok {
		if h.skip == 0 {
			h.kind = Arm
			h.axis = axisWhole
			h.found = core
			h.arm = q.name
			h.binding = Binding{Core: core}
			return
		}
		h.skip--
	}
	switch sample, context := core.Variance.Allows(q.access); {
	case context:
		c.searchAt(axisTail, core.Head, q, h, holds)
	case sample:
		c.searchAt(axisSample, c.Peek(core.Head, q.access, axisHead), q, h, holds)
	}
}

func (c *Checker) searchFace(face *types.Type, q *query, h *hit, holds []*types.Type) {
	if q.isUnface {
		h.setLeg(face.Tail)
		return
	}
	if face.FaceKind != types.Bridge && face.Name == q.name {
		switch {
		case h.skip > 0:
			h.skip--
		case face.FaceKind == types.Named:
			h.setLeg(face.Tail)
			h.binding = Binding{Face: face}
			return
		default:
			c.followAlias(face, q.access, h)
			return
		}
	}
	if face.FaceKind == types.Named {
		return
	}
	if face.FaceKind == types.Bridge {
		c.searchBridge(face, q, h)
		if h.kind != Absent {
			return
		}
	}
	c.search(face.Tail, q, h, holds)
	if h.isFound() {
		h.aliases++
	}
}

// followAlias resolves an alias against the subject that includes it, which is why =*(a +(a)) never ends.
func (c *Checker) followAlias(face *types.Type, access types.Access, h *hit) {
	target := face.Origin().Kids[0]
	h.axis, h.binding = axisWhole, Binding{Face: face}
	wing, isWing := expand.AsWing(target)
	if !isWing {
		result := c.compileOnce(face, face, target)
		h.kind = Computed
		h.found = result.product
		h.formula = result.formula
		return
	}
	var place Place
	h.rest = &detour{}
	c.PassOn(types.ViaAlias, face, c.aside(func() {
		c.Site, c.Written = wing, wing
		place = c.resolveAlong(face, access, wing, typeAndPath, h.rest)
	}))
	h.kind = place.Kind
	h.found = place.Type
	h.arm = place.Arm
	h.formula = place.Formula
	if place.Kind == Absent {
		h.kind = lost
	}
}

func (c *Checker) searchBridge(face *types.Type, q *query, h *hit) {
	exposed := c.compileOnce(face, face.Tail, face.Origin().Kids[0])
	earlier := h.doubt
	h.doubt = 0
	c.search(exposed.product, q, h, nil)
	if h.doubt&pastBroken != 0 {
		h.doubt |= pastBridge
	}
	h.doubt |= earlier
	if !h.isFound() {
		return
	}
	product, formula := c.pull(h.place(nil, c.Emit))
	*h = hit{kind: Computed, doubt: h.doubt, axis: axisWhole, found: product, formula: exposed.formula, then: formula, binding: h.binding}
}

// compiled is an expression's type and formula.
type compiled struct {
	product *types.Type
	formula noun.Noun
}

// compileOnce compiles the expression of an alias or a bridge.
func (c *Checker) compileOnce(face, subject *types.Type, n *ast.Node) compiled {
	key := memo.KeyOf(1, face.ID, c.mode())
	if known := c.world.computed.Get(key); known != nil {
		return *known
	}
	var result compiled
	mark := c.Mark()
	fault := c.aside(func() { result.product, result.formula = c.compile(subject, Anything, n) })
	if !c.Emit {
		// The cases of a union must agree on the formula. With none to compare, the expression stands in for it.
		result.formula = noun.Uint(uint64(face.LabelID()))
	}
	c.PassOn(types.ViaAlias, face, fault)
	if c.MayKeep(mark) {
		c.world.computed.Put(key, new(result))
	}
	return result
}

// mode gives, in two bits, the settings that a result depends on.
func (c *Checker) mode() memo.ID {
	var mode memo.ID
	if c.Strict {
		mode |= 1
	}
	if c.Emit {
		mode |= 2
	}
	return mode
}

// searchFork demands that every case of a union has the limb in the same place (+twin).
func (c *Checker) searchFork(fork *types.Type, q *query, h *hit, holds []*types.Type) {
	skip := h.skip
	var buffer [8]*types.Type
	found := buffer[:0]
	var twins []*types.Type
	h.kind = vacuous
	var next hit
	for _, member := range fork.Members() {
		next = hit{skip: skip}
		c.search(member, q, &next, holds)
		next.doubt |= h.doubt
		switch {
		case next.kind == vacuous:
		case h.kind == vacuous || next.kind == lost:
			*h = next
		case h.kind == lost:
		case !c.agrees(h, &next):
			h.kind = ambiguous
			// When browsing, the cases come in no fixed order, which must not decide what a name is shown to be.
			if c.Purpose == types.Browsing && h.binding.Face == nil && next.binding != (Binding{}) {
				h.binding = next.binding
			}
		}
		h.doubt = next.doubt
		if next.isFound() {
			found = append(found, next.found)
			if face := next.binding.Face; c.Purpose == types.Browsing || face != nil && face.IsLocal() {
				twins = append(twins, next.binding.Faces()...)
			}
		}
	}
	if h.isFound() {
		h.found = c.Fork(found...)
		if len(twins) > 1 || len(twins) == 1 && twins[0] != h.binding.Face {
			h.binding.Twins = c.Fork(twins...)
		}
		if h.kind == Arm && h.binding.Face == nil {
			h.binding.Core = h.found
		}
	}
}

func (c *Checker) agrees(h, other *hit) bool {
	switch {
	case h.kind != other.kind:
		return false
	case h.kind == Absent:
		return h.skip == other.skip
	case !noun.Equal(h.axis, other.axis):
		return false
	case h.kind == Computed:
		return noun.Equal(h.formula, other.formula) && noun.Equal(h.then, other.then)
	case h.aliases != other.aliases || !h.rest.equals(other.rest):
		return false
	}
	return h.kind != Arm || c.sameArmAxis(h.found, other.found, h.arm, other.arm)
}

// sameArmAxis reports whether two arms lie in the same place in their cores.
func (c *Checker) sameArmAxis(cores, others *types.Type, arm, other string) bool {
	var buffer [2]*types.Type
	first, second := membersOf(cores, buffer[:0])[0], membersOf(others, buffer[1:1])[0]
	if arm == other && first.Def() == second.Def() {
		return true
	}
	c.noteLayoutRead(first)
	c.noteLayoutRead(second)
	return noun.Equal(armAxis(first, arm), armAxis(second, other))
}

// armAxis returns where an arm lies in a core, or in each of a fork of cores.
func armAxis(cores *types.Type, name string) noun.Noun {
	if cores.Kind == types.Fork {
		cores = cores.Members()[0]
	}
	i, _ := cores.Def().Find(name)
	return cores.Def().Axis(i)
}

// place turns a hit into a place, given the path to the type that was searched.
func (h *hit) place(path types.Path, wantsPath bool) Place {
	place := Place{Kind: h.kind, Type: h.found, Arm: h.arm}
	switch {
	case !wantsPath:
	case h.kind == Computed && h.formula.IsAtom():
	case h.kind == Computed:
		// The real compiler forgets the path here too, so a.b computes a wrong value if a is such an alias.
		place.Formula = nock.Compose(nock.Slot(h.axis), h.formula)
		if h.then.IsCell() {
			place.Formula = nock.Compose(place.Formula, h.then)
		}
	default:
		place.Path = stretch{h.aliases, h.axis, h.rest}.appendTo(path)
	}
	return place
}
