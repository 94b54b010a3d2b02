package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/batch"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

var errNoTests = errors.New("there are no test- arms to run")

func testCommand(shared *sharedFlags) *cobra.Command {
	var pattern string
	var isStrict, allowsNone, asJSON bool
	command := &cobra.Command{
		Use:               "test PATH...",
		Short:             "Run the test- arms of files and folders",
		Long:              "Run test- arms. In a folder, every file under a desk's tests/ is run, and any other that has such an arm.",
		Example:           "  hoon-lsp test desk\n  hoon-lsp test --run 'parse|print' desk/tests/lib/json.hoon",
		Args:              needs("files or folders", math.MaxInt),
		ValidArgsFunction: completeHoonFiles,
		RunE: func(command *cobra.Command, arguments []string) error {
			match, err := regexp.Compile(pattern)
			if err != nil {
				return fmt.Errorf("--run: %w", err)
			}
			files, err := shared.files(arguments, (*analysis.Snapshot).MayHoldTests)
			if err != nil {
				return err
			}
			printer := newPrinter(command)
			results := printer.Tests(files.snapshot, asJSON)
			err = runTests(command.Context(), printer, results, files, match, isStrict)
			if unwritten := results.End(); unwritten != nil {
				return unwritten
			}
			if allowsNone && errors.Is(err, errNoTests) {
				printer.Note("%v", err)
				return nil
			}
			return err
		},
	}
	command.Flags().StringVar(&pattern, "run", "", "run only the arms whose names match this regular expression `PATTERN`")
	command.Flags().BoolVar(&isStrict, "strict", false, "fail if a kernel is needed and missing")
	command.Flags().BoolVar(&allowsNone, "allow-none", false, "succeed if there are no test- arms")
	command.Flags().BoolVar(&asJSON, "json", false, "print the results as one JSON array")
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}

type fileResults struct {
	arms    []analysis.TestReport
	failure *analysis.Failure
	// lacksKernel says that the file uses what the built-in library does not have.
	lacksKernel bool
}

func testFile(ctx context.Context, snapshot *analysis.Snapshot, path string, match *regexp.Regexp) (results fileResults, err error) {
	results.arms, results.failure, err = snapshot.TestReports(ctx, path, match.MatchString)
	if err != nil || !snapshot.Kernel(path).Builtin {
		return results, err
	}
	diagnostics, err := snapshot.Verdict(ctx, path)
	results.lacksKernel = lacksKernel(diagnostics) || results.failure != nil && results.failure.Code == analysis.CodeNoKernel
	return results, err
}

func runTests(ctx context.Context, printer *report.Printer, out *report.Tests, set *fileSet, match *regexp.Regexp, isStrict bool) error {
	defer printer.EndProgress()
	snapshot, files := set.snapshot, set.paths
	noteProjectFiles(ctx, printer, snapshot, set.projectFiles...)
	var gap kernelGap
	var done, unreadable, unbuilt, passed, failed int
	printer.Progress("testing " + report.Count(len(files), "file"))
	err := batch.Run(ctx, files,
		func(path string) (fileResults, error) { return testFile(ctx, snapshot, path, match) },
		func(path string, results fileResults, err error) {
			if err != nil {
				unreadable++
				printer.Note("hoon-lsp: %v", err)
			} else if results.failure != nil {
				unbuilt++
				out.Unbuilt(path, results.failure)
			}
			if results.lacksKernel {
				gap.add(snapshot, path)
			}
			for _, arm := range results.arms {
				out.Result(path, arm)
				if arm.Outcome == "pass" {
					passed++
				} else {
					failed++
				}
			}
			done++
			if done < len(files) {
				printer.Progress(fmt.Sprintf("[%d/%d] %s", done+1, len(files), printer.Path(files[done])))
			}
		})
	switch {
	case err != nil:
		return err
	case unreadable+unbuilt+passed+failed > 0:
	case match.String() != "":
		return fmt.Errorf("no test- arm matches %q", match)
	default:
		return fmt.Errorf("%w%s", errNoTests, set.exclusions())
	}
	summary := fmt.Sprintf("%d passed, %d failed", passed, failed)
	if unbuilt > 0 {
		summary += ", " + report.Count(unbuilt, "file") + " did not build"
	}
	printer.Note("%s%s", summary, set.exclusions())
	gap.note(printer, "tested")
	if isStrict {
		return verdict(unreadable+gap.files, unbuilt+failed)
	}
	return verdict(unreadable, unbuilt+failed)
}
