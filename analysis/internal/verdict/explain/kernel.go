package explain

import (
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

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
