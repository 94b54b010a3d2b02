package assist

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// names offers the names that can be reached at a spot, nearest first.
func (c *completer) names(f *browse.File, spot *browse.Spot) {
	if spot.Arm != nil || spot.Use == nil && spot.Node != nil && isLeaf(spot.Node) {
		return
	}
	within := spot.Subject
	limb := ast.Limb{}
	isInside := false
	if spot.Use != nil {
		within = spot.Use.Within
		limb.Skip = spot.Use.Limb.Skip
		isInside = isInsideWing(spot)
	}
	wanted := placeWanted(spot)
	isFresh := !isInside && wanted == check.Absent && c.isAtWordStart(c.start)
	if isFresh && c.prefix == "" && c.tags(f, spot) {
		isFresh = false
	}
	if strings.HasSuffix(c.text[:c.start], "~(") && !c.hasDoor() {
		c.armsOfDoors(f, spot.Subject)
		return
	}

	var names []string
	f.Solve(func(k *check.Checker) {
		if isInside {
			names = namesInside(f, k, within)
		}
		// A core also reaches all that is around it, which is wanted only once nothing of its own fits.
		if isInside && (c.prefix == "" || slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, c.prefix) })) {
			c.IsPartial = k.Bare(within).Kind == types.Core
		} else {
			names = k.Names(within)
		}
	})
	names = slices.DeleteFunc(names, func(name string) bool { return !c.matches(name) })
	// Those that merely have the prefix's characters are far less likely to be meant.
	slices.SortStableFunc(names, func(a, b string) int { return c.remoteness(a) - c.remoteness(b) })
	candidates := make([]candidate, 0, len(names))
	c.Items = slices.Grow(c.Items, len(names)+len(runes.All()))
	f.Solve(func(k *check.Checker) {
		for _, limb.Name = range names {
			if place, binding := k.Lookup(within, limb); place.Kind != check.Absent && (wanted == check.Absent || place.Kind == wanted) {
				candidates = append(candidates, candidate{len(c.Items), place, binding})
				c.Items = append(c.Items, Item{Label: show.ArmName(limb.Name), Kind: kindOf(limb.Name, binding)})
			}
		}
	})
	c.addDetails(f, candidates)
	if isFresh {
		c.runesByName()
	}
}

func (c *completer) remoteness(name string) int {
	if strings.HasPrefix(name, c.prefix) {
		return 0
	}
	return 1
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
		if core.Def().Len() == 1 && core.Def().Arm(0).Name == "" && context.Kind == types.Core && context.Def().Node.Owner.Path != "" {
			context = contextOf(context)
		}
		stops = append(stops, context)
	}
	return k.Names(t, slices.DeleteFunc(stops, func(stop *types.Type) bool { return stop == core })...)
}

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
	rest := strings.TrimLeft(c.text[c.start:], "abcdefghijklmnopqrstuvwxyz0123456789-")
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
					candidates = append(candidates, candidate{len(c.Items), place, binding})
					c.Items = append(c.Items, Item{Label: label, Kind: kindOf(label, binding), Text: label + " " + name, Origin: name})
				}
			}
		}
	})
	c.addDetails(f, candidates)
}
