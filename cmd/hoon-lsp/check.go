package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/batch"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

func checkCommand(shared *sharedFlags) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:               "check PATH...",
		Short:             "Report the errors in files and folders",
		Example:           "  hoon-lsp check desk\n  hoon-lsp check --json desk/app/todo.hoon",
		Args:              needs("files or folders", math.MaxInt),
		ValidArgsFunction: completeHoonFiles,
		RunE: func(command *cobra.Command, arguments []string) error {
			snapshot, files, err := shared.files(arguments, nil)
			if err != nil {
				return err
			}
			return check(command.Context(), newPrinter(command), snapshot, files, asJSON)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the diagnostics as a JSON array")
	shared.addPathFlag(command)
	return command
}

func check(ctx context.Context, printer *report.Printer, snapshot *analysis.Snapshot, files []string, asJSON bool) error {
	defer printer.EndProgress()
	var all []report.Diagnostic
	var done, unreadable, errorCount, warningCount int
	noticed := map[string]bool{}
	printer.Progress("checking " + report.Count(len(files), "file"))
	diagnose := snapshot.Verdict
	if asJSON {
		diagnose = snapshot.Diagnostics
	}
	err := batch.Run(ctx, files,
		func(path string) ([]analysis.Diagnostic, error) { return diagnose(ctx, path) },
		func(path string, diagnostics []analysis.Diagnostic, err error) {
			if err != nil {
				unreadable++
				printer.Note("hoon-lsp: %v", err)
			}
			for _, diagnostic := range diagnostics {
				switch diagnostic.Severity {
				case analysis.SeverityWarning:
					warningCount++
				case analysis.SeverityInformation, analysis.SeverityHint:
				default:
					errorCount++
				}
				switch {
				case asJSON:
					all = append(all, printer.Locate(snapshot, path, diagnostic))
				case diagnostic.Code == analysis.CodeKernel && noticed[diagnostic.Message]: // it is about the whole desk
				default:
					noticed[diagnostic.Message] = true
					printer.Diagnostic(printer.Locate(snapshot, path, diagnostic))
				}
			}
			done++
			if done < len(files) {
				printer.Progress(fmt.Sprintf("[%d/%d] %s", done+1, len(files), printer.Path(files[done])))
			}
		})
	if err != nil {
		return err
	}
	if asJSON {
		if err := printer.JSON(all); err != nil {
			return err
		}
	} else {
		printer.Note("%s checked: %s, %s", report.Count(len(files)-unreadable, "file"),
			report.Count(errorCount, "error"), report.Count(warningCount, "warning"))
	}
	return verdict(unreadable, errorCount)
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
