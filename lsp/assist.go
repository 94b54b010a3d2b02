package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

func advertiseCompletion(c *capabilities) {
	c.CompletionProvider = &protocol.CompletionOptions{TriggerCharacters: analysis.CompletionTriggers(), ResolveProvider: new(true)}
}

var completionKinds = map[analysis.Kind]protocol.CompletionItemKind{
	analysis.KindFace: protocol.CompletionItemKindVariable,
	analysis.KindArm:  protocol.CompletionItemKindProperty,
	analysis.KindGate: protocol.CompletionItemKindFunction,
	analysis.KindMold: protocol.CompletionItemKindStruct,
	analysis.KindCore: protocol.CompletionItemKindModule,
	analysis.KindTag:  protocol.CompletionItemKindEnumMember,
	analysis.KindRune: protocol.CompletionItemKindSnippet,
	analysis.KindAura: protocol.CompletionItemKindTypeParameter,
	analysis.KindFile: protocol.CompletionItemKindFile,
}

func completion(ctx context.Context, r *request, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	doc, offset, err := r.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Complete(ctx, doc.path, offset, params.Context.TriggerKind > protocol.CompletionTriggerKindInvoked)
	if err != nil {
		return nil, err
	}
	list := &protocol.CompletionList{IsIncomplete: found.IsPartial, Items: make([]protocol.CompletionItem, len(found.Items))}
	replaced := doc.rangeOf(found.Range)
	deferred := map[string]protocol.LSPAny{}
	// At the left edge, where a file or an arm starts, the editor's own snippets come before names that match as well.
	order := "%04d"
	if replaced.Start.Character == 0 {
		order = "~%04d"
	}
	for i, item := range found.Items {
		// Editors disagree on where a word with a hyphen or a glyph starts, so every item says what it replaces.
		edit := &protocol.TextEdit{Range: replaced, NewText: cmp.Or(item.Text, item.Label)}
		converted := protocol.CompletionItem{
			Label: item.Label, Kind: completionKinds[item.Kind], TextEdit: edit,
			Detail: optional(item.Detail), FilterText: optional(item.Filter), SortText: optional(fmt.Sprintf(order, i)),
		}
		if item.Snippet != "" && r.server.client.snippets {
			edit.NewText, converted.InsertTextFormat = item.Snippet, protocol.InsertTextFormatSnippet
		}
		if item.IsIndented {
			converted.InsertTextMode = protocol.InsertTextModeAsIs
		}
		if item.Origin != "" {
			converted.LabelDetails = &protocol.CompletionItemLabelDetails{Detail: new(" " + item.Origin)}
		}
		if item.Markdown != "" {
			converted.Documentation = r.markup(item.Markdown)
		}
		if item.IsDeferred {
			if deferred[item.Origin] == nil {
				deferred[item.Origin], err = json.Marshal(deferredItem{doc.uri, replaced.Start, item.Origin})
				if err != nil {
					return nil, err
				}
			}
			converted.Data = deferred[item.Origin]
		}
		list.Items[i] = converted
	}
	return list, nil
}

// deferredItem is the data of an item that has no type or comment yet. It is all that resolving the item needs, so
// the server keeps no lists.
type deferredItem struct {
	URI   uri.URI           `json:"uri"`
	Start protocol.Position `json:"start"`
	Door  string            `json:"door,omitempty"`
}

func resolveCompletion(ctx context.Context, r *request, item *protocol.CompletionItem) (*protocol.CompletionItem, error) {
	if len(item.Data) == 0 || string(item.Data) == "null" {
		return item, nil
	}
	var data deferredItem
	if err := json.Unmarshal(item.Data, &data); err != nil {
		return nil, invalidParams("the item's data is not from this server: %v", err)
	}
	doc, err := r.document(protocol.TextDocumentIdentifier{URI: data.URI})
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.DescribeCompletion(ctx, doc.path, doc.Offset(data.Start), analysis.CompletionItem{Label: item.Label, Origin: data.Door})
	if err != nil {
		return nil, err
	}
	item.Detail = optional(found.Detail)
	if found.Markdown != "" {
		item.Documentation = r.markup(found.Markdown)
	}
	return item, nil
}

func optional(text string) (o protocol.Optional[string]) {
	if text != "" {
		o = protocol.NewOptional(text)
	}
	return o
}

func advertiseSignatureHelp(c *capabilities) {
	c.SignatureHelpProvider = &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", " "}, RetriggerCharacters: []string{")"}}
}

// signatureParams leaves out the help that is showing, which the client sends back and which is not needed.
type signatureParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Context      struct {
		TriggerKind protocol.SignatureHelpTriggerKind `json:"triggerKind"`
		IsRetrigger bool                              `json:"isRetrigger"`
	} `json:"context"`
}

func signatureHelp(ctx context.Context, r *request, params *signatureParams) (*protocol.SignatureHelp, error) {
	doc, offset, err := r.cursor(protocol.TextDocumentPositionParams{TextDocument: params.TextDocument, Position: params.Position})
	if err != nil {
		return nil, err
	}
	describe := r.snapshot.Signature
	if params.Context.IsRetrigger || params.Context.TriggerKind > protocol.SignatureHelpTriggerKindInvoked {
		describe = r.snapshot.SignatureWhileTyping
	}
	found, err := describe(ctx, doc.path, offset)
	if found == nil || err != nil {
		return nil, err
	}
	active := protocol.NewNullable(uint32(found.Active))
	signature := protocol.SignatureInformation{Label: found.Label, ActiveParameter: active}
	if found.Markdown != "" {
		signature.Documentation = r.markup(found.Markdown)
	}
	label := mapper.New(found.Label, r.server.client.encoding)
	for _, span := range found.Parameters {
		parameter := protocol.ParameterInformation{Label: protocol.String(found.Label[span.Start:span.End])}
		if at := label.Range(span.Start, span.End); r.server.client.labelOffsets {
			parameter.Label = protocol.ParameterInformationLabelTuple{at.Start.Character, at.End.Character}
		}
		signature.Parameters = append(signature.Parameters, parameter)
	}
	return &protocol.SignatureHelp{Signatures: []protocol.SignatureInformation{signature}, ActiveSignature: new(uint32(0)), ActiveParameter: active}, nil
}
