package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

// Handlers answer as if the client could take everything. This file then takes out what it has not declared.

func (c *clientAbilities) fitCapabilities(offered *capabilities) {
	if c.pullsUntold {
		offered.DiagnosticProvider = nil
	}
	if !c.actionLiterals {
		offered.CodeActionProvider = yes
	}
	if !c.preparesRename {
		offered.RenameProvider = yes
	}
}

// fitResult changes the result of a request in place.
func (c *clientAbilities) fitResult(method string, result any) {
	switch result := result.(type) {
	case *protocol.Hover:
		if result != nil && c.hoverFormat != protocol.MarkupKindMarkdown {
			result.Contents = &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plainText(result.Contents)}
		}
	case *protocol.CompletionList:
		for i := 0; result != nil && i < len(result.Items); i++ {
			c.fitCompletion(&result.Items[i])
		}
	case *protocol.CompletionItem:
		if result != nil {
			c.fitCompletion(result)
		}
	case *protocol.SignatureHelp:
		for i := 0; result != nil && i < len(result.Signatures); i++ {
			c.fitSignature(&result.Signatures[i])
		}
	case []protocol.DocumentSymbol:
		c.fitSymbolTree(result)
	case []protocol.SymbolInformation:
		takesNewKinds := c.newSymbolKinds
		if method == protocol.MethodWorkspaceSymbol {
			takesNewKinds = c.newWorkspaceSymbolKinds
		}
		for i := range result {
			result[i].Kind = fitSymbolKind(result[i].Kind, takesNewKinds)
		}
	}
}

func plainText(content any) string {
	switch content := content.(type) {
	case *protocol.MarkupContent:
		if content.Kind == protocol.MarkupKindMarkdown {
			return withoutMarkdown(content.Value)
		}
		return content.Value
	case protocol.String:
		return string(content)
	}
	return ""
}

// fitDocumentation gives a bare string to a client that names no format, as the first versions of LSP did.
func fitDocumentation(documentation protocol.InlayHintTooltip, format protocol.MarkupKind) protocol.InlayHintTooltip {
	switch {
	case documentation == nil || format == protocol.MarkupKindMarkdown:
		return documentation
	case format == protocol.MarkupKindPlainText:
		return &protocol.MarkupContent{Kind: format, Value: plainText(documentation)}
	}
	return protocol.String(plainText(documentation))
}

func (c *clientAbilities) fitCompletion(item *protocol.CompletionItem) {
	item.Documentation = fitDocumentation(item.Documentation, c.completionFormat)
	if !c.labelDetails {
		item.LabelDetails = nil
	}
	if !c.preselects {
		item.Preselect = protocol.Optional[bool]{}
	}
	if !c.commitCharacters {
		item.CommitCharacters = nil
	}
	if !slices.Contains(c.insertTextModes, item.InsertTextMode) {
		item.InsertTextMode = 0
	}
	switch {
	case c.newCompletionKinds || item.Kind <= protocol.CompletionItemKindReference:
	case item.Kind == protocol.CompletionItemKindStruct || item.Kind == protocol.CompletionItemKindTypeParameter:
		item.Kind = protocol.CompletionItemKindClass
	default:
		item.Kind = protocol.CompletionItemKindValue
	}
}

func (c *clientAbilities) fitSignature(signature *protocol.SignatureInformation) {
	signature.Documentation = fitDocumentation(signature.Documentation, c.signatureFormat)
	if !c.activeParameters {
		signature.ActiveParameter = protocol.Nullable[uint32]{}
	}
}

func (c *clientAbilities) fitSymbolTree(symbols []protocol.DocumentSymbol) {
	for i := range symbols {
		symbols[i].Kind = fitSymbolKind(symbols[i].Kind, c.newSymbolKinds)
		c.fitSymbolTree(symbols[i].Children)
	}
}

func fitSymbolKind(kind protocol.SymbolKind, takesNewKinds bool) protocol.SymbolKind {
	if takesNewKinds || kind <= protocol.SymbolKindArray {
		return kind
	}
	return protocol.SymbolKindClass
}
