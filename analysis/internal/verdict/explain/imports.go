package explain

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// isSkippedImport holds for an import that may be in the base desk, which comes with the kernel.
func (r *report) isSkippedImport(item *ford.Import) bool {
	if item.Problem == nil || !item.Problem.IsMissing {
		return false
	}
	if item.Kind == ast.ImportFile && !project.MayBeInBaseDesk(item.Path) {
		return false
	}
	return r.plan.Library.IsStandIn && !r.plan.Context.NockApp
}

func (r *report) importErrors(file *ford.File, item *ford.Import) []Diagnostic {
	d := Diagnostic{Span: item.Span, Code: codes.Import}
	if item.Problem != nil {
		d.Code = item.Problem.Code()
		d.Message, d.Help = item.Problem.Message, item.Problem.Help
		if r.isSkippedImport(item) || item.Problem.IsExplained {
			return nil
		}
		return []Diagnostic{d}
	}
	var broken *ford.File
	item.Part.Files(func(imported *ford.File) {
		if broken == nil && r.cause(imported) != nil {
			broken = imported
		}
	})
	if broken != nil {
		root := r.cause(broken)
		d.Message = fmt.Sprintf("`%s` does not build: %s: %s", r.plan.Name(broken.Path), root.Code, root.Message)
		if root.file != broken {
			d.Message = fmt.Sprintf("`%s` does not build, because `%s` does not: %s: %s", r.plan.Name(broken.Path), r.plan.Name(root.file.Path), root.Code, root.Message)
		}
		d.Related = []Related{{root.file.Path, root.Span, root.Message}}
		if root.Code == codes.Limit || root.Code == codes.Internal {
			d.Code = root.Code
		}
		return []Diagnostic{d}
	}
	if fault := r.plan.PartFault(item.Part); fault != nil {
		reason := Faults(r.plan, r.plan.NewChecker, "", []*types.Fault{fault})
		d.Message = fmt.Sprintf("the mark's file does not have what this import needs: %s: %s", fault.Code, reason[0].Message)
		return []Diagnostic{d}
	}
	if item.Part.Spec == nil {
		return nil
	}
	faults, misfits := r.plan.Misfits(file, item)
	all := Faults(r.plan, r.plan.NewChecker, file.Path, slices.DeleteFunc(faults, isSkippedName))
	if len(misfits) > 0 {
		d.Message = fmt.Sprintf("the product of `%s` does not fit the type that this import asks for", r.plan.Name(misfits[0].Path))
		d.Related = []Related{{Path: misfits[0].Path, Message: "this file"}}
		all = append(all, d)
	}
	return all
}
