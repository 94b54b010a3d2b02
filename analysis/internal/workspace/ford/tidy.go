package ford

import (
	"context"
	"maps"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

const (
	// fileOverhead is what a file costs however short it is, in bytes of text.
	fileOverhead = 1 << 10
	// Forgetting means checking again what stays, so it waits until what would go is this many bytes of text, and one
	// part in leftoverShare of what stays.
	leastLeftover, leftoverShare = 48 << 10, 4
)

// Forgetter is a Library.Runner that can let go of the files that it has run.
type Forgetter interface{ ForgetFiles() }

// Parsed lists the files of which the engine holds a tree.
func (e *Engine) Parsed() map[string]bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	paths := map[string]bool{}
	for key := range e.parses {
		paths[key.path] = true
	}
	return paths
}

// KeepOnly lets go of all that is known of files and kernels outside some plans, if that is enough to be worth it, and
// reports whether it did. The files in tolerated go too, but are no reason to begin.
//
// Types are interned in tables that only grow, so the plans are checked again in empty ones, on one core. Until that is
// done, or if ctx ends first, the old tables serve as before.
func (e *Engine) KeepOnly(ctx context.Context, plans []*Plan, tolerated map[string]bool) bool {
	byLibrary := e.librariesOf(plans)
	needed := map[string]bool{}
	neededSize := 0
	for library, plans := range byLibrary {
		for _, source := range library.Sources {
			needed[source.Path] = true
		}
		for _, plan := range plans {
			for _, file := range plan.Files {
				if !needed[file.Path] {
					neededSize += len(file.Source.Text) + fileOverhead
				}
				needed[file.Path] = true
			}
		}
	}
	leftovers, size := e.leftovers(needed, tolerated)
	if size < max(leastLeftover, neededSize/leftoverShare) {
		return false
	}
	for library, plans := range byLibrary {
		if !library.startOver(ctx, plans) {
			return false
		}
	}
	e.forget(leftovers, byLibrary)
	return true
}

// librariesOf sorts plans by library. With no plan the latest library stays, since the next file is likely to need it.
func (e *Engine) librariesOf(plans []*Plan) map[*Library][]*Plan {
	byLibrary := map[*Library][]*Plan{}
	for _, plan := range plans {
		byLibrary[plan.Library] = append(byLibrary[plan.Library], plan)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if len(plans) == 0 && len(e.libraries) > 0 {
		byLibrary[e.libraries[len(e.libraries)-1]] = nil
	}
	return byLibrary
}

// leftovers returns the parses that are not needed, each with the count of its uses so far, and their size.
func (e *Engine) leftovers(needed, tolerated map[string]bool) (uses map[parseKey]int, size int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	uses = map[parseKey]int{}
	for key, slot := range e.parses {
		if needed[key.path] {
			continue
		}
		uses[key] = slot.uses
		if !tolerated[key.path] {
			size += slot.size + fileOverhead
		}
	}
	return uses, size
}

// forget spares a file that has been asked for since it was found to be left over: it may have been opened.
func (e *Engine) forget(leftovers map[parseKey]int, kept map[*Library][]*Plan) {
	e.mu.Lock()
	maps.DeleteFunc(e.parses, func(key parseKey, slot *parseSlot) bool { return leftovers[key] == slot.uses })
	e.libraries = slices.DeleteFunc(e.libraries, func(library *Library) bool {
		_, isKept := kept[library]
		return !isKept
	})
	e.mu.Unlock()

	parsed := e.Parsed()
	e.Notes.Range(func(key, _ any) bool {
		if !parsed[key.(NoteKey).Path] {
			e.Notes.Delete(key)
		}
		return true
	})
}

// startOver replaces the library's types with those of some plans alone, and reports false if it could not.
func (l *Library) startOver(ctx context.Context, plans []*Plan) bool {
	if !l.isRenewing.CompareAndSwap(false, true) {
		return false
	}
	defer l.isRenewing.Store(false)
	fresh := l.newRealm(types.Checking)
	for _, plan := range plans {
		quiet := &Plan{Context: plan.Context, Library: l, Files: plan.Files, ctx: ctx}
		if _, err := quiet.checkIn(fresh, quiet.typeAssembler(fresh), 1); err != nil {
			return false
		}
	}
	l.checking.Store(fresh)
	l.browsing.Store(nil)
	if runner, ok := l.Runner.Load().(Forgetter); ok {
		runner.ForgetFiles()
	}
	return true
}
