package assist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// names offers the names and wings that can be reached at a spot.
func (c *completer) names(f *browse.File, spot *browse.Spot) {
	if spot.Arm != nil || spot.Use == nil && spot.Node != nil && isLeaf(spot.Node) {
		return
	}
	isInside := spot.Use != nil && isInsideWing(spot)
	wanted := placeWanted(spot)
	isFresh := !isInside && wanted == check.Absent && c.isAtWordStart(c.start)
	if isFresh && c.prefix == "" && browse.IsInPattern(spot.Path) && c.terms(f, spot) {
		isFresh = false
	}
	switch {
	case strings.HasSuffix(c.text[:c.start], "~(") && !c.hasDoor():
		c.armsOfDoors(f, spot.Subject)
	case isInside:
		c.offer(f, c.namesWithin(f, spot, wanted))
	default:
		c.offer(f, c.namesInSubject(f, spot, wanted))
	}
	if isFresh {
		c.runesByName()
	}
}

// lookUp returns a candidate for each of some names that is there, and of the wanted kind unless that is Absent.
func lookUp(k *check.Checker, within *types.Type, names []string, skip int32, wanted check.PlaceKind) []candidate {
	candidates := make([]candidate, 0, len(names))
	for _, name := range names {
		place, binding := k.Lookup(within, ast.Limb{Name: name, Skip: skip})
		if place.Kind != check.Absent && (wanted == check.Absent || place.Kind == wanted) {
			item := Item{Label: show.ArmName(name), Kind: kindOf(name, binding)}
			candidates = append(candidates, candidate{Item: item, place: place, binding: binding})
		}
	}
	return candidates
}

// namesWithin lists, in written order, the names in what stands next to the cursor, as in ‸.bowl.
func (c *completer) namesWithin(f *browse.File, spot *browse.Spot, wanted check.PlaceKind) (found []candidate) {
	hasPrefix := func(name string) bool { return strings.HasPrefix(name, c.prefix) }
	f.Solve(func(k *check.Checker) {
		within := spot.Use.Within
		names := namesInside(f, k, within)
		// A core also reaches all that is around it, which is wanted only once nothing of its own fits.
		if c.prefix == "" || slices.ContainsFunc(names, hasPrefix) {
			c.IsPartial = k.Bare(within).Kind == types.Core
		} else {
			names = k.Names(within)
		}
		names = slices.DeleteFunc(names, func(name string) bool { return !c.matches(name) })
		found = lookUp(k, within, names, spot.Use.Limb.Skip, wanted)
	})
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(c.spellingScore(b.Label), c.spellingScore(a.Label)) })
	return found
}

// namesInSubject lists names and wings, the likeliest first. After `src.` it lists only what holds src, if any does.
func (c *completer) namesInSubject(f *browse.File, spot *browse.Spot, wanted check.PlaceKind) []candidate {
	skip := int32(0)
	if spot.Use != nil {
		spot.Subject, skip = spot.Use.Within, spot.Use.Limb.Skip
	}
	var all, wings []candidate
	f.Solve(func(k *check.Checker) {
		switch {
		case skip > 0:
		case c.leading != "":
			wings = c.holdersOfLeading(f, k, spot)
		case c.prefix != "":
			wings = c.wings(f, k, spot)
		}
	})
	if c.leading != "" && len(wings) > 0 {
		c.rank(f, spot, wings)
		f.Solve(func(k *check.Checker) {
			for i, whole := range wings {
				wings[i] = resolve(k, spot.Subject, whole.Label)
			}
		})
		return wings
	}
	c.IsPartial = true
	f.Solve(func(k *check.Checker) {
		names := slices.DeleteFunc(k.Names(spot.Subject), func(name string) bool { return !c.matches(name) })
		all = lookUp(k, spot.Subject, names, skip, wanted)
	})
	for i := range all {
		all[i].reach = c.reachOf(spot, all[i].binding)
	}
	all = append(all, slices.DeleteFunc(wings, func(wing candidate) bool { return wanted != check.Absent && wing.place.Kind != wanted })...)
	// The fields to change, as in task(‸), are best known in the order of their mold.
	if wanted != check.Leg || c.prefix != "" {
		c.rank(f, spot, all)
	}
	count := 0
	return slices.DeleteFunc(all, func(found candidate) bool {
		count += min(found.extraLimbs, 1)
		return found.extraLimbs > 0 && count > mostWings
	})
}

// isLeaf reports whether a node is a new name or a constant, which nothing in the subject could complete.
func isLeaf(n *ast.Node) bool {
	switch n.Op {
	case ast.SkinTerm, ast.SkinName, ast.Term, ast.Tiki, ast.Data, ast.Rock, ast.Sand, ast.Text, ast.SpecLeaf, ast.Element:
		return true
	}
	return false
}

// placeWanted returns Arm after ~(, Leg for a wing that is given a new value, and otherwise Absent.
func placeWanted(spot *browse.Spot) check.PlaceKind {
	n := len(spot.Path)
	if n < 2 || spot.Use == nil || spot.Path[n-1].Op != ast.Wing || spot.Path[n-1].Wing[0].Span != spot.Use.Limb.Span {
		return check.Absent
	}
	parent := spot.Path[n-2]
	switch child := slices.Index(parent.Kids, spot.Path[n-1]); {
	case parent.Op == ast.CenSig && child == 0:
		return check.Arm
	case browse.IsTarget(parent, child):
		return check.Leg
	}
	return check.Absent
}

