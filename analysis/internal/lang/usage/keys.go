package usage

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

// Key stands for something that code reaches. Keys hold no pointers, so that summaries keep no types alive.
type Key uint64

// AnyPosition is reached by an axis that the checker did not follow, and so may lead anywhere.
const AnyPosition Key = 1

// NameKey is reached by a limb that may mean anything of that name, since the checker did not resolve it.
func NameKey(name string) Key { return Key(memo.MixString(uint64(AnyPosition), name)) }

// FileKey is exposed by any core that is written in a file.
func FileKey(path string) Key { return Key(memo.MixString(uint64(AnyPosition)+1, path)) }

// PartKey is reached by whatever leads to a face, or by position to any other part of a subject.
func PartKey(t *types.Type) Key {
	const depth = 2
	return Key(landmark(t, depth))
}

// landmark tells types apart by where they are written and what they are called, and not by their identity, which a
// summary outlasts.
func landmark(t *types.Type, depth int) uint64 {
	switch {
	case t.IsLocal():
		return t.Label()
	case t.Kind == types.Core:
		owner := t.Def().Node.Owner
		return memo.MixString(memo.HashString(owner.File), owner.Path)
	case t.Kind == types.Hold:
		return memo.MixString(landmark(t.Head, depth), t.Name)
	case depth > 0 && (t.Kind == types.Face || t.Kind == types.Hint):
		return memo.Mix(t.Label(), landmark(t.Tail, depth-1))
	}
	return uint64(t.Kind)
}

// AppendKeys appends what a name reaches when it has a binding.
func AppendKeys(keys []Key, name string, binding check.Binding) []Key {
	armKey := func(core *types.Type) Key { return Key(memo.MixString(landmark(core, 0)+1, name)) }
	switch core := binding.Core; {
	case binding.Twins != nil:
		for _, face := range binding.Faces() {
			keys = append(keys, PartKey(face))
		}
	case binding.Face != nil:
		keys = append(keys, PartKey(binding.Face))
	case core == nil:
		keys = append(keys, NameKey(name))
	case core.Kind == types.Fork:
		for _, member := range core.Members() {
			keys = append(keys, armKey(member))
		}
	default:
		keys = append(keys, armKey(core))
	}
	return keys
}
