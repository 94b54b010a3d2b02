package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// commands are what workspace/executeCommand runs, each with the title of its progress.
var commands = map[string]struct {
	title string
	run   func(context.Context, *request, *commandArgument, *progress) (any, error)
}{
	"hoon.evaluate":  {"Evaluating", evaluate},
	"hoon.expand":    {"Expanding", expand},
	"hoon.test":      {"Running tests", runTests},
	"hoon.cover":     {"Taking coverage", coverTests},
	installCommand:   {"Installing a kernel", installKernel},
	applyEditCommand: {"Editing", applyEdit},
}

type commandArgument struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        *protocol.Range                 `json:"range"`
	Expression   *string                         `json:"expression"`
	Bindings     map[string]string               `json:"bindings"`
	ArmBindings  map[string]map[string]string    `json:"armBindings"`
	Width        int                             `json:"width"`
	Arm          string                          `json:"arm"`
	Tests        []testChoice                    `json:"tests"`
	Version      string                          `json:"version"`
	Files        []carriedEdits                  `json:"files"`
	Show         bool                            `json:"show"`
}

type failureResult struct {
	Error   *failure `json:"error"`
	Output  []string `json:"output,omitempty"`
	Assumed []string `json:"assumed,omitempty"`
	evaluated
}

type expandResult struct {
	Steps []string `json:"steps"`
	Nock  string   `json:"nock"`
	Error *failure `json:"error,omitzero"`
}

func advertiseCommands(c *capabilities) {
	c.ExecuteCommandProvider.Commands = slices.Sorted(maps.Keys(commands))
	c.ExecuteCommandProvider.WorkDoneProgress = new(true)
}

func executeCommand(ctx context.Context, r *request, params *protocol.ExecuteCommandParams) (any, error) {
	command, known := commands[params.Command]
	if !known {
		return nil, invalidParams("unknown command %q", params.Command)
	}
	if len(params.Arguments) != 1 {
		return nil, invalidParams("%s takes one object as its argument", params.Command)
	}
	var argument commandArgument
	if err := protocol.Unmarshal(params.Arguments[0], &argument); err != nil {
		return nil, invalidParams("%s: %v", params.Command, err)
	}
	ctx, progress := r.server.startProgress(ctx, progressOptions{command.title, params.WorkDoneToken, true})
	defer progress.end()
	result, err := command.run(ctx, r, &argument, progress)
	if err == nil && argument.Show {
		r.server.announce(result)
	}
	return result, err
}

func (r *request) selection(argument *commandArgument) (analysis.Selection, error) {
	var selection analysis.Selection
	if argument.Expression == nil && argument.Range == nil {
		return selection, invalidParams("give an expression, or a textDocument and a range")
	}
	if argument.Expression != nil {
		// Analysis takes an empty expression to mean the range, and a blank one for what it is.
		selection.Expression = cmp.Or(*argument.Expression, " ")
		if argument.TextDocument.URI == "" {
			return selection, nil
		}
	}
	doc, err := r.document(argument.TextDocument)
	if err != nil {
		return selection, err
	}
	selection.Path = doc.path
	if argument.Range != nil {
		selection.Range = doc.offsetsOf(*argument.Range)
	}
	return selection, nil
}

func expand(ctx context.Context, r *request, argument *commandArgument, _ *progress) (any, error) {
	selection, err := r.selection(argument)
	if err != nil {
		return nil, err
	}
	result, err := r.snapshot.Expand(ctx, selection)
	if err != nil {
		return nil, err
	}
	return &expandResult{result.Steps, result.Nock, r.failure(result.Error)}, nil
}
