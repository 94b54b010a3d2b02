package dap

import (
	"context"
	"fmt"
	"slices"

	"github.com/google/go-dap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

func (s *server) stackTrace(_ context.Context, arguments dap.StackTraceArguments) (any, error) {
	frames, total, err := s.run.Frames(arguments.StartFrame, arguments.Levels)
	body := dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}, TotalFrames: total}
	for _, frame := range frames {
		line, column := s.origin.position(frame.Source.Text, frame.Offset)
		converted := dap.StackFrame{Id: frame.ID, Name: plaintext.Printable(frame.Name), Source: s.sourceOf(frame.Source), Line: line, Column: column}
		body.StackFrames = append(body.StackFrames, converted)
	}
	return body, err
}

func (s *server) sourceOf(source analysis.DebugSource) *dap.Source {
	converted := &dap.Source{Name: plaintext.Printable(source.Name), Path: source.Path}
	if source.IsSkipped {
		converted.PresentationHint = "deemphasize"
		converted.Origin = "from the kernel"
	}
	if source.Path == "" {
		if !slices.Contains(s.sources, source.Text) {
			s.sources = append(s.sources, source.Text)
		}
		converted.SourceReference = slices.Index(s.sources, source.Text) + 1
	}
	return converted
}

func (s *server) source(_ context.Context, arguments dap.SourceArguments) (any, error) {
	reference := arguments.SourceReference
	if arguments.Source != nil && arguments.Source.SourceReference != 0 {
		reference = arguments.Source.SourceReference
	}
	if reference < 1 || reference > len(s.sources) {
		return nil, fmt.Errorf("there is no source %d", reference)
	}
	return dap.SourceResponseBody{Content: s.sources[reference-1], MimeType: "text/x-hoon"}, nil
}

func (s *server) scopes(_ context.Context, arguments dap.ScopesArguments) (any, error) {
	scopes, err := s.run.Scopes(arguments.FrameId)
	var body dap.ScopesResponseBody
	for _, scope := range scopes {
		body.Scopes = append(body.Scopes, dap.Scope{Name: scope.Name, VariablesReference: scope.Reference})
	}
	return body, err
}

func (s *server) variables(_ context.Context, arguments dap.VariablesArguments) (any, error) {
	body := dap.VariablesResponseBody{Variables: []dap.Variable{}}
	// A client asks for named parts alone only of a collection, which has none.
	if arguments.Filter == "named" && s.run.IsCollection(arguments.VariablesReference) {
		return body, nil
	}
	variables, err := s.run.Variables(arguments.VariablesReference, arguments.Start, arguments.Count)
	for _, v := range variables {
		body.Variables = append(body.Variables, dap.Variable{
			Name:               plaintext.Printable(v.Name),
			Value:              plaintext.Printable(v.Value),
			Type:               plaintext.Printable(v.Type),
			EvaluateName:       v.Wing,
			VariablesReference: v.Reference,
			IndexedVariables:   v.Items,
		})
	}
	return body, err
}

func (s *server) evaluate(ctx context.Context, arguments dap.EvaluateArguments) (any, error) {
	isGlance := arguments.Context == "hover" || arguments.Context == "watch"
	v, printed, err := s.run.Evaluate(ctx, arguments.FrameId, arguments.Expression, isGlance)
	if !isGlance {
		for _, line := range printed {
			s.print("stdout", line)
		}
	}
	return dap.EvaluateResponseBody{
		Result:             plaintext.Printable(v.Value),
		Type:               plaintext.Printable(v.Type),
		VariablesReference: v.Reference,
		IndexedVariables:   v.Items,
	}, err
}
