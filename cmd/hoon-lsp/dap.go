package main

import (
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/dap"
)

func dapCommand(shared *sharedFlags) *cobra.Command {
	command := &cobra.Command{
		Use:               "dap",
		Short:             "Let an editor step through Hoon, over the Debug Adapter Protocol",
		Long:              "Serve one session of the Debug Adapter Protocol on standard input and output.",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			settings, err := shared.settings()
			if err != nil {
				return err
			}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				command.PrintErrln("hoon-lsp is waiting for an editor to speak the Debug Adapter Protocol")
			}
			return dap.Serve(command.Context(), os.Stdin, os.Stdout, dap.Options{Settings: settings})
		},
	}
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}
