package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type testsResult struct {
	Results []testResult `json:"results"`
	Error   *failure     `json:"error,omitzero"`
}

type testResult struct {
	Name        string             `json:"name"`
	Outcome     string             `json:"outcome"`
	Message     string             `json:"message"`
	Arm         *protocol.Location `json:"arm,omitzero"`
	Location    *protocol.Location `json:"location,omitzero"`
	Frames      []frame            `json:"frames,omitempty"`
	Comparisons []comparison       `json:"comparisons,omitempty"`
}

type comparison struct {
	Expected string `json:"expected"`
	Actual   string `json:"actual"`
}

func runTests(ctx context.Context, r *request, argument *commandArgument, _ *progress) (any, error) {
	doc, err := r.document(argument.TextDocument)
	if err != nil {
		return nil, err
	}
	reports, fault, err := r.snapshot.TestReports(ctx, doc.path, func(arm string) bool { return argument.Arm == "" || arm == argument.Arm })
	if err != nil {
		return nil, err
	}
	return r.testsResult(reports, fault), nil
}

func (r *request) testsResult(reports []analysis.TestReport, fault *analysis.Failure) *testsResult {
	answer := &testsResult{Error: r.failure(fault)}
	for _, report := range reports {
		result := testResult{
			Name:     report.Name,
			Outcome:  report.Outcome,
			Message:  report.Message,
			Arm:      r.optionalLocation(report.Arm),
			Location: r.optionalLocation(report.Location),
			Frames:   r.frames(report.Lines),
		}
		for _, values := range report.Comparisons {
			result.Comparisons = append(result.Comparisons, comparison(values))
		}
		answer.Results = append(answer.Results, result)
	}
	return answer
}
