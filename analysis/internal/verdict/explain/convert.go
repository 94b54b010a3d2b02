package explain

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// conversion is a way from one type to another.
type conversion struct {
	why string
	wrapper
	// isFallback marks one that is worth giving only if those before it fail.
	isFallback bool
}

// conversions lists the ways to make a suspect fit, best first: by a wrapper, by a conversion, or by both.
func (e *explainer) conversions(s suspect) []conversion {
	if s.have.IsTainted || s.need.IsTainted {
		return nil
	}
	if ways := (wrapSearch{explainer: e, have: s.have}).ways(s.need, 0); len(ways) > 0 {
		return ways
	}
	if ways := e.directWays(s.subject, s.need, s.have); len(ways) > 0 {
		return ways
	}
	return wrapSearch{explainer: e, have: s.have, subject: s.subject}.ways(s.need, 0)
}

func (e *explainer) isSameType(a, b *types.Type) bool {
	return e.typeText(withoutFaces(a)) == e.typeText(withoutFaces(b))
}

func (e *explainer) isCord(t *types.Type) bool {
	aura, ok := e.aura(t)
	return ok && strings.HasPrefix(aura, "t") && aura != "tD"
}

func (e *explainer) isTape(t *types.Type) bool {
	c := e.container(t)
	return c.Kind == show.List && e.Bare(c.Item).Kind == types.Atom && e.Bare(c.Item).Name == "tD"
}

// takesTape recognises a tape, and a list of anything.
func (e *explainer) takesTape(t *types.Type) bool {
	c := e.container(t)
	return e.isTape(t) || c.Kind == show.List && e.Bare(c.Item) == types.NounType
}

func (e *explainer) isText(t *types.Type) bool { return e.isCord(t) && !e.areTags(t) || e.isTape(t) }

// directWays lists the code that turns one type into another. Each is probed, so it is right for the kernel in use
// and for whatever the user's own names hide.
func (e *explainer) directWays(subject, need, have *types.Type) []conversion {
	var ways []conversion
	offer := func(why string, w wrapper) {
		if product := e.probe(subject, w.wide, have); product != nil && e.Nests(need, product) {
			ways = append(ways, conversion{why: why, wrapper: w, isFallback: len(ways) > 0})
		}
	}
	e.offerContainers(offer, need, have)
	e.offerText(offer, need, have)
	spec, isWritable := e.specText(need)
	switch {
	case e.isNamed(need, "vase"):
		offer("make a vase of it", vasing)
	case e.isNamed(need, "json") && e.isEquivalent(have, e.Atom("ud")):
		offer("make a JSON number of it", calling("numb"))
		offer("make a JSON number of it", calling("numb:enjs:format"))
	case e.isNamed(need, "octs") && e.isCord(have):
		offer("give the cord its length", calling("as-octs:mimes:html"))
	case e.isNamed(need, "octs") && e.isTape(have):
		offer("give the tape its length", calling("as-octt:mimes:html"))
	case e.isNamed(have, "vase") && isWritable && !e.Nests(need, e.Cell(e.Atom("tas"), have)):
		offer("take the value out of the vase", wrapper{"!<(" + escaped(spec) + " %s)", []string{"!<  " + spec}})
	case e.Bare(have) == types.NounType && isWritable:
		offer("a bare noun must be checked at run time", wrapper{";;(" + escaped(spec) + " %s)", []string{";;  " + spec}})
	}
	return ways
}

func (e *explainer) isNamed(t *types.Type, name string) bool {
	mold := e.InnermostName(t, nil)
	return mold != nil && mold.Name == name
}

