package lsp

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"
)

// dojoCommand is run by the client, since only it has terminals.
const dojoCommand = "hoon.typeInDojo"

type dojoResult struct {
	Desk      string   `json:"desk"`
	Arguments []string `json:"arguments"`
}

// describeDojo answers hoon/dojo with the command line of a Dojo that has a document's kernel and settings.
func describeDojo(ctx context.Context, r *request, params *aboutDocument) (*dojoResult, error) {
	path, err := optionalPath(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	place := r.configured(ctx).snapshot.DojoPlace(path)
	switch {
	case place.Kernel.Fault != nil:
		return nil, place.Kernel.Fault
	case place.Desk == "":
		return nil, errors.New("the Dojo needs a desk: open a folder, or save this file")
	}
	kernel := place.Kernel.Path
	if place.Kernel.Builtin {
		kernel = "builtin"
	}
	arguments := []string{"repl", place.Desk, "--kernel=" + kernel, fmt.Sprint("--timeout=", place.Timeout.Seconds())}
	for _, desk := range place.Paths {
		arguments = append(arguments, "--path="+desk)
	}
	return &dojoResult{place.Desk, arguments}, nil
}

func (r *request) dojoLenses(ctx context.Context, doc *document) ([]protocol.CodeLens, error) {
	if !r.server.client.opensDojo {
		return nil, nil
	}
	shortcuts, err := r.snapshot.DojoShortcuts(ctx, doc.path)
	var lenses []protocol.CodeLens
	for _, shortcut := range shortcuts {
		at := doc.Position(shortcut.Offset)
		command := doc.command(shortcut.Title, dojoCommand, map[string]any{"text": shortcut.Text})
		lenses = append(lenses, protocol.CodeLens{Range: protocol.Range{Start: at, End: at}, Command: command})
	}
	return lenses, err
}
