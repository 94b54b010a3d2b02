package lsp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// kindEvaluate is under no standard kind: VS Code would hide a source action from the light bulb, and it changes nothing.
const kindEvaluate protocol.CodeActionKind = "evaluate"

func advertiseCodeActions(c *capabilities) {
	c.CodeActionProvider = &protocol.CodeActionOptions{
		CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite, kindEvaluate},
	}
}

// offer is a code action before it is put in the form that the client takes. It has edits, a creation or a command.
type offer struct {
	analysis.Fix
	creation    *protocol.WorkspaceEdit
	command     protocol.Command
	kind        protocol.CodeActionKind
	diagnostics []protocol.Diagnostic
	isPreferred bool
}

// codeActions offers the fixes on the lines that the client asks about, rewrites of the rune there, and evaluation.
func codeActions(ctx context.Context, r *request, params *protocol.CodeActionParams) (any, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	wants := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
		})
	}
	var offers []offer
	selected := doc.offsetsOf(params.Range)
	if wants(protocol.CodeActionKindQuickFix) {
		offers, err = r.quickFixes(ctx, doc, selected)
		if err != nil {
			return nil, err
		}
	}
	if wants(protocol.CodeActionKindRefactorRewrite) {
		rewrites, err := r.snapshot.Rewrites(ctx, doc.path, selected)
		if err != nil {
			return nil, err
		}
		for _, fix := range rewrites {
			offers = append(offers, offer{Fix: fix, kind: protocol.CodeActionKindRefactorRewrite})
		}
	}
	if wants(kindEvaluate) && selected.Start < selected.End {
		command := doc.command("Evaluate the selection", "hoon.evaluate", map[string]any{"range": params.Range})
		offers = append(offers, offer{command: command, kind: kindEvaluate})
	}
	if r.server.client.actionLiterals {
		return r.asLiterals(offers)
	}
	return r.asCommands(offers), nil
}

func (r *request) quickFixes(ctx context.Context, doc *document, selected analysis.Range) (offers []offer, err error) {
	if doc.Position(selected.Start).Line == 0 {
		offers, err = r.installOffers(ctx, doc)
		if err != nil {
			return nil, err
		}
	}
	creations, err := r.newFileOffers(ctx, doc, selected)
	if err != nil {
		return nil, err
	}
	offers = append(offers, creations...)
	remedies, err := r.snapshot.Remedies(ctx, doc.path, selected)
	for _, remedy := range remedies {
		o := offer{kind: protocol.CodeActionKindQuickFix, isPreferred: len(remedy.Fixes) == 1}
		if remedy.Diagnostic != nil {
			o.diagnostics = []protocol.Diagnostic{r.diagnostic(doc, *remedy.Diagnostic)}
		}
		for _, fix := range remedy.Fixes {
			o.Fix = fix
			offers = append(offers, o)
		}
	}
	return offers, err
}

func (r *request) asLiterals(offers []offer) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	for _, o := range offers {
		action := protocol.CodeAction{Title: o.command.Title, Kind: &o.kind, Diagnostics: o.diagnostics, Command: o.command}
		if r.server.client.preferredActions && o.kind == protocol.CodeActionKindQuickFix {
			action.IsPreferred = &o.isPreferred
		}
		if o.command.Command == "" {
			edit, err := r.workspaceEdit(o.Edits)
			if errors.Is(err, errContentModified) {
				return nil, err
			}
			if err != nil { // a file that it would change has gone
				continue
			}
			action.Title = o.Title
			action.Edit = cmp.Or(o.creation, edit)
		}
		actions = append(actions, action)
	}
	return actions, nil
}

// asCommands leaves out the edits for a client that cannot be asked to apply one.
func (r *request) asCommands(offers []offer) []protocol.Command {
	commands := []protocol.Command{}
	for _, o := range offers {
		if o.command.Command != "" {
			commands = append(commands, o.command)
		} else if command, err := r.editCommand(o.Fix); err == nil && r.server.client.appliesEdits {
			commands = append(commands, command)
		}
	}
	return commands
}
