package analysis

import (
	"cmp"
	"context"
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// testArm finds a test- arm outside a comment. It goes by the text, so that a syntax error does not hide a file.
var testArm = regexp.MustCompile(`(?m)^(?:[^:\n]|:[^:\n])*?\+\+(?:\s|::.*)+test-`)

// MayHoldTests reports whether a file is worth building to find its tests. Any file under its desk's tests folder
// is, since its product may come from elsewhere; so is one that cannot be read, for the sake of the error.
func (s *Snapshot) MayHoldTests(path string) bool {
	if s.isUnderTests(path) && strings.HasSuffix(path, ".hoon") {
		return true
	}
	text, err := s.Text(path)
	return err != nil || strings.Contains(text, "test-") && testArm.MatchString(text)
}

func (s *Snapshot) isUnderTests(path string) bool {
	inDesk := s.view.Context(path).ClayPath(path)
	return len(inDesk) > 2 && inDesk[0] == "tests"
}

// Test runs the test- arms of a file for which match, unless it is nil, is true. The Failure says why the file
// does not build.
func (s *Snapshot) Test(ctx context.Context, path string, match func(arm string) bool) ([]TestResult, *Failure, error) {
	reports, failure, err := s.TestReports(ctx, path, match)
	results := make([]TestResult, len(reports))
	for i, report := range reports {
		results[i] = report.TestResult
	}
	return results, failure, err
}

// TestReports is Test, with the places and the values that each result speaks of.
func (s *Snapshot) TestReports(ctx context.Context, path string, match func(arm string) bool) ([]TestReport, *Failure, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, nil, err
	}
	return testReports(ctx, plan, match, s.evalOptions())
}

func testReports(ctx context.Context, plan *ford.Plan, match func(arm string) bool, options eval.Options) ([]TestReport, *Failure, error) {
	found, failure, err := eval.Test(ctx, plan, func(arm string) bool { return match == nil || match(arm) }, options)
	reports := make([]TestReport, len(found))
	for i, result := range found {
		reports[i] = newTestReport(result)
	}
	return reports, newFailure(failure), err
}

func newTestReport(result eval.TestResult) TestReport {
	report := TestReport{
		Arm:      locationOfPlace(result.Arm),
		Location: locationOfPlace(cmp.Or(result.Crash, result.Arm)),
		Lines:    newFrames(result.Lines),
	}
	var lines []string
	for _, line := range report.Lines {
		lines = append(lines, line.Text)
	}
	report.TestResult = TestResult{result.Name, result.Outcome, strings.Join(lines, "\n")}
	for _, comparison := range result.Comparisons {
		report.Comparisons = append(report.Comparisons, Comparison(comparison))
	}
	return report
}
