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
	var pattern, coverFile string
	var isStrict, allowsNone, asJSON bool
	command := &cobra.Command{
		Use:     "test PATH...",
		Short:   "Run the test- arms of files and folders",
		Long:    "Run test- arms. In a folder, every file under a desk's tests/ is run, and any other that has such an arm.",
		Example: "  hoon-lsp test desk\n  hoon-lsp test --run 'parse|print' desk/tests/lib/json.hoon",
		Args: func(command *cobra.Command, arguments []string) error {
			if err := checkCoverFile(coverFile); err != nil && command.Flags().Changed("cover") {
				return err
			}
			return needs("files or folders", math.MaxInt)(command, arguments)
		},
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
			err = runTests(command.Context(), printer, results, files, testOptions{match, isStrict, coverFile})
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
	command.Flags().StringVar(&coverFile, "cover", "", "write the lines and branches that ran to `FILE` as LCOV, and print a summary")
	shared.addPathFlag(command)
	shared.addTimeoutFlag(command)
	return command
}

type testOptions struct {
	match    *regexp.Regexp
	isStrict bool
	// coverFile is "" unless coverage is wanted.
	coverFile string
}

// A tester is a Snapshot, or a Coverage of one.
type tester interface {
	TestReports(ctx context.Context, path string, match func(arm string) bool) ([]analysis.TestReport, *analysis.Failure, error)
}

type fileResults struct {
	arms    []analysis.TestReport
	failure *analysis.Failure
	// lacksKernel says that the file uses what the built-in library does not have.
	lacksKernel bool
}

func testFile(ctx context.Context, snapshot *analysis.Snapshot, runner tester, path string, match *regexp.Regexp) (results fileResults, err error) {
	results.arms, results.failure, err = runner.TestReports(ctx, path, match.MatchString)
	if err != nil || !snapshot.Kernel(path).Builtin {
		return results, err
	}
	diagnostics, err := snapshot.Verdict(ctx, path)
	results.lacksKernel = lacksKernel(diagnostics) || results.failure != nil && results.failure.Code == analysis.CodeNoKernel
	return results, err
}

func runTests(ctx context.Context, printer *report.Printer, out *report.Tests, set *fileSet, options testOptions) error {
	defer printer.EndProgress()
	snapshot, files := set.snapshot, set.paths
	noteProjectFiles(ctx, printer, snapshot, set.projectFiles...)
	var runner tester = snapshot
	coverage := snapshot.NewCoverage()
	if options.coverFile != "" {
		runner = coverage
	}
	var gap kernelGap
	var done, unreadable, unbuilt, passed, failed int
	printer.Progress("testing " + report.Count(len(files), "file"))
	err := batch.Run(ctx, files,
		func(path string) (fileResults, error) { return testFile(ctx, snapshot, runner, path, options.match) },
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
	case options.match.String() != "":
		return fmt.Errorf("no test- arm matches %q", options.match)
	default:
		return fmt.Errorf("%w%s", errNoTests, set.exclusions())
	}
	var unwritten error
	if options.coverFile != "" {
		covered := coverage.Files()
		out.Coverage(covered)
		unwritten = writeCoverFile(options.coverFile, covered)
	}
	summary := fmt.Sprintf("%d passed, %d failed", passed, failed)
	if unbuilt > 0 {
		summary += ", " + report.Count(unbuilt, "file") + " did not build"
	}
	printer.Note("%s%s", summary, set.exclusions())
	gap.note(printer, "tested")
	if unwritten != nil {
		return unwritten
	}
	if options.isStrict {
		return verdict(unreadable+gap.files, unbuilt+failed)
	}
	return verdict(unreadable, unbuilt+failed)
}
