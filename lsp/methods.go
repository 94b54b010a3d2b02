package lsp

import "go.lsp.dev/protocol"

type capabilities = protocol.ServerCapabilities

const yes = protocol.Boolean(true)

// features are the requests that are answered, each with what it adds to the server's capabilities.
var features = map[string]feature{
	protocol.MethodTextDocumentDiagnostic:  {handle(pullDiagnostics), advertiseDiagnostics},
	protocol.MethodWorkspaceDiagnostic:     {handle(pullWorkspace), nil},
	protocol.MethodTextDocumentHover:       {handle(hover), func(c *capabilities) { c.HoverProvider = yes }},
	protocol.MethodTextDocumentCodeAction:  {handle(codeActions), advertiseCodeActions},
	protocol.MethodWorkspaceExecuteCommand: {handle(executeCommand), advertiseCommands},
	"hoon/kernel":                          {handle(describeKernel), nil},
	"hoon/dojo":                            {handle(describeDojo), nil},

	protocol.MethodTextDocumentDefinition:              {handle(definition), func(c *capabilities) { c.DefinitionProvider = yes }},
	protocol.MethodTextDocumentTypeDefinition:          {handle(typeDefinition), func(c *capabilities) { c.TypeDefinitionProvider = yes }},
	protocol.MethodTextDocumentReferences:              {handle(references), func(c *capabilities) { c.ReferencesProvider = yes }},
	protocol.MethodTextDocumentDocumentHighlight:       {handle(highlights), func(c *capabilities) { c.DocumentHighlightProvider = yes }},
	protocol.MethodTextDocumentPrepareRename:           {handle(prepareRename), nil},
	protocol.MethodTextDocumentRename:                  {handle(rename), advertiseRename},
	protocol.MethodTextDocumentCompletion:              {handle(completion), advertiseCompletion},
	protocol.MethodCompletionItemResolve:               {handle(resolveCompletion), nil},
	protocol.MethodTextDocumentSignatureHelp:           {handle(signatureHelp), advertiseSignatureHelp},
	protocol.MethodTextDocumentDocumentSymbol:          {handle(documentSymbols), func(c *capabilities) { c.DocumentSymbolProvider = yes }},
	protocol.MethodWorkspaceSymbol:                     {handle(workspaceSymbols), func(c *capabilities) { c.WorkspaceSymbolProvider = yes }},
	protocol.MethodTextDocumentFoldingRange:            {handle(foldingRanges), func(c *capabilities) { c.FoldingRangeProvider = yes }},
	protocol.MethodTextDocumentSelectionRange:          {handle(selectionRanges), func(c *capabilities) { c.SelectionRangeProvider = yes }},
	protocol.MethodTextDocumentCodeLens:                {handle(codeLenses), advertiseCodeLenses},
	protocol.MethodTextDocumentSemanticTokensFull:      {handle(allTokens), advertiseTokens},
	protocol.MethodTextDocumentSemanticTokensFullDelta: {handle(changedTokens), nil},
	protocol.MethodTextDocumentSemanticTokensRange:     {handle(tokensInRange), nil},
	protocol.MethodTextDocumentInlayHint:               {handle(inlayHints), func(c *capabilities) { c.InlayHintProvider = yes }},

	protocol.MethodTextDocumentFormatting:       {handle(formatDocument), advertiseFormatting},
	protocol.MethodTextDocumentRangeFormatting:  {handle(formatRange), nil},
	protocol.MethodTextDocumentOnTypeFormatting: {handle(formatOnType), nil},
}

// notifications are the notifications that are acted on. Any other is ignored, as LSP asks.
var notifications = map[string]notificationHandler{
	protocol.MethodInitialized:                        observe((*server).initialized),
	protocol.MethodCancelRequest:                      observe((*server).cancelRequest),
	protocol.MethodWindowWorkDoneProgressCancel:       observe((*server).cancelProgress),
	protocol.MethodTextDocumentDidOpen:                observe((*server).didOpen),
	protocol.MethodTextDocumentDidChange:              observe((*server).didChange),
	protocol.MethodTextDocumentDidClose:               observe((*server).didClose),
	protocol.MethodTextDocumentDidSave:                observe((*server).diskChanged),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     observe((*server).diskChanged),
	protocol.MethodWorkspaceDidChangeConfiguration:    observe((*server).didChangeConfiguration),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: observe((*server).didChangeFolders),
}
