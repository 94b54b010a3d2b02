package report

import (
	"cmp"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// Failure writes why an evaluation, an expansion or a file's tests could not be had. The path may be "".
func (p *Printer) Failure(path string, failure *analysis.Failure) {
	if path != "" {
		path = p.Path(path) + ": "
	}
	p.Note("%s%s: %s", path, failure.Code, indented(failure.Message, "  "))
	for _, frame := range failure.Frames {
		p.Note("  %s", indented(p.frame(frame), "  "))
	}
}

// frame returns a line of a trace, with its path counted from the current folder so that a terminal can follow it.
func (p *Printer) frame(frame analysis.Frame) string {
	if frame.Location.Path == "" {
		return frame.Text
	}
	return Place{Path: p.Path(frame.Location.Path), Line: frame.Line, Column: frame.Column}.position()
}

// Kernel writes which kernel applies and why, and the desks in which imports are looked for.
func (p *Printer) Kernel(kernel analysis.Kernel, desks []string) {
	p.Line("kernel:     %s, Hoon %d", p.paint(bold, kernel.Name), kernel.Kelvin)
	p.Line("why:        %s", kernel.Why)
	p.list("imports:", desks)
}

// RememberedKernels lists the kernels that have been added, with the fault of any that no longer works.
func (p *Printer) RememberedKernels(kernels []analysis.Kernel) {
	var lines []string
	for _, kernel := range kernels {
		about := kernel.Name
		if kernel.Fault != nil {
			about = "unusable: " + kernel.Fault.Error()
		}
		lines = append(lines, kernel.Path+" ("+about+")")
	}
	p.list("remembered:", lines)
}

// KeptKernels writes a line for each kernel that is installed or remembered.
func (p *Printer) KeptKernels(kernels []analysis.KeptKernel) {
	for _, kernel := range kernels {
		how, fault := "remembered", ""
		if kernel.IsInstalled {
			how = "installed"
		}
		if kernel.Fault != nil {
			fault = "  (unusable: " + kernel.Fault.Error() + ")"
		}
		p.Line("%-7s  %-10s  %s%s", cmp.Or(kernel.Version, "?"), how, kernel.Path, fault)
	}
}

func (p *Printer) list(heading string, lines []string) {
	for _, line := range lines {
		p.Line("%-11s %s", heading, line)
		heading = ""
	}
}
