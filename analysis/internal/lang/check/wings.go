package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Place is what a wing refers to.
type Place struct {
	Kind PlaceKind
	// Path leads to a leg, or to the core of an arm.
	Path types.Path
	// Type is that of a leg or a computed product, and for an arm that of its core, or a fork of cores.
	Type *types.Type
	Arm  string
	// Formula gives a computed product.
	Formula noun.Noun
}

var nowhere = Place{Kind: Absent, Type: types.UnknownType}

// Resolve finds what the wing in n refers to (+find), and reports it if there is nothing.
func (c *Checker) Resolve(subject *types.Type, access types.Access, n *ast.Node) Place {
	return c.resolve(subject, access, n, typeAndPath)
}

// wanted says which parts of a Place its user will read, since each has a cost.
type wanted uint8

const (
	typeAndPath wanted = iota
	onlyType
	// onlyPath spares a ?- from listing, at every case, the tags that are left.
	onlyPath
)

func (c *Checker) forProduct() wanted {
	if c.Emit {
		return typeAndPath
	}
	return onlyType
}

func (c *Checker) resolve(subject *types.Type, access types.Access, n *ast.Node, wants wanted) Place {
	return c.resolveAlong(subject, access, n, wants, nil)
}

// resolveAlong is resolve, except that the path goes into a detour if there is one.
func (c *Checker) resolveAlong(subject *types.Type, access types.Access, n *ast.Node, wants wanted, way *detour) Place {
	wantsPath := wants != onlyType && way == nil
	if n.Op == ast.Hole {
		return nowhere
	}
	place := Place{Kind: Leg, Type: subject}
	if wantsPath {
		place.Path = make(types.Path, 0, 2*len(n.Wing))
	}
	for i := len(n.Wing) - 1; i >= 0; i-- {
		limb, outer := &n.Wing[i], place
		if outer.Kind == Computed {
			place, access = Place{Kind: Leg, Type: outer.Type}, types.Read
		}
		var h hit
		if wants == onlyPath && i == 0 && limb.Axis == axisHead && outer.Kind == Leg {
			h.kind, h.found = Leg, types.NounType
		} else {
			c.lookUp(place.Type, access, limb, &h)
		}
		if h.doubt&pastEditable != 0 {
			c.noteLookup(n, limb.Name)
		}
		if limb.Span.End > 0 && c.isObserved() && c.Observer.Limb != nil {
			c.Observer.Limb(n, *limb, place.Type, h.binding)
		}
		if h.isFound() && c.mayBeHidden(&h, n, i) {
			h = hit{doubt: h.doubt}
		}
		if c.isTracked() {
			c.Tracker.Limb(n, limb, place.Type, h.binding)
		}
		if !h.isFound() {
			c.reportMissing(&h, n, Missing{Subject: subject, Within: place.Type, Outer: c.outer, Wing: n.Wing, Limb: i})
			return nowhere
		}
		if way != nil {
			// A computed product has no place. What it needs of the path goes into its formula.
			wantsPath = outer.Kind == Computed || h.kind == Computed
			way.add(limb, &h)
		}
		if limb.Kind == ast.ByAxis {
			place.Kind, place.Type = Leg, h.found
			if wantsPath {
				place.Path = append(place.Path, limb.Axis)
			}
		} else {
			place = h.place(place.Path, wantsPath)
		}
		if outer.Kind == Computed {
			product, formula := c.pull(place)
			place = Place{Kind: Computed, Type: product}
			if c.Emit {
				place.Formula = nock.Compose(outer.Formula, formula)
			}
		}
	}
	return place
}

// lookUp searches for one limb.
func (c *Checker) lookUp(within *types.Type, access types.Access, limb *ast.Limb, h *hit) {
	if limb.Kind == ast.ByAxis {
		h.kind, h.found = Leg, c.Peek(within, access, limb.Axis)
		if limb.Axis.IsZero() {
			h.kind, h.doubt = Absent, pastBroken
		}
		return
	}
	q := query{name: limb.Name, isUnface: limb.Kind == ast.Unface, access: access}
	q.way = memo.ID(access)<<2 | c.mode()
	h.skip = limb.Skip
	var holds [8]*types.Type
	c.search(within, &q, h, holds[:0])
}

