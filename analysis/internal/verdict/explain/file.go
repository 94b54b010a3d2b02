package explain

import (
	"cmp"
	"fmt"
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
	if !isKernelAtFault && (slices.ContainsFunc(plan.Faults(plan.Root), isSkippedName) || slices.ContainsFunc(plan.Root.Imports, r.isSkippedImport)) {
		all = append(all, r.noKernel())
	}
	slices.SortStableFunc(all, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return all
}

// BrokenKernel reports the first of a library's files that does not parse.
func BrokenKernel(library *ford.Library) (Diagnostic, bool) {
	for _, file := range library.Files() {
		if errors := Syntax(file); len(errors) > 0 {
			path := file.Source.Path
			return Diagnostic{
				Code:    codes.Kernel,
				Message: fmt.Sprintf("nothing was checked, because the kernel's file %s is broken: %s", path, errors[0].Message),
				Related: []Related{{path, errors[0].Span, errors[0].Message}},
			}, true
		}
	}
	return Diagnostic{}, false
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

// sortFaults parts the errors that are in the checked code from those met in working out some arm's product.
func sortFaults(faults []*types.Fault) (plain, indirect []*types.Fault) {
	isSeen := map[*types.Fault]bool{}
	for _, fault := range faults {
		if isSeen[fault] || !fault.IsError() {
			continue
		}
		isSeen[fault] = true
		if !isIndirect(fault) {
			plain = append(plain, fault)
		} else {
			indirect = append(indirect, fault)
		}
	}
	return plain, indirect
}

func isIndirect(fault *types.Fault) bool {
	return fault.Via == types.ViaProduct || fault.Cause != nil && isIndirect(fault.Cause)
}

// spot is a place that does not depend on which version of an arm it is in. With no span it is the whole arm.
type spot struct {
	file, arm string
	span      ast.Span
}

func spotOf(n *ast.Node) spot { return spot{n.Owner.File, n.Owner.Path, n.Span} }
func armOf(n *ast.Node) spot  { return spot{file: n.Owner.File, arm: n.Owner.Path} }

// findReported notes the places, and the arms, that have errors of their own, and where wet calls and aliases fail.
func (r *report) findReported() {
	r.isReported, r.isRootOfCall = map[spot]bool{}, map[spot]bool{}
	for _, file := range r.plan.Files {
		plain, _ := sortFaults(r.plan.Faults(file))
		for _, fault := range plain {
			r.isReported[spotOf(fault.Node)], r.isReported[armOf(fault.Node)] = true, true
			r.isRootOfCall[spotOf(fault.Root().Node)] = true
			if fault.Via == types.ViaAlias {
				r.isReported[armOf(fault.Cause.Node)] = true
			}
			if fault.Via == types.ViaWetCall {
				r.hasFailedCall = true
			}
		}
	}
}

// unexplained leaves out the faults that only pass on an error which is reported in its own right: the calls of a
// wet arm that is broken whatever it is given, and the uses of a broken arm's product.
func (r *report) unexplained(faults []*types.Fault) []*types.Fault {
	if r.isReported == nil && len(faults) > 0 {
		r.findReported()
	}
	return slices.DeleteFunc(faults, func(f *types.Fault) bool {
		root := f.Root().Node
		if !isIndirect(f) {
			return f.Via == types.ViaWetCall && r.isReported[spotOf(root)]
		}
		if f.Code == codes.RestLoop {
			return false
		}
		// The product of a call that failed can fail again anywhere in the library's code.
		isInLibrary := !slices.ContainsFunc(r.plan.Files, func(file *ford.File) bool { return file.Path == root.Owner.File })
		for link := f.Cause; link != nil; link = link.Cause {
			if r.isReported[armOf(link.Node)] {
				return true
			}
		}
		return r.isRootOfCall[spotOf(root)] || r.hasFailedCall && isInLibrary
	})
}

func isSkippedName(f *types.Fault) bool { return !f.IsError() }

// isSkippedImport holds for an import that may be in the base desk, which comes with the kernel.
func (r *report) isSkippedImport(item *ford.Import) bool {
	return item.Problem != nil && item.Problem.IsMissing && r.plan.Library.IsStandIn && !r.plan.Context.NockApp
}

func (r *report) importErrors(file *ford.File, item *ford.Import) []Diagnostic {
	d := Diagnostic{Span: item.Span, Code: codes.Import}
	if item.Problem != nil {
		d.Message, d.Help = item.Problem.Message, item.Problem.Help
		if r.isSkippedImport(item) {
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

func (r *report) noKernel() Diagnostic {
	d := Diagnostic{
		Code: codes.NoKernel, IsNotice: true,
		Message: "no kernel was found, so names and imports that the built-in library lacks were not checked",
		Help:    "run `|mount %base` on a ship, then `hoon-lsp kernel add PIER`; or point the `kernel` setting at an Urbit checkout",
	}
	if r.plan.Context.NockApp {
		d.Help = "point the `kernel` setting at hoon-138.hoon, or run `hoon-lsp kernel add` with its path"
	}
	return d
}
