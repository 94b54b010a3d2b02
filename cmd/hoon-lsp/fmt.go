package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// standardInput names the buffer that - stands for.
const standardInput = "<stdin>"

// formatter is one run of fmt.
type formatter struct {
	checks, diffs bool
	out           io.Writer
	printer       *report.Printer
	// changed counts the files that were, or would be, rewritten, and broken those with a syntax error.
	changed, broken, failed int
}

func fmtCommand() *cobra.Command {
	var f formatter
	command := &cobra.Command{
		Use:               "fmt PATH...",
		Short:             "Mend the indentation of files and folders; - is standard input",
		Example:           "  hoon-lsp fmt desk\n  hoon-lsp fmt --check desk\n  hoon-lsp fmt - <todo.hoon",
		Args:              needs("files or folders, or - for standard input", math.MaxInt),
		ValidArgsFunction: completeHoonFiles,
		RunE: func(command *cobra.Command, arguments []string) error {
			f.out, f.printer = command.OutOrStdout(), newPrinter(command)
			return f.run(command, arguments)
		},
	}
	command.Flags().BoolVar(&f.checks, "check", false, "list the files that would change, and change none")
	command.Flags().BoolVar(&f.diffs, "diff", false, "print the changes as a unified diff, and make none")
	command.MarkFlagsMutuallyExclusive("check", "diff")
	return command
}

func (f *formatter) run(command *cobra.Command, arguments []string) error {
	workspace := analysis.NewWorkspace()
	paths, err := pathsToFormat(workspace.Snapshot(), arguments)
	if err != nil {
		return err
	}
	for _, path := range paths {
		if err := command.Context().Err(); err != nil {
			return err
		}
		if err := f.format(workspace, path, command.InOrStdin()); err != nil {
			f.failed++
			f.printer.Note("hoon-lsp: %s: %v", plaintext.Printable(f.printer.Path(path)), err)
		}
	}
	faults, outcome := f.broken, "changed"
	if f.checks || f.diffs {
		faults, outcome = f.broken+f.changed, "would change"
	}
	if !slices.Equal(paths, []string{standardInput}) {
		f.printer.Note("%s read: %d %s", report.Count(len(paths)-f.failed, "file"), f.changed, outcome)
	}
	return verdict(f.failed, faults)
}

func pathsToFormat(snapshot *analysis.Snapshot, arguments []string) ([]string, error) {
	var paths []string
	for _, argument := range arguments {
		if argument == "-" {
			paths = append(paths, standardInput)
			continue
		}
		found, err := existing([]string{argument})
		if err != nil {
			return nil, err
		}
		if info, err := os.Stat(found[0]); err == nil && info.IsDir() {
			found = snapshot.HoonFilesUnder(found[0])
		} else if filepath.Ext(argument) != ".hoon" {
			return nil, fmt.Errorf("%s is not a .hoon file; to format it anyway, pass it on standard input", argument)
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("there are no .hoon files in %s", argument)
		}
		paths = append(paths, slices.DeleteFunc(found, snapshot.IsExcluded)...)
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}

func (f *formatter) format(workspace *analysis.Workspace, path string, in io.Reader) error {
	before, err := readToFormat(path, in)
	if err != nil {
		return err
	}
	workspace.SetBuffer(path, before)
	defer workspace.CloseBuffer(path)
	after, err := f.formatted(workspace.Snapshot(), path, before)
	if err != nil {
		return err
	}
	name := plaintext.Printable(filepath.ToSlash(f.printer.Path(path)))
	switch {
	case path == standardInput && !f.checks && !f.diffs:
		_, err = io.WriteString(f.out, after)
	case after == before:
		return nil
	case f.checks:
		f.printer.Line("%s", name)
	case f.diffs:
		f.printer.Verbatim(udiff.Unified(name, name, before, after))
	default:
		err = replaceFile(path, before, after)
	}
	if err == nil {
		f.changed++
	}
	return err
}

// formatted returns a file's new content, with the line ends and the byte-order mark that it was saved with.
func (f *formatter) formatted(snapshot *analysis.Snapshot, path, content string) (string, error) {
	formatting, err := snapshot.Format(path, analysis.Range{End: math.MaxInt})
	if err != nil {
		return "", err
	}
	asSaved := func(text string) string {
		if strings.Contains(content, "\r\n") {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		}
		if strings.HasPrefix(content, "\ufeff") {
			text = "\ufeff" + text
		}
		return text
	}
	if text, _ := snapshot.Text(path); asSaved(text) != content {
		return "", errors.New("it is not UTF-8 with one kind of line end; save it as UTF-8, with LF line ends")
	}
	for _, skipped := range formatting.Skipped {
		at := f.printer.Locate(snapshot, path, skipped)
		place := fmt.Sprintf("%s:%d:%d: %s: %s", at.Path, at.Line, at.Column, at.Code, at.Message)
		f.printer.Note("%s; the code there is left as it is", plaintext.Printable(place))
	}
	if len(formatting.Skipped) > 0 {
		f.broken++
	}
	return asSaved(formatting.Text), nil
}
