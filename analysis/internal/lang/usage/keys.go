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
	if t.IsLocal() {
		return Key(t.Label())
	}
	return Key(t.Hash)
}

// AppendKeys appends what a name reaches when it has a binding.
func AppendKeys(keys []Key, u *types.Universe, name string, binding check.Binding) []Key {
	armKey := func(core *types.Type) Key { return Key(memo.MixString(u.Identity(core.Def()), name)) }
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
