package commit

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const assembleHelp = "copy it in, or let `hoon-lsp desk --assemble` make a copy of the desk that has it"

// desk is a folder that is held to what a ship would find in it.
type desk struct {
	view *project.View
	root string
}

// pathOf returns where a name within the desk, such as lib/a.hoon, leads.
func (d desk) pathOf(name string) string { return filepath.Join(d.root, filepath.FromSlash(name)) }

// borrows reports whether a file that a plan has found is one that the desk lacks. It goes by the name, since the
// desk may have a link to the file.
func (d desk) borrows(plan *ford.Plan, path string) bool {
	return !d.view.HasFile(d.pathOf(plan.Name(path)))
}

// NotInDesk reports the imports of the root of a plan that only another desk has.
func NotInDesk(view *project.View, plan *ford.Plan, root string) (all []explain.Diagnostic) {
	for _, item := range plan.Root.Imports {
		if !item.IsGiven {
			all = append(all, desk{view, root}.notInDesk(plan, item.Span, item.Part)...)
		}
	}
	return all
}

// notInDesk makes one diagnostic of the borrowed files that some parts are directly made from.
func (d desk) notInDesk(plan *ford.Plan, span ast.Span, parts ...*ford.Part) []explain.Diagnostic {
	var related []explain.Related
	for _, part := range parts {
		part.Sources(func(path string) {
			place := explain.Related{Path: path, Message: "another desk has it here"}
			if d.borrows(plan, path) && !slices.Contains(related, place) {
				related = append(related, place)
			}
		})
	}
	if related == nil {
		return nil
	}
	message := fmt.Sprintf("`%s` is not in this desk, and a ship looks in no other", plan.Name(related[0].Path))
	return []explain.Diagnostic{{Span: span, Code: codes.NotInDesk, Message: message, Help: assembleHelp, Related: related}}
}

// reach calls visit on each file that a part is made from, directly or not, unless it is in seen, and adds it there.
func reach(part *ford.Part, seen map[string]bool, visit func(path string)) {
	part.Files(func(file *ford.File) {
		if !seen[file.Path] {
			seen[file.Path] = true
			visit(file.Path)
			for _, item := range file.Imports {
				reach(item.Part, seen, visit)
			}
		}
	})
	part.Sources(func(path string) {
		if !seen[path] {
			seen[path] = true
			visit(path)
		}
	})
}
