package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/repl"
)

func replCommand(shared *sharedFlags) *cobra.Command {
	var options repl.Options
	command := &cobra.Command{
		Use:   "repl [DIR]",
		Short: "Open a Dojo with no ship: evaluate, run generators and poke agents",
		Long: "Open a Dojo on the desk at DIR, or here. In it, |help lists the commands.\n" +
			"With no terminal, lines are read from standard input, and the status is 1 if any of them failed.",
		Example: `  hoon-lsp repl desk
  echo '+payday 1.000' | hoon-lsp repl --now 2026.1.1 --eny 42 examples`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: func(command *cobra.Command, arguments []string) error {
			folder, err := folderOrHere(arguments)
			if err != nil {
				return err
			}
			workspace, err := shared.workspace(folder)
			if err != nil {
				return err
			}
			printer := newPrinter(command)
			noteProjectFiles(command.Context(), printer, workspace.Snapshot(), filepath.Join(folder, "any.hoon"))
			isClean, err := repl.Run(command.Context(), workspace, folder, printer, options)
			if err == nil && !isClean {
				return errHoonAtFault
			}
			return err
		},
	}
	command.Flags().StringVar(&options.Our, "our", "", "the `SHIP` that our is; ~zod by default")
	command.Flags().StringVar(&options.Now, "now", "", "stop the clock at this `DATE`, such as ~2026.1.1; only |wait then moves it")
	command.Flags().StringVar(&options.Eny, "eny", "", "fix eny at this `NUMBER`")
	command.Flags().StringVar(&options.Typed, "type", "", "start as if this `TEXT` had been typed; a newline in it enters a line")
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}
