package check

import (
	"maps"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Reader is a written arm whose code has looked for a name in an editable core, whether or not it was there.
//
// Readers are noted by who wrote the lookup and not by who needed it, so a memoised result hides none: the lookup was
// noted when the result was first worked out, and whoever has the result came by it through a lookup of their own.
type Reader struct {
	File, Path string
	// IsForOthers marks a lookup made for the product of an arm, an alias or a wet call, which other code may rely on.
	// Any other was made in the reader's own check.
	IsForOthers bool
}

// AnyName is read by code that depends on all the arms of some editable core, or on where they lie.
const AnyName = "*"

// readers only grows. A reader that an edit has taken away costs a needless check, and nothing more.
type readers struct {
	isNoted memo.Table[struct{}]

	mu sync.Mutex
	// byName holds readers by name and then by file, since thousands of files may read one name.
	byName map[string]map[string][]Reader
}

// fixedFiles is the one key for all files that are not editable.
const fixedFiles = ""

// Readers returns the arms that have looked for a name, in some files or in any that is not editable.
func (w *World) Readers(name string, files map[string]bool) []Reader {
	w.readers.mu.Lock()
	defer w.readers.mu.Unlock()
	byFile := w.readers.byName[name]
	candidates := maps.Keys(files)
	if len(byFile) < len(files) {
		candidates = maps.Keys(byFile)
	}
	found := slices.Clone(byFile[fixedFiles])
	for file := range candidates {
		if files[file] && file != fixedFiles {
			found = append(found, byFile[file]...)
		}
	}
	return found
}

// latestReader spares the checker from interning an arm's path at each of a run of lookups.
type latestReader struct {
	arm *ast.Arm
	id  memo.ID
}

// noteLookup notes that a node's arm has looked for a name.
func (c *Checker) noteLookup(n *ast.Node, name string) {
	c.noteReader(n.Owner, name, c.IsAside() || c.OnArm == nil)
}

// noteLayoutRead notes that the code at the present site depends on the whole of a core.
func (c *Checker) noteLayoutRead(core *types.Type) {
	if core.IsEditable() && c.Site != nil {
		c.Lean()
		c.noteReader(c.Site.Owner, AnyName, true)
	}
}

func (c *Checker) noteReader(arm *ast.Arm, name string, isForOthers bool) {
	if c.latestReader.arm != arm {
		c.latestReader = latestReader{arm, c.PlaceID(arm.File, arm.Path)}
	}
	kind := uint8(1)
	if isForOthers {
		kind++
	}
	all := &c.world.readers
	key := memo.KeyOf(kind, c.latestReader.id, c.NameID(name))
	if all.isNoted.Get(key) != nil {
		return
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.byName == nil {
		all.byName = map[string]map[string][]Reader{}
	}
	if all.byName[name] == nil {
		all.byName[name] = map[string][]Reader{}
	}
	file := fixedFiles
	if c.world.IsEditable(arm.File) {
		file = arm.File
	}
	all.byName[name][file] = append(all.byName[name][file], Reader{arm.File, arm.Path, isForOthers})
	all.isNoted.Put(key, &struct{}{})
}
