package lsp

import (
	"context"
	"maps"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type evaluateResult struct {
	Value   string   `json:"value"`
	Type    string   `json:"type"`
	Output  []string `json:"output"`
	Assumed []string `json:"assumed"`
	Wrapped string   `json:"wrapped,omitempty"`
	evaluated
}

// evaluated says what was run, whether it failed or not.
type evaluated struct {
	Range   *protocol.Range `json:"range,omitzero"`
	Arm     string          `json:"arm,omitempty"`
	Samples []sample        `json:"samples,omitempty"`
}

type sample struct {
	Name     string `json:"name"`
	Type     string `json:"type"`
	IsGiven  bool   `json:"given"`
	IsBlamed bool   `json:"blamed"`
}

func evaluate(ctx context.Context, r *request, argument *commandArgument, progress *progress) (any, error) {
	selection, err := r.selection(argument)
	if err != nil {
		return nil, err
	}
	var about evaluated
	if selection.Expression == "" {
		about.Arm, err = r.snapshot.ArmOf(ctx, analysis.Location{Path: selection.Path, Range: selection.Range})
		if err != nil {
			return nil, err
		}
	}
	bindings := map[string]string{}
	maps.Copy(bindings, argument.ArmBindings[about.Arm])
	maps.Copy(bindings, argument.Bindings)

	options := analysis.EvaluateOptions{Width: argument.Width, Bindings: bindings, Progress: progress.report}
	result, err := r.snapshot.Evaluate(ctx, selection, options)
	if err != nil {
		return nil, err
	}
	for _, read := range result.Samples {
		about.Samples = append(about.Samples, sample(read))
	}
	if result.Code.Start < result.Code.End {
		code, _ := r.location(analysis.Location{Path: selection.Path, Range: result.Code})
		about.Range = &code.Range
	}
	if result.Error != nil {
		return &failureResult{r.failure(result.Error), result.Output, result.Assumed, about}, nil
	}
	answer := &evaluateResult{Value: result.Value, Type: result.Type, Output: result.Output, Assumed: result.Assumed, evaluated: about}
	if argument.Width > 0 {
		answer.Wrapped = result.Wrapped
	}
	return answer, nil
}
