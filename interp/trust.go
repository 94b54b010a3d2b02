package interp

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A label is what a trusted %fast hint says about a battery.
type label struct {
	battery    noun.Noun
	name       string    // "" for a root, whose name is a cell such as [%k 135]
	parentAxis uint64    // where the parent core is within the core
	site       noun.Noun // the formula that makes the core and hints it
}

// markEvery is how many cells Trust may have to search again on meeting a shared noun.
const markEvery = 64

// Trust marks the %fast hints anywhere inside code as genuine, so that the cores
// they name get their jets. The code may be a formula, a core or any noun that
// holds them; nothing is run. Trusting the same noun again, or a noun mostly
// made of trusted ones, is cheap.
func (rt *Runtime) Trust(code noun.Noun) {
	type visit struct {
		cell     noun.Noun
		searched int // the count on entry, or -1 if not entered yet
	}
	var found []*label
	var marks []noun.Noun
	marked := map[noun.Noun]bool{}
	searched := 0
	for pending := []visit{{code, -1}}; len(pending) > 0; {
		top := &pending[len(pending)-1]
		n := top.cell
		if top.searched >= 0 {
			if searched-top.searched >= markEvery {
				programOf(n)
				marked[n], marks = true, append(marks, n)
				searched = top.searched + 1
			}
			pending = pending[:len(pending)-1]
			continue
		}
		if p, ok := n.Attachment().(*program); n.IsAtom() || ok && (p.trustedBy.Load() == rt || marked[n]) {
			pending = pending[:len(pending)-1]
			continue
		}
		top.searched = searched
		searched++
		if l := labelAt(n); l != nil {
			found = append(found, l)
		}
		for _, child := range [2]noun.Noun{n.Tail(), n.Head()} {
			if child.IsCell() {
				pending = append(pending, visit{child, -1})
			}
		}
	}
	// Labels come first, so that a concurrent Trust that skips a mark can rely on them.
	rt.addLabels(found)
	for _, n := range marks {
		programOf(n).trustedBy.Store(rt)
	}
}

// isLibraryRoot reports whether a %fast hint's name declares a copy of the standard
// library, as in the base desk's lib/tiny. A ship jets such a copy, and without
// jets its arithmetic would never end, so the formula around the hint is trusted.
func isLibraryRoot(name noun.Noun) bool {
	const tinyVersion, newestKelvin, oldestKelvin = 50, 135, 140
	version, _ := name.Tail().Uint64()
	return name.Head() == noun.Cord("a") && version == tinyVersion ||
		name.Head() == noun.Cord("k") && newestKelvin <= version && version <= oldestKelvin
}

func (rt *Runtime) addLabels(found []*label) {
	rt.mu.Lock()
	defer rt.mu.Unlock()
	added := false
	for _, l := range found {
		mug := l.battery.Mug()
		if !slices.ContainsFunc(rt.labels[mug], func(known *label) bool { return noun.Equal(known.site, l.site) }) {
			rt.labels[mug], added = append(rt.labels[mug], l), true
		}
	}
	if added {
		rt.outdateBindings()
	}
}

// labelsOf returns the labels of any battery equal to this one.
func (rt *Runtime) labelsOf(battery noun.Noun) []*label {
	mug := battery.Mug()
	rt.mu.RLock()
	defer rt.mu.RUnlock()
	var labels []*label
	for _, l := range rt.labels[mug] {
		if noun.Equal(l.battery, battery) {
			labels = append(labels, l)
		}
	}
	return labels
}

// labelAt recognises a formula that makes a core and then hints it with %fast.
func labelAt(site noun.Noun) *label {
	if head := site.Head(); head != noun.Uint(nockCompose) && head != noun.Uint(nockPush) {
		return nil
	}
	_, _, rest := decode(site)
	op, fast, body := decode(skipHints(rest, tagFast))
	if op != nockHint || !isIdentity(body) {
		return nil
	}
	name, hasName := knownPart(fast.Tail(), 2, maxKnownDepth)
	parent, hasParent := knownPart(fast.Tail(), 6, maxKnownDepth)
	battery, hasBattery := knownPart(site, 2, maxKnownDepth)
	if !hasName || !hasParent || !hasBattery || battery.IsAtom() {
		return nil
	}
	l := &label{battery: battery, name: name.Text(), site: site}
	if op, axis, _ := decode(skipHints(parent, noun.Noun{})); op == nockSlot {
		l.parentAxis, _ = axis.Uint64()
	}
	return l
}

// skipHints returns the formula inside any hints, stopping at a dynamic one tagged until.
func skipHints(formula, until noun.Noun) noun.Noun {
	for {
		op, hint, body := decode(formula)
		if op != nockHint || hint.IsCell() && hint.Head() == until {
			return formula
		}
		formula = body
	}
}

func isIdentity(formula noun.Noun) bool {
	op, axis, _ := decode(skipHints(formula, noun.Noun{}))
	return op == nockSlot && axis == noun.Uint(1)
}

const maxKnownDepth = 16

// knownPart returns the part at axis of a formula's product, if the formula
// plainly makes it a constant.
func knownPart(formula noun.Noun, axis uint64, depth int) (noun.Noun, bool) {
	if depth == 0 {
		return noun.Noun{}, false
	}
	op, x, y := decode(skipHints(formula, noun.Noun{}))
	if op == nockConstant {
		return x.Slot(axis)
	}
	if axis <= 1 {
		return noun.Noun{}, false
	}
	steps := noun.Uint(axis).BitLen() - 1
	inHead, rest := axis>>(steps-1) == 2, axis&(1<<(steps-1)-1)|1<<(steps-1)
	switch {
	case inHead && (op == nockCons || op == nockPush && isIdentity(y)):
		return knownPart(x, rest, depth-1)
	case op == nockCons:
		return knownPart(y, rest, depth-1)
	case op == nockCompose && isIdentity(y):
		return knownPart(x, axis, depth-1)
	case op == nockCompose || op == nockPush:
		if arm, ok := kickedArm(op, x, y, depth-1); ok {
			y = arm
		}
		return knownPart(y, axis, depth-1)
	}
	return noun.Noun{}, false
}

// kickedArm returns the arm that is run by a formula that makes a core and kicks it, as |^ does.
func kickedArm(op int, first, second noun.Noun, depth int) (noun.Noun, bool) {
	kick, axis, core := decode(skipHints(second, noun.Noun{}))
	arm, small := axis.Uint64()
	if kick != nockKick || !small || !isIdentity(core) {
		return noun.Noun{}, false
	}
	if op == nockPush {
		first = noun.Cons(first, core)
	}
	return knownPart(first, arm, depth)
}

// defines reports whether one of a battery's own arms holds l's hint.
func (l *label) defines(battery noun.Noun) bool {
	const maxSearch = 1 << 17
	pending := []noun.Noun{battery}
	for searched := 0; len(pending) > 0 && searched < maxSearch; searched++ {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n.Head() == l.site.Head() && noun.Equal(n, l.site) {
			return true
		}
		if n.IsCell() && n.Head() != noun.Uint(nockConstant) {
			pending = append(pending, n.Head(), n.Tail())
		}
	}
	return false
}
