package assist

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Hoon is written from the inside out: the src of src.bowl is typed before the bowl that it is found in. This file
// lists what a subject holds, two levels deep, so that a wing can be completed from its first limb.

// holder is a wing with names inside it.
type holder struct {
	wing  string
	isArm bool
	reach reach
	names []string
}

// wingTo spells the wing to something inside the holder as is customary: with a dot for a face, and a colon for an arm.
func (h holder) wingTo(inner string, isArm bool) string {
	if isArm || h.isArm {
		return inner + ":" + h.wing
	}
	return inner + "." + h.wing
}

// holders lists what a subject has that has names inside it: the file's own and its imports', and then the kernel's.
func (c *completer) holders(f *browse.File, k *check.Checker, spot *browse.Spot) (all []holder) {
	kernel := f.Browser.Subject(nil).Type
	for _, found := range lookUp(k, spot.Subject, k.Names(spot.Subject, kernel), 0, check.Absent) {
		if mayHold(found) || c.used.isHolder[found.Label] {
			found.reach = c.reachOf(spot, found.binding)
			all = append(all, holdersAt(f, k, found)...)
		}
	}
	return append(all, kernelHolders.of(kernel, func() (all []holder) {
		for _, found := range lookUp(k, kernel, k.Names(kernel), 0, check.Absent) {
			if mayHold(found) {
				all = append(all, holdersAt(f, k, found)...)
			}
		}
		return all
	})...)
}

// mayHold reports whether a name is worth looking into. The type of a face is known already, but that of an arm may
// take all of its code, so an arm must have arms of its own.
func mayHold(found candidate) bool {
	if found.place.Kind != check.Arm {
		return true
	}
	arm := writtenArm(found.place.Arm, found.binding)
	return arm != nil && arm.Name != "" && len(arm.Nested) > 0 && found.Kind != Gate
}

// holdersAt returns a name as a holder, and then the holders inside it.
func holdersAt(f *browse.File, k *check.Checker, found candidate) []holder {
	t := k.Product(found.place)
	all := slices.Clone(innerHolders.of(t, func() []holder {
		all := []holder{{names: namesHeld(f, k, t)}}
		for _, inner := range lookUp(k, t, all[0].names, 0, check.Absent) {
			if !mayHold(inner) {
				continue
			}
			if names := namesHeld(f, k, k.Product(inner.place)); len(names) > 0 {
				all = append(all, holder{wing: inner.Label, isArm: inner.place.Kind == check.Arm, names: names})
			}
		}
		return all
	}))
	outer := holder{wing: found.Label, isArm: found.place.Kind == check.Arm, reach: found.reach, names: all[0].names}
	for i, inner := range all {
		all[i].wing, all[i].reach = outer.wingTo(inner.wing, inner.isArm), outer.reach
	}
	all[0] = outer
	return all
}

// namesHeld lists the fields of a value or the arms of a core. Nobody means the bowl in def's sample by `bowl`, and a
// plain gate holds nothing that is asked for by name.
func namesHeld(f *browse.File, k *check.Checker, t *types.Type) []string {
	core := k.Bare(t)
	switch {
	case core.Kind != types.Core || types.FaceName(t) != "" && t.FaceKind == types.Named:
		return k.Names(t, f.Browser.Subject(nil).Type)
	case isGate(core) && !standsForCore(core):
		return nil
	}
	return slices.DeleteFunc(namesInside(f, k, core), func(name string) bool {
		place, _ := k.Lookup(core, ast.Limb{Name: name})
		return name == "" || place.Kind != check.Arm
	})
}

// holderCache keeps what was found in a type for as long as the type lives. An edit leaves the types of the kernel
// and of imports as they were, and those are nearly all of a search.
type holderCache struct{ found sync.Map }

var kernelHolders, innerHolders holderCache

func (cache *holderCache) of(t *types.Type, search func() []holder) []holder {
	if t.Kind == types.Void || t.Kind == types.Noun || t.Kind == types.Unknown {
		return search()
	}
	key := weak.Make(t)
	if known, ok := cache.found.Load(key); ok {
		return known.([]holder)
	}
	found := search()
	cache.found.Store(key, found)
	runtime.AddCleanup(t, func(key weak.Pointer[types.Type]) { cache.found.Delete(key) }, key)
	return found
}
