package explain

import (
	"fmt"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// BrokenKernel reports the first of a library's files that does not parse.
func BrokenKernel(library *ford.Library) (Diagnostic, bool) {
	for _, file := range library.Files() {
		// Git may give a checkout CRLF line ends, but a ship has its own copy of the kernel.
		saved := *file
		saved.Source = file.Source.IgnoringLineEnds()
		if errors := Syntax(&saved); len(errors) > 0 {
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
	return Diagnostic{
		Code: codes.NoKernel, IsNotice: true,
		Message: "no kernel is in use, so names and imports that the built-in library lacks were not checked",
		Help:    r.plan.Context.KernelAdvice(),
	}
}
