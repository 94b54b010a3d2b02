package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/batch"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/collector"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

func checkCommand(shared *sharedFlags) *cobra.Command {
	run := checkRun{noticed: map[string]bool{}}
	command := &cobra.Command{
		Use:               "check PATH...",
		Short:             "Report the errors in files and folders",
		Example:           "  hoon-lsp check desk\n  hoon-lsp check --json desk/app/todo.hoon",
		Args:              needs("files or folders", math.MaxInt),
		ValidArgsFunction: completeHoonFiles,
		RunE: func(command *cobra.Command, arguments []string) (err error) {
			run.printer = newPrinter(command)
			run.files, err = shared.files(arguments, nil)
			if err != nil {
				return err
			}
			return run.check(command.Context())
		},
	}
	command.Flags().BoolVar(&run.asJSON, "json", false, "print the diagnostics as a JSON array")
	command.Flags().BoolVar(&run.isStrict, "strict", false, "fail on warnings too, and if a kernel is needed and missing")
	shared.addPathFlag(command)
	return command
}

// checkRun is one run of check.
type checkRun struct {
	printer          *report.Printer
	files            *fileSet
	asJSON, isStrict bool

	// all gathers the diagnostics for JSON, and noticed the messages about a whole project that have been printed.
	all     []report.Diagnostic
	noticed map[string]bool

	unreadable, errors, warnings int
	gap                          kernelGap
}

func (r *checkRun) check(ctx context.Context) error {
	defer r.printer.EndProgress()
	r.printer.Progress("checking " + report.Count(len(r.files.paths), "file"))
	diagnose := r.files.snapshot.Verdict
	if r.asJSON {
		diagnose = r.files.snapshot.Review
	}
	paths := slices.Concat(r.files.projectFiles, r.files.paths)
	collector.Expect(len(paths))
	done := 0
	err := batch.Run(ctx, paths,
		func(path string) ([]analysis.Diagnostic, error) { return diagnose(ctx, path) },
		func(path string, diagnostics []analysis.Diagnostic, err error) {
			r.take(path, diagnostics, err)
			done++
			if done < len(paths) {
				r.printer.Progress(fmt.Sprintf("[%d/%d] %s", done+1, len(paths), r.printer.Path(paths[done])))
			}
		})
	if err != nil {
		return err
	}
	return r.conclude()
}

func (r *checkRun) take(path string, diagnostics []analysis.Diagnostic, err error) {
	if err != nil {
		r.unreadable++
		r.printer.Note("hoon-lsp: %v", err)
	}
	if lacksKernel(diagnostics) {
		r.gap.add(r.files.snapshot, path)
	}
	for _, diagnostic := range diagnostics {
		switch diagnostic.Severity {
		case analysis.SeverityWarning:
			r.warnings++
		case analysis.SeverityInformation, analysis.SeverityHint:
		default:
			r.errors++
		}
		switch {
		case r.asJSON:
			r.all = append(r.all, r.printer.Locate(r.files.snapshot, path, diagnostic))
		case !isAboutProject(diagnostic) || !r.noticed[diagnostic.Message]:
			r.noticed[diagnostic.Message] = true
			r.printer.Diagnostic(r.printer.Locate(r.files.snapshot, path, diagnostic))
		}
	}
}

// isAboutProject holds for what would be said again of every file.
func isAboutProject(d analysis.Diagnostic) bool {
	return d.Code == analysis.CodeKernel || d.Code == analysis.CodeNoKernel ||
		d.Code == analysis.CodeConfig && d.Severity == analysis.SeverityInformation
}

func (r *checkRun) conclude() error {
	if r.asJSON {
		if err := r.printer.JSON(r.all); err != nil {
			return err
		}
	} else {
		r.printer.Note("%s checked: %s, %s%s", report.Count(len(r.files.paths)-r.unreadable, "file"),
			report.Count(r.errors, "error"), report.Count(r.warnings, "warning"), r.files.exclusions())
	}
	if !r.asJSON || r.isStrict {
		r.gap.note(r.printer, "checked")
	}
	if r.isStrict {
		return verdict(r.unreadable+r.gap.files, r.errors+r.warnings)
	}
	return verdict(r.unreadable, r.errors)
}

func verdict(environmentFaults, hoonFaults int) error {
	switch {
	case environmentFaults > 0:
		return errEnvironmentAtFault
	case hoonFaults > 0:
		return errHoonAtFault
	}
	return nil
}
