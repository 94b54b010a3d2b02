package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// maxExpressionSize bounds what is read from standard input. It equals the file size limit.
const maxExpressionSize = 16 << 20

const oneExpression = "one expression, in quotes"

func evalCommand(shared *sharedFlags) *cobra.Command {
	var file string
	var wantType, wantNock bool
	command := &cobra.Command{
		Use:   "eval EXPR",
		Short: "Print the value of an expression",
		Long:  "Print the value of an expression as the Dojo would. An EXPR of - is read from standard input.",
		Example: `  hoon-lsp eval '(turn (gulf 1 3) |=(n=@ (mul n n)))'
  hoon-lsp eval --file lib/stats.hoon '(mean ~[1 2 3])'
  hoon-lsp eval -- '-:[1 2]'`,
		Args:              needs(oneExpression, 1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, arguments []string) error {
			snapshot, selection, err := shared.selection(command, file, arguments[0])
			if err != nil {
				return err
			}
			printer := newPrinter(command)
			defer printer.EndProgress()
			options := analysis.EvaluateOptions{WantNock: wantNock, Width: printer.Width(), Progress: printer.Progress}
			result, err := snapshot.Evaluate(command.Context(), selection, options)
			if err != nil {
				return err
			}
			for _, line := range result.Output {
				printer.Note("%s", line)
			}
			// An expression has a type and a formula even if running it fails.
			switch {
			case wantType && result.Type != "":
				printer.Line("%s", result.Type)
			case wantNock && result.Nock != "":
				printer.Line("%s", result.Nock)
			case result.Error != nil:
				printer.Failure("", result.Error)
				if result.Error.Code == analysis.CodeNoKernel {
					printer.Note("help: %s", snapshot.KernelNeed(selection.Path).Advice)
				}
				return errHoonAtFault
			default:
				if len(result.Assumed) > 0 {
					printer.Note("assumed the default value of %s", strings.Join(result.Assumed, ", "))
				}
				printer.Line("%s", result.Wrapped)
			}
			return nil
		},
	}
	addFileFlag(command, &file)
	command.Flags().BoolVar(&wantType, "type", false, "print the expression's type")
	command.Flags().BoolVar(&wantNock, "nock", false, "print the expression's Nock")
	command.MarkFlagsMutuallyExclusive("type", "nock")
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}

func expandCommand(shared *sharedFlags) *cobra.Command {
	var file string
	command := &cobra.Command{
		Use:               "expand EXPR",
		Short:             "Print each step of an expression's expansion, down to primitive runes",
		Example:           "  hoon-lsp expand ':_(1 2)'",
		Args:              needs(oneExpression, 1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, arguments []string) error {
			snapshot, selection, err := shared.selection(command, file, arguments[0])
			if err != nil {
				return err
			}
			result, err := snapshot.Expand(command.Context(), selection)
			if err != nil {
				return err
			}
			printer := newPrinter(command)
			isTall := slices.ContainsFunc(result.Steps, func(step string) bool { return strings.Contains(step, "\n") })
			for i, step := range result.Steps {
				if isTall && i > 0 {
					printer.Line("")
				}
				printer.Line("%s", step)
			}
			if result.Error != nil {
				printer.Failure("", result.Error)
				return errHoonAtFault
			}
			return nil
		},
	}
	addFileFlag(command, &file)
	shared.addPathFlag(command)
	return command
}

func addFileFlag(command *cobra.Command, file *string) {
	command.Flags().StringVar(file, "file", "", "take the subject from this `FILE`")
	cobra.CheckErr(command.MarkFlagFilename("file", "hoon"))
}

// selection returns an expression, from an argument or standard input, with the workspace of its file if it has one.
func (f *sharedFlags) selection(command *cobra.Command, file, expression string) (*analysis.Snapshot, analysis.Selection, error) {
	var selection analysis.Selection
	if expression == "-" {
		var err error
		expression, err = readExpression(command.Context(), command.InOrStdin())
		if err != nil {
			return nil, selection, err
		}
	}
	if strings.TrimSpace(expression) == "" {
		return nil, selection, errors.New("the expression is empty")
	}
	selection.Expression = expression
	var paths []string
	if file != "" {
		var err error
		paths, err = existing([]string{file})
		if err != nil {
			return nil, selection, err
		}
		selection.Path = paths[0]
	}
	snapshot, err := f.snapshot(paths...)
	if err != nil {
		return nil, selection, err
	}
	noteProjectFiles(command.Context(), newPrinter(command), snapshot, selection.Path)
	return snapshot, selection, snapshot.Kernel(selection.Path).Fault
}

// readExpression drops the byte-order mark and carriage returns that Windows shells add to a pipe.
func readExpression(ctx context.Context, in io.Reader) (string, error) {
	var input []byte
	done := make(chan error, 1)
	go func() { // a read cannot be interrupted, but the wait for it can
		var err error
		input, err = io.ReadAll(io.LimitReader(in, maxExpressionSize+1))
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case err := <-done:
		if len(input) > maxExpressionSize {
			return "", fmt.Errorf("the expression is past the file size limit of %d MiB", maxExpressionSize>>20)
		}
		return strings.ReplaceAll(strings.TrimPrefix(string(input), "\ufeff"), "\r\n", "\n"), err
	}
}
