package explain

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Plan returns the diagnostics of the root of a plan that has been checked.
func Plan(plan *ford.Plan) []Diagnostic {
	r := &report{plan: plan, causes: map[*ford.File]*cause{}}
	var all []Diagnostic
	isKernelAtFault := false
	for _, notice := range plan.Context.Notices {
		all = append(all, Diagnostic{Code: notice.Code, Message: notice.Message, IsNotice: !notice.IsError})
		isKernelAtFault = isKernelAtFault || notice.IsError
	}
	if broken, ok := BrokenKernel(plan.Library); ok {
		return append(append(all, broken), Syntax(plan.Root.Syntax)...)
	}
	all = append(all, r.errors(plan.Root)...)
	if !isKernelAtFault && slices.ContainsFunc(plan.Files, r.hasSkipped) {
		all = append(all, r.noKernel())
	}
	slices.SortStableFunc(all, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return all
}

// Syntax returns what is wrong with the way that a file is saved or written.
func Syntax(file *ford.Syntax) []Diagnostic {
	var all []Diagnostic
	for _, p := range file.Source.Problems {
		d := Diagnostic{Span: ast.Span{Start: int32(p.Start), End: int32(p.End)}, Code: p.Code, Message: p.Message, Help: p.Help}
		if p.Fix != nil {
			d.Fixes = []ast.Fix{{Title: p.Fix.Title, Span: ast.Span{Start: int32(p.Fix.Start), End: int32(p.Fix.End)}, Text: p.Fix.Text}}
		}
		all = append(all, d)
	}
	for _, e := range file.Errors {
		d := Diagnostic{Span: e.Span, Code: codes.Syntax, Message: e.Message, Help: e.Help}
		if e.Limit {
			d.Code = codes.Limit
		}
		for _, remark := range e.Related {
			d.Related = append(d.Related, Related{file.Source.Path, remark.Span, remark.Message})
		}
		if e.Fix != nil {
			d.Fixes = []ast.Fix{*e.Fix}
		}
		all = append(all, d)
	}
	return all
}

// report explains the files of one plan.
type report struct {
	plan   *ford.Plan
	causes map[*ford.File]*cause

	// These are set by findReported.
	isReported, isRootOfCall map[spot]bool
	hasFailedCall            bool
}

// cause is the error at the bottom of a file that does not build.
type cause struct {
	file *ford.File
	Diagnostic
}

func (r *report) errors(file *ford.File) []Diagnostic {
	all := Syntax(file.Syntax)
	if file.Source.Unusable {
		return all
	}
	for _, item := range file.Imports {
		all = append(all, r.importErrors(file, item)...)
	}
	plain, indirect := sortFaults(r.plan.Faults(file))
	all = append(all, Faults(r.plan, r.plan.NewChecker, file.Path, r.unexplained(plain))...)

	// A fault in an arm's product nearly always has an error of its own. If not, where it shows depends on which
	// arm happened to be checked first, and it may point at an older text, so the file is checked again in order.
	if len(r.unexplained(indirect)) > 0 {
		faults, newChecker := r.plan.CheckAfresh(file)
		_, indirect = sortFaults(faults)
		all = append(all, Faults(r.plan, newChecker, file.Path, r.unexplained(indirect))...)
	}
	return all
}

// hasSkipped reports whether some of a file went unchecked for want of a kernel.
func (r *report) hasSkipped(file *ford.File) bool {
	return slices.ContainsFunc(r.plan.Faults(file), isSkippedName) || slices.ContainsFunc(file.Imports, r.isSkippedImport)
}

func isSkippedName(f *types.Fault) bool { return !f.IsError() }

// cause returns the first error that stops a file from building, looking through its imports, or nil.
func (r *report) cause(file *ford.File) *cause {
	found, ok := r.causes[file]
	if ok {
		return found
	}
	for _, item := range file.Imports {
		item.Part.Files(func(imported *ford.File) { found = cmp.Or(found, r.cause(imported)) })
	}
	if found == nil {
		if errors := r.errors(file); len(errors) > 0 {
			found = &cause{file, errors[0]}
		}
	}
	r.causes[file] = found
	return found
}
