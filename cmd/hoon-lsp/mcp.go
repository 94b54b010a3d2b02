package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/mcp"
)

func mcpCommand(shared *sharedFlags) *cobra.Command {
	command := &cobra.Command{
		Use:   "mcp [DIR]",
		Short: "Give a coding assistant read-only tools, over the Model Context Protocol",
		Long:  "Serve the Model Context Protocol on standard input and output. Only DIR, or the current folder, and its kernel are read.",
		Args:  cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				arguments = []string{"."}
			}
			folders, err := existing(arguments)
			if err != nil {
				return err
			}
			if info, err := os.Stat(folders[0]); err != nil || !info.IsDir() {
				return fmt.Errorf("%s is not a folder", arguments[0])
			}
			settings, err := shared.settings()
			if err != nil {
				return err
			}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				command.PrintErrln("hoon-lsp is waiting for an assistant to speak MCP")
			}
			options := mcp.Options{Folder: folders[0], Settings: settings, Version: releaseVersion()}
			return mcp.Serve(command.Context(), os.Stdin, os.Stdout, options)
		},
	}
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}