// isInsideWing reports whether a limb is looked up in something that is written next to it, not in the subject.
func isInsideWing(spot *browse.Spot) bool {
	n := len(spot.Path)
	if n < 2 || spot.Path[n-1].Op != ast.Wing {
		return false
	}
	wing, parent := spot.Path[n-1], spot.Path[n-2]
	child := slices.Index(parent.Kids, wing)
	switch {
	case wing.Wing[len(wing.Wing)-1].Span != spot.Use.Limb.Span:
		return true
	case parent.Op == ast.TisGal:
		return child == 0 && parent.Form == ast.Irregular
	case parent.Op == ast.SpecLike:
		return child < len(parent.Kids)-1
	case parent.Op == ast.CenSig:
		return child == 0
	case parent.Op == ast.CenTar:
		return child != 1 && (child == 0 || browse.IsTarget(parent, child))
	}
	return false
}

// namesInside leaves out what a core merely sees around it, except for the other outermost cores of a library's file,
// and the core that a gate was made to stand for, as agent:gall is.
func namesInside(f *browse.File, k *check.Checker, t *types.Type) []string {
	core := t
	for core.Kind == types.Hint || core.Kind == types.Hold {
		k.Enter()
		core = k.Open(core)
		k.Leave()
	}
	if core.Kind != types.Core {
		return k.Names(t)
	}
	home := core.Def().Node.Owner
	isLayered := home.Path == "" && !slices.ContainsFunc(f.Plan.Library.Sources, func(s *project.Source) bool { return s.Path == home.File })
	stops := []*types.Type{f.Browser.Subject(nil).Type}
	for _, file := range f.Plan.Files {
		if file.Path == home.File {
			stops = append(stops, f.Browser.Subject(file).Type)
		}
	}
	if !isLayered {
		context := contextOf(core)
		if standsForCore(core) {
			context = contextOf(context)
		}
		stops = append(stops, context)
	}
	return k.Names(t, slices.DeleteFunc(stops, func(stop *types.Type) bool { return stop == core })...)
}

// standsForCore reports whether a core is a gate in a core that is itself inside an arm.
func standsForCore(core *types.Type) bool {
	context := contextOf(core)
	return isGate(core) && context.Kind == types.Core && context.Def().Node.Owner.Path != ""
}

func isGate(core *types.Type) bool { return core.Def().Len() == 1 && core.Def().Arm(0).Name == "" }

func contextOf(core *types.Type) *types.Type {
	context := core.Head
	for context.Kind == types.Cell || context.Kind == types.Face && context.FaceKind == types.Alias {
		context = context.Tail
	}
	return context
}

func writtenArm(name string, binding check.Binding) *ast.Arm {
	core := binding.Core
	if binding.Face != nil || core == nil {
		return nil
	}
	if core.Kind == types.Fork {
		core = core.Members()[0]
	}
	i, ok := core.Def().Find(name)
	if !ok {
		return nil
	}
	return expand.WrittenArm(core.Def().Arm(i))
}

var shapeKinds = [...]Kind{browse.Value: Arm, browse.Gate: Gate, browse.Mold: Mold, browse.Door: Core, browse.Core: Core}

func kindOf(name string, binding check.Binding) Kind {
	if arm := writtenArm(name, binding); arm != nil {
		return shapeKinds[browse.ShapeOf(arm)]
	}
	if binding.Face == nil {
		return Arm
	}
	return Face
}

// hasDoor reports whether anything follows the arm in ~(arm door sample).
func (c *completer) hasDoor() bool {
	rest := strings.TrimLeft(c.text[c.start:], nameBytes)
	return len(rest) > 1 && rest[0] == ' ' && strings.IndexByte(" \n)", rest[1]) < 0
}

// armsOfDoors offers each arm together with its door, for a ~( whose door has not been typed yet.
func (c *completer) armsOfDoors(f *browse.File, subject *types.Type) {
	var candidates []candidate
	f.Solve(func(k *check.Checker) {
		for _, name := range k.Names(subject) {
			place, binding := k.Lookup(subject, ast.Limb{Name: name})
			arm := writtenArm(name, binding)
			if place.Kind == check.Absent || place.Kind == check.Arm && (arm == nil || browse.ShapeOf(arm) != browse.Door) {
				continue
			}
			door := k.Bare(k.Product(place))
			for i := 0; door.Kind == types.Core && door.Tail.Kind == types.Cell && i < door.Def().Len(); i++ {
				if label := door.Def().Arm(i).Name; label != "" && c.matches(label) {
					place, binding := k.Lookup(door, ast.Limb{Name: label})
					item := Item{Label: label, Kind: kindOf(label, binding), Text: label + " " + name, Origin: name}
					candidates = append(candidates, candidate{Item: item, place: place, binding: binding})
				}
			}
		}
	})
	c.offer(f, candidates)
}
