package analysis

import (
	"context"
	"os"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// EvaluateOptions adjust an evaluation.
type EvaluateOptions struct {
	// WantNock asks for the formula as well as the value.
	WantNock bool
	// Width, if not 0, is the room in columns for Evaluation.Wrapped and Evaluation.Output.
	Width int
	// Bindings gives samples values in place of their defaults. It maps a face to Hoon text.
	Bindings map[string]string
	// Progress, if not nil, is told of slow steps, such as compiling the kernel.
	Progress func(message string)
}

// verifyJetsVariable names the environment variable that makes every jet be checked against its Nock.
const verifyJetsVariable = "HOON_VERIFY_JETS"

func (s *Snapshot) evalOptions() eval.Options {
	return eval.Options{Timeout: s.settings.EvaluationTimeout, VerifyJets: os.Getenv(verifyJetsVariable) != ""}
}

// Evaluate runs a selection in the subject that it has in its file, or a lone expression.
func (s *Snapshot) Evaluate(ctx context.Context, selection Selection, options EvaluateOptions) (*Evaluation, error) {
	evalOptions := s.evalOptions()
	evalOptions.Progress = options.Progress
	evalOptions.Width = options.Width
	evalOptions.Bindings = options.Bindings
	result, err := s.evaluate(ctx, selection, evalOptions)
	if err != nil {
		return nil, err
	}
	evaluation := &Evaluation{
		Value:   result.Value,
		Wrapped: result.Wrapped,
		Type:    result.Type,
		Output:  result.Output,
		Assumed: result.Assumed,
		Code:    rangeOf(result.Span),
		Error:   newFailure(result.Failure),
	}
	for _, sample := range result.Samples {
		evaluation.Samples = append(evaluation.Samples, Sample(sample))
	}
	if options.WantNock && result.Formula.IsCell() {
		evaluation.Nock = eval.Nock(result.Formula, show.MaxPrinted)
	}
	return evaluation, nil
}

func (s *Snapshot) evaluate(ctx context.Context, selection Selection, options eval.Options) (*eval.Result, error) {
	plan, err := s.engine.Plan(ctx, s.view, selection.Path)
	if err != nil {
		return nil, err
	}
	if selection.Expression != "" || selection.Path == "" {
		return eval.Expression(ctx, plan, selection.Expression, options)
	}
	return eval.Selection(ctx, plan, spanOf(selection.Range), options)
}

func spanOf(r Range) ast.Span { return ast.Span{Start: int32(r.Start), End: int32(r.End)} }

func newFailure(f *eval.Failure) *Failure {
	if f == nil {
		return nil
	}
	return &Failure{Code: f.Code, Message: f.Message, Trace: f.Trace, Frames: newFrames(f.Frames), Location: locationOfPlace(f.Place)}
}

func newFrames(found []eval.Frame) []Frame {
	var frames []Frame
	for _, frame := range found {
		converted := Frame{Text: frame.String(), Location: locationOfPlace(frame.Place)}
		if frame.Place != nil {
			converted.Line, converted.Column = frame.Place.Line, frame.Place.Column
		}
		frames = append(frames, converted)
	}
	return frames
}

func locationOfPlace(place *eval.Place) Location {
	if place == nil {
		return Location{}
	}
	return Location{place.Path, rangeOf(place.Span)}
}

// ArmOf names the arm of the code that a range stands for, after the arms around it, as in abet:emit. Code outside
// any arm gives "".
func (s *Snapshot) ArmOf(ctx context.Context, at Location) (string, error) {
	file, err := s.syntax(ctx, at.Path)
	if err != nil {
		return "", err
	}
	arm, _ := eval.ArmAround(file.Tree, eval.Choose(file, spanOf(at.Range)).Span)
	return arm.Path, nil
}
