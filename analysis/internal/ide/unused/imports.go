package unused

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// offer is what an import adds to the subject. It is immutable.
type offer struct {
	names []string
	// parts are reached by taking the import by position, and keys by any use of it. keys is nil if that is not known.
	parts, keys []usage.Key
}

// offers are those of a file's imports, which last as long as its subject does.
type offers struct {
	// subject is a hash, so that a world of types that has been replaced can be freed.
	subject uint64
	items   []offer
	// owners lists the imports that each key is a use of.
	owners map[usage.Key][]int
}

// offersKey is the key in Engine.Notes of the offers of the file with that path.
func offersKey(path string) ford.NoteKey { return ford.NoteKey{Path: path, Topic: "offers"} }

// imports returns the imports that no arm uses.
func (f *finder) imports() (found []candidate) {
	items := f.plan.Root.Imports
	if len(items) == 0 {
		return nil
	}
	o := f.offers()
	if o == nil {
		return nil
	}
	isUsed := make([]bool, len(items))
	use := func(keys []usage.Key) {
		for _, key := range keys {
			for _, i := range o.owners[key] {
				isUsed[i] = true
			}
		}
	}
	for _, arm := range f.arms {
		use(arm.Keys)
	}
	for _, item := range items {
		if item.Spec != nil {
			use(usage.Unchecked(&ast.Arm{Body: item.Spec}).Keys)
		}
	}
	if path := f.plan.Context.ClayPath(f.tree.Name); len(path) > 0 && path[0] == "mar" {
		// Ford looks for these in a mark, and so also in its imports.
		use([]usage.Key{usage.NameKey("grab"), usage.NameKey("grow"), usage.NameKey("grad")})
	}
	for i, item := range items {
		// Marks are imported just to have them built.
		if isUsed[i] || item.IsGiven || o.items[i].keys == nil || item.Part == nil || item.Kind == ast.ImportMark || item.Kind == ast.ImportConverter {
			continue
		}
		name := item.Face
		if name == "" {
			if item.Part.File == nil || len(item.Part.File.Errors) > 0 {
				continue
			}
			name = f.tree.Text[item.Span.Start:item.Span.End]
		}
		c := candidate{Finding: Finding{item.Span, "`" + name + "` is imported but never used", f.removal(item.Import)}, isExposed: item.Face == ""}
		if slices.ContainsFunc(o.items[i].parts, f.exposes) {
			c.names = o.items[i].names
		}
		found = append(found, c)
	}
	return found
}

// offers returns nil if the work is cut short.
func (f *finder) offers() *offers {
	subject := f.plan.CheckedSubject().Hash
	if note, ok := f.engine.Notes.Load(offersKey(f.tree.Name)); ok && note.(*offers).subject == subject {
		return note.(*offers)
	}
	imported := f.plan.CheckedImports()
	o := &offers{subject: subject, items: make([]offer, len(imported)), owners: map[usage.Key][]int{}}
	c := f.plan.NewChecker()
	if !c.Guard(f.tree.Root.Body, func() { o.fill(c, imported, f.plan.CheckedType(nil)) }) {
		return nil
	}
	f.engine.Notes.Store(offersKey(f.tree.Name), o)
	return o
}

func (o *offers) fill(c *check.Checker, imported []*types.Type, kernel *types.Type) {
	// An import with * shows the kernel again, and so may hide a name that another import has redefined.
	var redefined []string
	for i, t := range imported {
		o.items[i] = offer{names: c.Names(t, kernel), parts: usage.Surface(c.Solver, t)}
		for _, name := range o.items[i].names {
			if place, _ := c.Lookup(kernel, ast.Limb{Name: name}); place.Kind != check.Absent {
				redefined = append(redefined, name)
			}
		}
	}
	for i, t := range imported {
		item := &o.items[i]
		if len(item.names) == 0 || t.IsTainted && t.Kind != types.Face {
			continue
		}
		item.keys = append(slices.Clone(item.parts), usage.AnyPosition)
		for _, name := range slices.Concat(item.names, redefined) {
			if place, binding := c.Lookup(t, ast.Limb{Name: name}); place.Kind != check.Absent || slices.Contains(item.names, name) {
				item.keys = append(usage.AppendKeys(item.keys, name, binding), usage.NameKey(name))
			}
		}
		for _, key := range item.keys {
			o.owners[key] = append(o.owners[key], i)
		}
	}
}

// removal returns an item with one of the commas beside it, or its whole line if it is the only item.
func (f *finder) removal(item ast.Import) ast.Span {
	imports := f.tree.Imports
	i := slices.IndexFunc(imports, func(other ast.Import) bool { return other.Span == item.Span })
	switch {
	case i+1 < len(imports) && imports[i+1].Rune == item.Rune:
		return ast.Span{Start: item.Span.Start, End: imports[i+1].Span.Start}
	case i > 0 && imports[i-1].Rune == item.Rune:
		return ast.Span{Start: imports[i-1].Span.End, End: item.Span.End}
	}
	rest := f.tree.Text[item.Span.End:browse.LineEnd(f.tree.Text, item.Span.End)]
	end := item.Span.End + int32(len(rest)-len(strings.TrimLeft(rest, " ")))
	if strings.TrimSpace(rest) == "" {
		end = min(end+1, int32(len(f.tree.Text)))
	}
	return ast.Span{Start: item.Rune.Start, End: end}
}