// offerText offers the standard library's ways between cords, tapes and other atoms.
func (e *explainer) offerText(offer func(string, wrapper), need, have *types.Type) {
	aura, isAtom := e.aura(have)
	needed, needsAtom := e.aura(need)
	isPrintable := isAtom && aura != "n" && aura != "f" && !strings.HasPrefix(aura, "t")
	printed := "%" + strings.TrimRight(aura, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	if printed == "%" {
		printed = "%ud"
	}
	printing := func(gate string) wrapper {
		return wrapper{"(" + gate + " " + escaped(printed) + " %s)", []string{"%+  " + gate + "  " + printed}}
	}
	switch {
	case needsAtom && e.areTags(need):
	case e.isCord(need) && e.isTape(have):
		offer("convert the tape to a cord", calling("crip"))
	case e.isCord(need) && e.isNamed(have, "path"):
		offer("convert the path to a cord", calling("spat"))
	case e.takesTape(need) && e.isCord(have):
		offer("convert the cord to a tape", calling("trip"))
	case e.isTape(need) && e.isNamed(have, "path"):
		offer("convert the path to a tape", calling("spud"))
	case e.isTape(need) && isPrintable:
		offer("print it as a tape", printing("scow"))
	case e.isCord(need) && isPrintable:
		offer("print it as a cord", printing("scot"))
	case needsAtom && needed != "" && e.isCord(have) && !e.areTags(have):
		offer("parse the cord, which crashes if it is no @"+needed, wrapper{"(slav %%" + needed + " %s)", []string{"%+  slav  %" + needed}})
	case needed == "da" && aura == "dr":
		for _, now := range []string{"now.bowl", "now"} {
			offer("add the duration to a date", wrapper{"(add " + now + " %s)", []string{"%+  add  " + now}})
		}
	case needsAtom && isPrintable:
		offer("if the same bits are meant, change the aura", wrapper{"`@" + needed + "`%s", []string{"^-  @" + needed, "^-  @"}})
	}
}

// offerContainers offers the ways from one container to another, and out of a unit.
func (e *explainer) offerContainers(offer func(string, wrapper), need, have *types.Type) {
	wanted, given := e.container(need), e.container(have)
	switch {
	case given.Kind == show.Unit && !given.IsOccupied && e.Nests(need, given.Item):
		offer("test it with ?~, or take the value out and crash if there is none", calling("need"))
	case given.Kind == show.Unit && e.Nests(need, given.Item):
		offer("take the value out of the unit", wrapper{wide: "u.%s"})
	case e.Bare(have).Kind == types.Cell && types.FaceName(e.Bare(have).Head) == "i" && e.Nests(need, e.Bare(have).Head):
		offer("take the first element", wrapper{wide: "i.%s"})
	case given.Kind == show.Unit && wanted.Kind == show.List:
		offer("make a list of the unit", calling("drop"))
	case given.Kind == show.Tree && wanted.Kind == show.List:
		door := e.doorOf(have)
		for _, arm := range []string{"tap", "val"} {
			offer("list what is in it", wrapper{"~(" + arm + " " + door + " %s)", []string{"%~  " + arm + "  " + door}})
		}
	case given.Kind == show.Tree && wanted.Kind == show.Tree:
		offer("take the keys", wrapper{"~(key by %s)", []string{"%~  key  by"}})
	case wanted.Kind == show.Tree && e.elementOf(have) != nil:
		if _, _, isMap := wanted.Entry(e.Solver); isMap {
			offer("make a map of the list", calling("malt"))
			offer("make a map of the list", calling("my"))
		} else {
			offer("make a set of the list", calling("silt"))
			offer("make a set of the list", calling("sy"))
		}
	}
}

// conversionAdvice lists the edits that might make a suspect fit.
func (e *explainer) conversionAdvice(s suspect) []Advice {
	n := written(s.node)
	if n.Form == ast.Implied || s.node.Form == ast.Implied && s.node.Op == ast.Cell && !isOnlyTuple(s.node, n) {
		return nil
	}
	advice := e.respellings(s, n)
	if len(advice) > 0 && e.isNamed(s.need, "path") {
		return advice
	}
	for _, way := range e.conversions(s) {
		one := e.wrapping(way.why, way.wrapper, n)
		one.isFallback = way.isFallback
		advice = append(advice, one)
	}
	if len(advice) == 0 && e.Bare(s.need).Kind == types.Core {
		advice = e.endingSteps(n)
	}
	return advice
}

// endingSteps advises turning a value into the last step of a ;<, with the `pure` that goes with its `bind`.
func (e *explainer) endingSteps(n *ast.Node) []Advice {
	for _, outer := range enclosing(n) {
		if outer.Op != ast.MicGal || !covers(outer.Last().Span, n.Span) {
			continue
		}
		if core, ok := strings.CutPrefix(e.textOf(outer.Kids[1]), "bind"); ok {
			const why = "end with a step that produces it"
			inVase := e.wrapping(why, calling("pure"+core).around(vasing), n)
			inVase.isFallback = true
			return []Advice{e.wrapping(why, calling("pure"+core), n), inVase}
		}
	}
	return nil
}

var vasing = wrapper{"!>(%s)", []string{"!>"}}

// isOnlyTuple tells the expansion of a whole tuple from the rest of one, which borrows the whole's place.
func isOnlyTuple(cell, whole *ast.Node) bool {
	return len(whole.Kids) == 0 || whole.Op == ast.ColCab || cell.Kids[0] == whole.Kids[0] || !isWrittenTuple(whole) && whole.Op != ast.ColSig
}
