package actions

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var importKinds = []struct {
	kind           ast.ImportKind
	folder, glyphs string
}{{ast.ImportStructure, "sur", "/-"}, {ast.ImportLibrary, "lib", "/+"}}

// addImports offers the files that have a name as their own, or that put it within reach of all its uses.
func (f file) addImports(view *project.View, uses []ast.Span) []Action {
	const most = 8
	span := uses[0]
	qualifying := func(qualified string) (edits []Edit) {
		for _, use := range uses {
			edits = append(edits, Edit{Span: use, Text: qualified})
		}
		return edits
	}
	name := f.text[span.Start:span.End]
	if rest := f.text[span.End:]; strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, "::") {
		return nil // it is looked for inside something else
	}
	var files, arms []Action
	for _, k := range importKinds {
		offer := func(item string) Action {
			line := "`" + k.glyphs + "  " + item + "`"
			return Action{Title: "Add " + line, Edits: []Edit{f.insertImport(k.kind, k.glyphs, item)}, Help: "add the import " + line}
		}
		for _, library := range f.plan.Context.ImportNames(k.folder) {
			path, ok := f.plan.Context.FindNamed(k.folder, library)
			if !ok || path == f.Source.Path {
				continue
			}
			i := slices.IndexFunc(f.Tree.Imports, func(item ast.Import) bool { return item.Kind == k.kind && item.Name == library })
			if library == name {
				files = append(files, offer(library))
			}
			switch isWhole := !strings.HasSuffix(f.text[:span.Start], ":") && !strings.HasSuffix(f.text[:span.Start], "."); {
			case len(arms) >= most || !f.mayDefine(view, path, name) || !f.reachesWith(offer("*" + library).Edits[0], path, name):
			case i < 0:
				arms = append(arms, offer("*"+library))
				if qualified := offer(library); isWhole && library != name {
					qualified.Title += " and write `" + name + ":" + library + "`"
					qualified.Edits = append(qualified.Edits, qualifying(name+":"+library)...)
					arms = append(arms, qualified)
				}
			case f.Tree.Imports[i].Face != "":
				qualified := name + ":" + f.Tree.Imports[i].Face
				files = append(files, Action{Title: "Change to `" + qualified + "`", Edits: qualifying(qualified)})
				arms = append(arms, offer("*"+library))
			}
		}
	}
	return append(files, arms...)
}

// mayDefine spares most files from being built: it looks for an outermost arm of the name.
func (f file) mayDefine(view *project.View, path, name string) bool {
	source, err := view.Read(path)
	if err != nil || !strings.Contains(source.Text, "++  "+name) && !strings.Contains(source.Text, "+$  "+name) {
		return false
	}
	outermost := parser.ParseFile(path, source.Text, f.Options).Root.Nested
	return slices.ContainsFunc(outermost, func(member ast.Member) bool { return member.Arm.Name == name })
}

// reachesWith reports whether the checker finds a name in the file at path, once an edit has imported that.
func (f file) reachesWith(edit Edit, path, name string) (found bool) {
	draft := f.plan.WithText(f.text[:edit.Span.Start] + edit.Text + f.text[edit.Span.End:])
	i := slices.IndexFunc(draft.Files, func(file *ford.File) bool { return file.Path == path })
	if i < 0 {
		return false
	}
	product, c := draft.CheckedType(&ford.Part{File: draft.Files[i]}), draft.NewChecker()
	c.Guard(f.Tree.Root.Body, func() {
		place, _ := c.Lookup(product, ast.Limb{Name: name})
		found = place.Kind != check.Absent
	})
	return found
}

// insertImport keeps to the order that a header must have.
func (f file) insertImport(kind ast.ImportKind, glyphs, item string) Edit {
	insert := func(at int32, text string) Edit { return Edit{Span: ast.Span{Start: at, End: at}, Text: text} }
	imports, line := f.Tree.Imports, glyphs+"  "+item
	later := slices.IndexFunc(imports, func(other ast.Import) bool { return other.Kind > kind })
	if later >= 0 {
		imports = imports[:later]
	}
	switch {
	case len(imports) > 0 && imports[len(imports)-1].Kind == kind:
		return insert(imports[len(imports)-1].Span.End, ", "+item)
	case later >= 0:
		return insert(f.Tree.Imports[later].Rune.Start, line+"\n")
	case len(imports) > 0 && browse.StartsLine(f.text, f.Tree.Root.Body.Span.Start):
		return insert(browse.LineEnd(f.text, imports[len(imports)-1].Span.End), "\n"+line)
	}
	return insert(f.Tree.Root.Body.Span.Start, line+"\n")
}
