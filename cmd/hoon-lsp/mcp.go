package main

import (
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/mcp"
)

func mcpCommand(shared *sharedFlags) *cobra.Command {
	command := &cobra.Command{
		Use:               "mcp [DIR]",
		Short:             "Give a coding assistant read-only tools, over the Model Context Protocol",
		Long:              "Serve the Model Context Protocol on standard input and output. Only DIR, or the current folder, and its kernel are read.",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: func(command *cobra.Command, arguments []string) error {
			folder, err := folderOrHere(arguments)
			if err != nil {
				return err
			}
			settings, err := shared.settings()
			if err != nil {
				return err
			}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				command.PrintErrln("hoon-lsp is waiting for an assistant to speak MCP")
			}
			options := mcp.Options{Folder: folder, Settings: settings, Version: releaseVersion()}
			return mcp.Serve(command.Context(), os.Stdin, os.Stdout, options)
		},
	}
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}