// Lookup returns what a name would mean in t, without reporting anything. It is for editor features.
func (c *Checker) Lookup(t *types.Type, limb ast.Limb) (Place, Binding) {
	var h hit
	c.Aside(func() { c.lookUp(t, types.Read, &limb, &h) })
	if !h.isFound() {
		return nowhere, Binding{}
	}
	return h.place(nil, true), h.binding
}

func (c *Checker) reportMissing(h *hit, n *ast.Node, missing Missing) {
	limb := missing.Wing[missing.Limb]
	switch {
	case h.doubt&pastBroken != 0, h.kind == lost:
		c.Guess()
	case h.kind == ambiguous:
		if c.unnarrowed == 0 {
			c.FailAt(n, codes.FindFork, missing)
		}
	case h.doubt&pastMissingKernel != 0 && c.world.kernelMayHave(limb.Name):
		c.Guess()
		// The notice belongs to the code that has the name. Only running that code makes it anyone else's concern.
		if !c.IsAside() || c.Purpose == types.Compiling {
			c.FailAt(n, codes.NoKernel, missing)
		}
	case limb.Kind == ast.ByName && limb.Name == "":
		c.FailAt(n, codes.FindGate, missing)
	default:
		c.FailAt(n, codes.Find, missing)
	}
}

// exists reports whether a chain of wings, as in a:b, can be found (+feel).
func (c *Checker) exists(subject *types.Type, wings []*ast.Node) bool {
	for i := len(wings) - 1; i >= 0; i-- {
		mark := len(c.Faults)
		place := c.resolve(subject, types.Free, wings[i], c.forProduct())
		if place.Kind == Absent {
			if len(c.Faults) > mark && c.Faults[len(c.Faults)-1].Code != codes.FindFork {
				c.Faults = c.Faults[:len(c.Faults)-1]
			}
			return false
		}
		subject, _ = c.pull(place)
	}
	return true
}

// undecided stands for the branch of a !@ that tests for a name in doubt.
var undecided = &ast.Node{Op: ast.Hole, Owner: &ast.Arm{}}

// chosenBranch returns the branch of a !@ that applies.
func (c *Checker) chosenBranch(subject *types.Type, n *ast.Node) *ast.Node {
	mark := c.Mark()
	exists := c.exists(subject, n.Kids[0].Kids)
	// A mold's own !@ has one type either way.
	if c.GuessedSince(mark) && n.Form != ast.Implied && c.Purpose != types.Compiling {
		return undecided
	}
	c.ForgetGuesses(mark)
	if exists == c.Dialect.PresentBranchLast() {
		return n.Kids[2]
	}
	return n.Kids[1]
}

// Product returns the type of what is at a place.
func (c *Checker) Product(place Place) *types.Type {
	product, _ := c.pull(place)
	return product
}

// pull returns what is at a place, running it if it is an arm (+fine).
func (c *Checker) pull(place Place) (*types.Type, noun.Noun) {
	product := place.Type
	if place.Kind == Arm {
		var buffer [1]*types.Type
		product = c.fire(nil, membersOf(place.Type, buffer[:0]), place.Arm)
	}
	return product, c.placeFormula(place, nil)
}

func (c *Checker) placeFormula(place Place, changes []nock.Change) noun.Noun {
	switch {
	case !c.Emit:
		return noun.Noun{}
	case place.Kind == Absent:
		return c.brokenFormula()
	case place.Kind == Computed:
		return place.Formula
	case place.Kind == Arm:
		return nock.Op(9, armAxis(place.Type, place.Arm), nock.Edit(place.Path.Axis(), changes))
	}
	return nock.Edit(place.Path.Axis(), changes)
}

func membersOf(t *types.Type, buffer []*types.Type) []*types.Type {
	if t.Kind == types.Fork {
		return append(buffer, t.Members()...)
	}
	return append(buffer, t)
}

// fire returns the product of an arm of any of some cores, having checked that their payloads suit it. The
// subject, which may be nil, is the one in which the payloads were changed.
func (c *Checker) fire(subject *types.Type, cores []*types.Type, arm string) *types.Type {
	var buffer [1]*types.Type
	products := buffer[:0]
	for _, core := range cores {
		products = append(products, c.fireOne(subject, core, arm))
	}
	return c.Fork(products...)
}

