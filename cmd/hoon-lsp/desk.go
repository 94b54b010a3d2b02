package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

func deskCommand(shared *sharedFlags) *cobra.Command {
	run := deskRun{shared: shared}
	var out string
	command := &cobra.Command{
		Use:     "desk DIR",
		Short:   "Say whether a ship would accept a folder as a desk, or write a copy that it would",
		Example: "  hoon-lsp desk desk\n  hoon-lsp desk --assemble zod/todo desk",
		Args:    needs("one folder", 1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(command *cobra.Command, arguments []string) error {
			run.printer = newPrinter(command)
			defer run.printer.EndProgress()
			folders, err := existing(arguments)
			if err != nil {
				return err
			}
			if info, err := os.Stat(folders[0]); err != nil || !info.IsDir() {
				return fmt.Errorf("%s is not a folder", arguments[0])
			}
			if !command.Flags().Changed("assemble") {
				return run.judge(command.Context(), folders[0])
			}
			return run.assemble(command.Context(), folders[0], out)
		},
	}
	command.Flags().BoolVar(&run.asJSON, "json", false, "print the diagnostics as a JSON array")
	command.Flags().BoolVar(&run.isStrict, "strict", false, "fail on warnings too")
	command.Flags().StringVar(&out, "assemble", "", "write a copy with the files that the desk borrows to the folder `OUT`, and list them")
	shared.addPathFlag(command)
	return command
}

// deskRun is one run of desk.
type deskRun struct {
	shared           *sharedFlags
	printer          *report.Printer
	asJSON, isStrict bool
}

func (r *deskRun) judge(ctx context.Context, folder string) error {
	snapshot, err := r.shared.snapshot(folder)
	if err != nil {
		return err
	}
	noteProjectFiles(ctx, r.printer, snapshot, filepath.Join(folder, "sys.kelvin"))
	r.printer.Progress("checking " + r.printer.Path(folder))
	found, err := snapshot.Desk(ctx, folder)
	if err != nil {
		return err
	}
	counts := map[analysis.Severity]int{}
	var all []report.Diagnostic
	for _, d := range found.Diagnostics {
		counts[d.Severity]++
		all = append(all, r.printer.Locate(snapshot, d.Path, d.Diagnostic))
	}
	errors, warnings := counts[analysis.SeverityError], counts[analysis.SeverityWarning]
	if r.asJSON {
		err = r.printer.JSON(all)
	} else {
		r.print(all, found, errors, warnings)
	}
	switch {
	case err != nil:
		return err
	case r.isStrict:
		return verdict(0, errors+warnings)
	}
	return verdict(0, errors)
}

func (r *deskRun) print(all []report.Diagnostic, found *analysis.DeskVerdict, errors, warnings int) {
	for _, d := range all {
		r.printer.Diagnostic(d)
	}
	outcome := "accept"
	if errors > 0 {
		outcome = "refuse"
	}
	r.printer.Note("a ship on %s would %s this desk of %s: %s, %s", found.Kernel.Name, outcome,
		report.Count(found.Files, "file"), report.Count(errors, "error"), report.Count(warnings, "warning"))
}

// assemble writes the copy, lists what it borrowed, and then judges the copy.
func (r *deskRun) assemble(ctx context.Context, folder, out string) error {
	if out == "" {
		return fmt.Errorf("--assemble needs the folder to write to")
	}
	out, err := filepath.Abs(out)
	if err != nil {
		return err
	}
	snapshot, err := r.shared.snapshot(folder)
	if err != nil {
		return err
	}
	r.printer.Progress("assembling " + r.printer.Path(out))
	found, err := snapshot.AssembleDesk(ctx, folder, out)
	if err != nil {
		return err
	}
	list := r.printer.Line
	if r.asJSON {
		list = r.printer.Note
	}
	for _, file := range found.Borrowed {
		list("%s from %s", file.Name, r.printer.Path(file.Path))
	}
	r.printer.Note("wrote %s, with %s", r.printer.Path(out), report.Count(len(found.Borrowed), "borrowed file"))

	// The copy may lie where another kernel would be found.
	flags := *r.shared
	flags.kernel = found.Kernel.Path
	r.shared = &flags
	return r.judge(ctx, out)
}
