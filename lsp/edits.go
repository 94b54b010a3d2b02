package lsp

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// Edits are worked out on a snapshot, and must not land on text that has changed since.

var errContentModified = jsonrpc2.NewError(codeContentModified, "a file changed while the edit was being worked out; try again")

// documentEdits are the edits to one document.
type documentEdits struct {
	doc   *document
	edits []protocol.TextEdit
}

// groupEdits sorts edits by document. Those for a file that is open under another path go to its buffer, once.
func (r *request) groupEdits(edits []analysis.Edit) ([]documentEdits, error) {
	var groups []documentEdits
	places := map[*document]int{}
	origins := map[analysis.Edit]string{}
	for _, edit := range edits {
		origin := edit.Path
		edit.Path = r.snapshot.OpenPath(edit.Path)
		if first, isSeen := origins[edit]; isSeen && first != origin {
			continue
		}
		origins[edit] = origin
		doc, err := r.documentAt(edit.Path)
		if err != nil {
			return nil, err
		}
		if _, ok := places[doc]; !ok {
			places[doc] = len(groups)
			groups = append(groups, documentEdits{doc: doc})
		}
		group := &groups[places[doc]]
		group.edits = append(group.edits, protocol.TextEdit{Range: doc.EditRange(edit.Start, edit.End), NewText: edit.Text})
	}
	return groups, nil
}

// workspaceEdit converts edits, all or none. It fails with errContentModified if the client could misapply them.
func (r *request) workspaceEdit(edits []analysis.Edit) (*protocol.WorkspaceEdit, error) {
	groups, err := r.groupEdits(edits)
	if err != nil {
		return nil, err
	}
	if r.isOutdated(groups) {
		return nil, errContentModified
	}
	return r.encodeEdits(groups), nil
}

// isOutdated reports whether anything has changed that the client cannot notice for itself.
func (r *request) isOutdated(groups []documentEdits) bool {
	now := r.server.newRequest()
	for _, group := range groups {
		// A closed file has no version, and one that has been closed has lost it.
		hasVersion := r.server.client.versionedEdits && r.documents[group.doc.path] != nil && now.documents[group.doc.path] != nil
		if doc, err := now.documentAt(group.doc.path); !hasVersion && (err != nil || doc.Text() != group.doc.Text()) {
			return true
		}
	}
	for path, doc := range r.documents {
		if later := now.documents[path]; !r.server.client.versionedEdits && later != nil && later.Text() != doc.Text() {
			return true
		}
	}
	return false
}

func (r *request) encodeEdits(groups []documentEdits) *protocol.WorkspaceEdit {
	if !r.server.client.versionedEdits {
		changes := map[uri.URI][]protocol.TextEdit{}
		for _, group := range groups {
			changes[group.doc.uri] = group.edits
		}
		return &protocol.WorkspaceEdit{Changes: changes}
	}
	changes := []protocol.DocumentChange{}
	for _, group := range groups {
		change := &protocol.TextDocumentEdit{}
		change.TextDocument.URI = group.doc.uri
		if r.documents[group.doc.path] != nil {
			change.TextDocument.Version = &group.doc.version
		}
		for i := range group.edits {
			change.Edits = append(change.Edits, &group.edits[i])
		}
		changes = append(changes, change)
	}
	return &protocol.WorkspaceEdit{DocumentChanges: changes}
}

// applyEditCommand carries the edit of a code action for a client that takes only commands.
const applyEditCommand = "hoon.applyEdit"

// carriedEdits are the edits to one document, with the digest of the text that they are for.
type carriedEdits struct {
	URI    string              `json:"uri"`
	Digest string              `json:"digest"`
	Edits  []protocol.TextEdit `json:"edits"`
}

func (d *document) digest() string { return fmt.Sprintf("%x", sha256.Sum256([]byte(d.Text()))) }

func (r *request) editCommand(fix analysis.Fix) (protocol.Command, error) {
	groups, err := r.groupEdits(fix.Edits)
	if err != nil {
		return protocol.Command{}, err
	}
	var carried []carriedEdits
	for _, group := range groups {
		carried = append(carried, carriedEdits{string(group.doc.uri), group.doc.digest(), group.edits})
	}
	argument, err := json.Marshal(map[string]any{"files": carried})
	return protocol.Command{Title: fix.Title, Command: applyEditCommand, Arguments: []protocol.LSPAny{argument}}, err
}

func applyEdit(ctx context.Context, r *request, argument *commandArgument, _ *progress) (any, error) {
	if !r.server.client.appliesEdits || len(argument.Files) == 0 {
		return nil, invalidParams("%s takes the argument of a code action, from a client that applies edits", applyEditCommand)
	}
	var groups []documentEdits
	for _, file := range argument.Files {
		doc, err := r.document(protocol.TextDocumentIdentifier{URI: uri.URI(file.URI)})
		if err != nil || doc.digest() != file.Digest {
			return nil, errContentModified
		}
		groups = append(groups, documentEdits{doc, file.Edits})
	}
	var answer struct {
		Applied       bool   `json:"applied"`
		FailureReason string `json:"failureReason"`
	}
	params := &protocol.ApplyWorkspaceEditParams{Edit: *r.encodeEdits(groups)}
	if !r.server.ask(ctx, protocol.MethodWorkspaceApplyEdit, params, &answer) || !answer.Applied {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("the editor did not apply the edit: %s", cmp.Or(answer.FailureReason, "it gave no reason")))
	}
	return nil, nil
}
