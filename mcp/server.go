// Package mcp gives coding assistants read-only tools for Hoon, over the Model Context Protocol.
package mcp

import (
	"context"
	"fmt"
	"io"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// Options configure a server.
type Options struct {
	// Folder is the workspace, as an absolute path.
	Folder   string
	Settings analysis.Settings
	Version  string
}

const instructions = `These tools give the Hoon compiler's verdict with no ship running. They read files as they are saved, and change none.
Check a file after each edit. Search before you guess at a name in the standard library.
Paths start at the workspace folder. Lines and columns count from 1, columns in characters.`

type server struct {
	folder    string
	workspace *analysis.Workspace
}

// Serve answers one client, until its input ends or the context does.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	s := &server{folder: options.Folder, workspace: analysis.NewWorkspace()}
	s.workspace.SetSettings(options.Settings)
	s.workspace.SetFolders(analysis.Folder{Path: options.Folder})

	host := sdk.NewServer(&sdk.Implementation{Name: "hoon-lsp", Version: options.Version}, &sdk.ServerOptions{
		Instructions: instructions,
		Capabilities: &sdk.ServerCapabilities{Tools: &sdk.ToolCapabilities{}},
	})
	addTool(host, "check", "Report the errors and warnings in a Hoon file, or in all under a folder.", s.check)
	addTool(host, "evaluate", "Give the value and type of a Hoon expression, as the Dojo would.", s.evaluate)
	addTool(host, "test", "Run the test- arms of a Hoon file, or of all under a folder.", s.test)
	addTool(host, "describe", "Give the type and comment of the name, rune or expression at a place in a Hoon file.", s.describe)
	addTool(host, "search", "Find arms and molds in the standard library and the workspace, by name or by words in their comments.", s.search)
	return host.Run(ctx, &sdk.IOTransport{Reader: io.NopCloser(in), Writer: leftOpen{out}})
}

type leftOpen struct{ io.Writer }

func (leftOpen) Close() error { return nil }

// addTool offers a function whose argument and result give the tool's schemas. A bug in it fails only that call.
func addTool[In, Out any](host *sdk.Server, name, description string, answer func(context.Context, In) (Out, error)) {
	tool := &sdk.Tool{
		Name:        name,
		Description: description,
		Annotations: &sdk.ToolAnnotations{ReadOnlyHint: true, IdempotentHint: true, OpenWorldHint: new(false)},
	}
	sdk.AddTool(host, tool, func(ctx context.Context, _ *sdk.CallToolRequest, in In) (_ *sdk.CallToolResult, out Out, err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal: hoon-lsp has a bug: %v", cause)
			}
		}()
		out, err = answer(ctx, in)
		return nil, out, err
	})
}