func (c *Checker) fireOne(subject, core *types.Type, arm string) *types.Type {
	switch core.Kind {
	case types.Core:
	case types.Unknown:
		return core
	case types.Void:
		return c.Fail(codes.FireCore, "this core has no place for the value that it is given, or that value is always a crash")
	default:
		return c.Fail(codes.FireCore, "this change overwrites the core's own code, so its arm cannot run")
	}
	index, ok := core.Def().Find(arm)
	if !ok {
		return c.Fail(codes.FireCore, "this change replaces the core with one that lacks the arm")
	}
	if !core.Def().IsWet() {
		c.observeFit(core.Tail, core.Head)
		if c.Strict && c.misfits(core.Tail, core.Head) {
			c.Fail(codes.NestFail, BadPayload{Subject: subject, Core: core, Arm: arm})
		}
		return c.Hold(c.Pristine(core), index)
	}
	return c.fireWet(subject, core, core.Head, index)
}

// fireWet returns the product of a wet arm, given a payload for its core.
func (c *Checker) fireWet(subject, core, payload *types.Type, index int) *types.Type {
	core = c.WithPayload(core, c.Reface(payload, core.Tail), core.Variance)
	mark := len(c.Faults)
	if core.Kind != types.Core || c.Strict && !c.checkWetCall(core, index) {
		for _, fault := range c.Faults[mark:] {
			fault.Subject = subject
		}
		return types.UnknownType
	}
	if c.Purpose == types.Browsing && !c.Strict {
		c.world.wetSites.Put(core.Key(), c.Site)
	}
	return c.Hold(core, index)
}

// WetSite returns an unchecked call that gave a wet core its sample, or nil. It knows them only while browsing.
func (c *Checker) WetSite(core *types.Type) *ast.Node { return c.world.wetSites.Get(core.Key()) }

// edited is a place with changes made to it, as by %=.
type edited struct {
	Place
	// parts holds the leg, or each core of the arm, as changed so far.
	parts []*types.Type
}

func (c *Checker) beginEdit(place Place, changes int, buffer []*types.Type) edited {
	if place.Kind == Computed && changes > 0 {
		c.Fail(codes.Tack, "this is an alias for a computed value, so it has no parts that could be changed")
		place = nowhere
	}
	if place.Kind == Arm {
		return edited{place, membersOf(place.Type, buffer)}
	}
	return edited{place, append(buffer, place.Type)}
}

// change replaces the part that wing names with a value (+tack), and returns its axis.
func (c *Checker) change(e *edited, wing *ast.Node, value *types.Type) (axis noun.Noun) {
	for i, part := range e.parts {
		if e.Kind == Absent {
			break
		}
		mark := len(c.Faults)
		target := c.resolve(part, types.Write, wing, typeAndPath)
		switch {
		case target.Kind == Computed:
			c.FailAt(wing, codes.Tack, "this is an alias for a computed value, so it cannot be assigned to")
		case target.Kind == Absent:
			e.parts[i] = c.blurUnion(part, types.Write, wing)
		case i > 0 && !noun.Equal(axis, target.Path.Axis()):
			c.FailAt(wing, codes.Mate, "this name is in different places in the cores that this could be")
		case slices.ContainsFunc(c.Faults[mark:], isDirect):
		default:
			axis = target.Path.Axis()
			e.parts[i] = c.Update(part, target.Path, func(*types.Type) *types.Type { return value })
		}
	}
	return axis
}

func isDirect(fault *types.Fault) bool { return fault.Via == types.Directly }

// finishEdit returns the product of an edited place.
func (c *Checker) finishEdit(subject *types.Type, e edited) *types.Type {
	if e.Kind == Arm {
		return c.fire(subject, e.parts, e.Arm)
	}
	return e.parts[0]
}

// brokenFormula stands for code that rests on an error.
func (c *Checker) brokenFormula() noun.Noun {
	if !c.Emit {
		return noun.Noun{}
	}
	if len(c.Faults) > 0 {
		return c.world.Host.Broken(c.Faults[len(c.Faults)-1])
	}
	return c.world.Host.Broken(&types.Fault{Code: codes.Import, Node: c.Site, Written: c.Written, Detail: "this name comes from code that does not build"})
}
