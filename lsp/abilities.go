package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

// clientAbilities are the client's capabilities, reduced to those that change what the server does. The zero value is
// a client that has declared nothing.
type clientAbilities struct {
	encoding mapper.Encoding

	configuration, registersConfiguration bool
	watches, progress                     bool

	// pulls holds for a client that pulls diagnostics and can be told when to. One that cannot be told would go on
	// showing stale errors in the importers of the file being edited, so it is pushed to: that one has pullsUntold.
	pulls, pullsUntold                 bool
	relatedInformation, diagnosticTags bool
	refreshesHints, refreshesTokens    bool

	hoverFormat, completionFormat, signatureFormat protocol.MarkupKind

	snippets, labelDetails, preselects, commitCharacters bool
	insertTextModes                                      []protocol.InsertTextMode
	// The kinds that came after the first version of LSP are for clients that list any, and so can take unknown ones.
	newCompletionKinds, newSymbolKinds, newWorkspaceSymbolKinds bool
	labelOffsets, activeParameters                              bool
	flatSymbols                                                 bool

	actionLiterals, preferredActions, preparesRename bool
	versionedEdits, appliesEdits, createsFiles       bool

	// opensDojo holds for a client that runs dojoCommand.
	opensDojo bool
}

// valueSet is present if the client has listed what it knows.
type valueSet[T any] struct{ ValueSet []T }

type diagnosticCapabilities struct {
	RelatedInformation bool
	TagSupport         valueSet[protocol.DiagnosticTag]
}

type editCapabilities struct {
	DocumentChanges    bool
	ResourceOperations []string
}

// clientCapabilities holds the parts of LSP's ClientCapabilities that are used.
type clientCapabilities struct {
	General struct {
		PositionEncodings []protocol.PositionEncodingKind
	}
	Window    struct{ WorkDoneProgress bool }
	Workspace struct {
		Configuration, ApplyEdit                      bool
		WorkspaceEdit                                 editCapabilities
		Symbol                                        struct{ SymbolKind valueSet[int] }
		Diagnostics, InlayHint, SemanticTokens        struct{ RefreshSupport bool }
		DidChangeWatchedFiles, DidChangeConfiguration struct{ DynamicRegistration bool }
	}
	TextDocument struct {
		Hover              struct{ ContentFormat []protocol.MarkupKind }
		PublishDiagnostics diagnosticCapabilities
		Diagnostic         *diagnosticCapabilities
		Rename             struct{ PrepareSupport bool }
		CodeAction         struct {
			CodeActionLiteralSupport *struct{}
			IsPreferredSupport       bool
		}
		Completion struct {
			CompletionItemKind valueSet[int]
			CompletionItem     struct {
				SnippetSupport, LabelDetailsSupport, PreselectSupport, CommitCharactersSupport bool

				DocumentationFormat   []protocol.MarkupKind
				InsertTextModeSupport valueSet[protocol.InsertTextMode]
			}
		}
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool
			SymbolKind                        valueSet[int]
		}
		SignatureHelp struct {
			SignatureInformation struct {
				DocumentationFormat    []protocol.MarkupKind
				ParameterInformation   struct{ LabelOffsetSupport bool }
				ActiveParameterSupport bool
			}
		}
	}
}

func (c *clientCapabilities) abilities() clientAbilities {
	workspace, text := c.Workspace, c.TextDocument
	item, signature := text.Completion.CompletionItem, text.SignatureHelp.SignatureInformation
	client := clientAbilities{
		configuration:          workspace.Configuration,
		registersConfiguration: workspace.DidChangeConfiguration.DynamicRegistration,
		watches:                workspace.DidChangeWatchedFiles.DynamicRegistration,
		progress:               c.Window.WorkDoneProgress,

		pulls:           text.Diagnostic != nil && workspace.Diagnostics.RefreshSupport,
		pullsUntold:     text.Diagnostic != nil && !workspace.Diagnostics.RefreshSupport,
		refreshesHints:  workspace.InlayHint.RefreshSupport,
		refreshesTokens: workspace.SemanticTokens.RefreshSupport,

		hoverFormat:      preferred(text.Hover.ContentFormat, protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown),
		completionFormat: preferred(item.DocumentationFormat, protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown),
		signatureFormat:  preferred(signature.DocumentationFormat, protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown),

		snippets:                item.SnippetSupport,
		labelDetails:            item.LabelDetailsSupport,
		preselects:              item.PreselectSupport,
		commitCharacters:        item.CommitCharactersSupport,
		insertTextModes:         item.InsertTextModeSupport.ValueSet,
		newCompletionKinds:      text.Completion.CompletionItemKind.ValueSet != nil,
		newSymbolKinds:          text.DocumentSymbol.SymbolKind.ValueSet != nil,
		newWorkspaceSymbolKinds: workspace.Symbol.SymbolKind.ValueSet != nil,
		labelOffsets:            signature.ParameterInformation.LabelOffsetSupport,
		activeParameters:        signature.ActiveParameterSupport,
		flatSymbols:             !text.DocumentSymbol.HierarchicalDocumentSymbolSupport,

		actionLiterals:   text.CodeAction.CodeActionLiteralSupport != nil,
		preferredActions: text.CodeAction.IsPreferredSupport,
		preparesRename:   text.Rename.PrepareSupport,
		versionedEdits:   workspace.WorkspaceEdit.DocumentChanges,
		createsFiles:     slices.Contains(workspace.WorkspaceEdit.ResourceOperations, "create"),
		appliesEdits:     workspace.ApplyEdit,
	}
	for _, declared := range []*diagnosticCapabilities{&text.PublishDiagnostics, text.Diagnostic} {
		if declared != nil {
			client.relatedInformation = client.relatedInformation || declared.RelatedInformation
			client.diagnosticTags = client.diagnosticTags || declared.TagSupport.ValueSet != nil
		}
	}
	if preferred(c.General.PositionEncodings, protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8) == protocol.PositionEncodingKindUTF8 {
		client.encoding = mapper.UTF8
	}
	return client
}

// preferred returns the client's first choice among those that the server has, or "".
func preferred[Choice ~string](declared []Choice, ours ...Choice) Choice {
	for _, choice := range declared {
		if slices.Contains(ours, choice) {
			return choice
		}
	}
	return ""
}
