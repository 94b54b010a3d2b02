// Hoon-lsp is a language server for Hoon, and a command line that checks, evaluates and tests Hoon without a ship.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/collector"
	"github.com/hoon-lsp/hoon-lsp/lsp"
)

// version is set in releases, with -ldflags "-X main.version=...".
var version string

// These errors choose the exit status, and have already been explained to the user.
var (
	errHoonAtFault        = errors.New("the Hoon is at fault")
	errEnvironmentAtFault = errors.New("the environment is at fault")
)

func main() {
	collector.Tune()
	os.Exit(run())
}

func run() (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "hoon-lsp: internal: hoon-lsp has a bug: %v\n%s", cause, debug.Stack())
			status = 2
		}
	}()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once

	command, err := rootCommand().ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errHoonAtFault), errors.Is(err, lsp.ErrNoShutdown):
		return 1
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "hoon-lsp: interrupted")
	case !errors.Is(err, errEnvironmentAtFault):
		newPrinter(command).Note("hoon-lsp: %v", err)
	}
	return 2
}

func rootCommand() *cobra.Command {
	var shared sharedFlags
	root := serveCommand(&shared)
	root.Version = releaseVersion()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetVersionTemplate("hoon-lsp {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, command.CommandPath())
	})
	root.PersistentFlags().StringVar(&shared.kernel, "kernel", "",
		"the standard library: the `PATH` of a sys folder, desk, Urbit checkout, pier or hoon-138.hoon, or builtin")
	root.AddCommand(
		withGitHubFlag(checkCommand(&shared)),
		withGitHubFlag(deskCommand(&shared)),
		evalCommand(&shared),
		expandCommand(&shared),
		testCommand(&shared),
		replCommand(&shared),
		kernelCommand(&shared),
		fmtCommand(),
		dapCommand(&shared),
		mcpCommand(&shared),
		versionCommand(),
	)
	return root
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run: func(command *cobra.Command, _ []string) {
			fmt.Fprintln(command.OutOrStdout(), "hoon-lsp", releaseVersion())
		},
	}
}

func releaseVersion() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
