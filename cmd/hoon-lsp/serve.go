package main

import (
	"os"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/lsp"
)

// ignoredFlags let a set-up made for hoon-language-server, which talked to a ship, start this server instead. Their
// values are never read: one is the ship's login code.
var ignoredFlags = map[string]string{"port": "p", "delay": "d", "url": "u", "ship": "s", "code": "c", "clientProcessId": ""}

func serveCommand(shared *sharedFlags) *cobra.Command {
	var verbose bool
	command := &cobra.Command{
		Use:   "hoon-lsp",
		Short: "A language server for Hoon",
		Long: `hoon-lsp gives the Hoon compiler's verdict with no ship running.

With no command, it serves the Language Server Protocol on standard input and output.

Exit status: 0 clean, 1 the Hoon is at fault, 2 the call or the environment is.`,
		Example: `  hoon-lsp eval '(add 2 2)'
  hoon-lsp check --kernel ~/zod desk`,
		RunE: func(command *cobra.Command, _ []string) error {
			kernel, err := shared.kernelSetting()
			if err != nil {
				return err
			}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				command.PrintErrln("hoon-lsp is waiting for an editor to speak LSP; see 'hoon-lsp --help' for its commands")
			}
			options := lsp.Options{Kernel: kernel, Version: releaseVersion(), Log: newLogger(verbose)}
			return lsp.Serve(command.Context(), os.Stdin, os.Stdout, options)
		},
	}
	flags := command.Flags()
	flags.Bool("stdio", false, "serve on standard input and output (the default)")
	flags.BoolVar(&verbose, "verbose", false, "log more to standard error while serving")
	for name, shorthand := range ignoredFlags {
		flags.StringP(name, shorthand, "", "ignored")
		flags.Lookup(name).Hidden = true
	}
	return command
}

func newLogger(verbose bool) *zap.Logger {
	level := zap.InfoLevel
	if verbose {
		level = zap.DebugLevel
	}
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	core := zapcore.NewCore(encoder, zapcore.Lock(os.Stderr), level)
	if !verbose {
		// A flood of bad messages must not fill a pipe that the editor may not be draining.
		core = zapcore.NewSamplerWithOptions(core, time.Minute, 20, 1000)
	}
	return zap.New(core)
}
