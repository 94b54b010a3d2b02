package ford

import (
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// fallout is the set of arms in a file whose verdicts may have been changed by the edits since an earlier version of
// it and of its imports.
//
// An edit to an arm's skeleton gives its core a new identity, and so every type built on that. But code can tell only
// by looking a name up. So the names of the arms that were added, removed or changed are followed to their readers;
// where a reader's own product may change, its name is followed in turn.
//
//	++  size   1                  is edited
//	++  twice  [size size]        reads size, and has no cast
//	++  total  ^-(^ twice)        reads twice, and is checked again; its readers are not
type fallout struct {
	// isTotal says that nothing of the earlier check holds.
	isTotal bool
	// hasChanges says that some core differs, which matters to arms that compare cores.
	hasChanges bool
	// reached has the paths of the arms to check again, with all within them, and around those of the arms around them.
	reached, around map[string]bool
}

func (f *fallout) reach(path string) {
	const root = ""
	f.reached[path] = true
	f.around[root] = true
	for i := range len(path) {
		if path[i] == ':' {
			f.around[path[:i]] = true
		}
	}
}

// versions compares the versions of files for one check of a plan. It is safe for concurrent use.
type versions struct {
	world *check.World
	// edits holds the arms that changed between each pair of trees, and indexes the armIndex of each tree.
	edits, indexes sync.Map
}

func (v *versions) changedArms(before, after *ast.File) []*ast.Arm {
	key := [2]*ast.File{before, after}
	known, ok := v.edits.Load(key)
	if !ok {
		var changed []*ast.Arm
		v.world.ChangedArms(before.Root, after.Root, func(arm *ast.Arm) { changed = append(changed, arm) })
		known, _ = v.edits.LoadOrStore(key, changed)
	}
	return known.([]*ast.Arm)
}

// armIndex lists the arms of a tree by path.
type armIndex map[string][]indexedArm

type indexedArm struct {
	*ast.Arm
	// isReadWhole marks an arm whose callers may read more of it than its skeleton.
	isReadWhole bool
}

func (v *versions) index(tree *ast.File) armIndex {
	if known, ok := v.indexes.Load(tree); ok {
		return known.(armIndex)
	}
	index := armIndex{}
	var add func(arm *ast.Arm, isReadWhole bool)
	add = func(arm *ast.Arm, isReadWhole bool) {
		index[arm.Path] = append(index[arm.Path], indexedArm{arm, isReadWhole})
		isReadWhole = isReadWhole || len(arm.Nested) > 0 && types.IsReadWhole(arm.Body)
		for _, member := range arm.Nested {
			add(member.Arm, isReadWhole)
		}
	}
	add(tree.Root, false)
	v.indexes.Store(tree, index)
	return index
}

// tracer works out one fallout.
type tracer struct {
	*versions
	fallout
	root *File
	// files holds the root and all that it is built from.
	files map[string]*File
	// names are those that may mean something else now, of which queue has yet to be followed.
	names map[string]bool
	queue []string
}

func (v *versions) fallout(before, after *File) *fallout {
	t := &tracer{versions: v, root: after, files: map[string]*File{}, names: map[string]bool{}}
	t.reached, t.around = map[string]bool{}, map[string]bool{}
	if !t.pairFiles(before, after) {
		return &fallout{isTotal: true}
	}
	if t.hasChanges {
		t.suspect(check.AnyName)
	}
	paths := make(map[string]bool, len(t.files))
	for path := range t.files {
		paths[path] = true
	}
	for len(t.queue) > 0 && !t.isTotal {
		name := t.queue[0]
		t.queue = t.queue[1:]
		for _, reader := range v.world.Readers(name, paths) {
			t.follow(name, reader)
		}
	}
	return &t.fallout
}

func (t *tracer) suspect(name string) {
	if !t.names[name] {
		t.names[name] = true
		t.queue = append(t.queue, name)
	}
}

// changed notes that an arm may have another product. A file's own product is reached by no name.
func (t *tracer) changed(file *File, arm *ast.Arm) {
	if arm.Path != "" {
		t.suspect(arm.Name)
	} else if file != t.root {
		t.isTotal = true
	}
}

// pairFiles notes what has changed in a file and its imports, and reports whether they are put together as before.
func (t *tracer) pairFiles(before, after *File) bool {
	if before.Path != after.Path {
		return false
	}
	if t.files[after.Path] != nil {
		return true
	}
	t.files[after.Path] = after
	if before.Tree != after.Tree {
		for _, arm := range t.changedArms(before.Tree, after.Tree) {
			t.hasChanges = true
			t.changed(after, arm)
		}
	}
	return slices.EqualFunc(before.Imports, after.Imports, func(a, b *Import) bool {
		return a.Face == b.Face && t.pairParts(a.Part, b.Part)
	})
}

func (t *tracer) pairParts(before, after *Part) bool {
	switch {
	case before == nil || after == nil:
		return before == after
	case before.File != nil || after.File != nil:
		return before.File != nil && after.File != nil && t.pairFiles(before.File, after.File)
	}
	return before.Glue == after.Glue && before.Spec == after.Spec && slices.EqualFunc(before.Inputs, after.Inputs, func(a, b Input) bool {
		return a.Name == b.Name && t.pairParts(a.Part, b.Part)
	})
}

func (t *tracer) follow(name string, reader check.Reader) {
	file := t.files[reader.File]
	if file == nil {
		// What the library's own code, or glue, has read could have gone anywhere.
		t.isTotal = true
		return
	}
	if file == t.root {
		t.reach(reader.Path)
	}
	if !reader.IsForOthers {
		return
	}
	// The names that expansions bring in are all the kernel's, and are written nowhere.
	mayBeImplied := name == "" || name == check.AnyName || builtin.KernelMayHave(name)
	for _, arm := range t.index(file.Tree)[reader.Path] {
		if mayBeImplied || arm.isReadWhole || types.SkeletonMentions(arm.Body, name) || hasFolderSpec(file, arm.Arm) {
			t.changed(file, arm.Arm)
		}
	}
}

// hasFolderSpec holds for the root of a file with a /~, whose spec belongs to the root but is not in its body.
func hasFolderSpec(file *File, arm *ast.Arm) bool {
	return arm.Path == "" && slices.ContainsFunc(file.Imports, func(item *Import) bool { return item.Spec != nil })
}
