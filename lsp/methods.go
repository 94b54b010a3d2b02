package lsp

import "go.lsp.dev/protocol"

type capabilities = protocol.ServerCapabilities

const yes = protocol.Boolean(true)

// features are the requests that are answered, each with what it adds to the server's capabilities.
var features = map[string]feature{
	protocol.MethodTextDocumentDiagnostic:  {handle(pullDiagnostics), advertiseDiagnostics},
	protocol.MethodTextDocumentHover:       {handle(hover), func(c *capabilities) { c.HoverProvider = yes }},
	protocol.MethodTextDocumentCodeAction:  {handle(codeActions), advertiseCodeActions},
	protocol.MethodWorkspaceExecuteCommand: {handle(executeCommand), advertiseCommands},
	"hoon/kernel":                          {handle(describeKernel), nil},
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
