package lsp

import (
	"encoding/json"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/process"
)

// clientAbilities are the client's capabilities, reduced to those that change what the server does.
type clientAbilities struct {
	encoding                          mapper.Encoding
	plainTextOnly, relatedInformation bool
	pulls, refreshes                  bool
	configuration, watches, progress  bool
	registersConfiguration            bool
	snippets, labelOffsets            bool
	flatSymbols                       bool
}

// initializeParams holds the parts of initialize that are used. Reading no more than these keeps a client's
// mistake elsewhere, such as Lua's [] for {}, from ending the session before it starts.
type initializeParams struct {
	ProcessID             int
	ClientInfo            struct{ Name, Version string }
	RootURI, RootPath     string
	WorkspaceFolders      []workspaceFolder
	InitializationOptions json.RawMessage
	Capabilities          struct {
		General struct {
			PositionEncodings []protocol.PositionEncodingKind
		}
		Window    struct{ WorkDoneProgress bool }
		Workspace struct {
			Configuration                                 bool
			Diagnostics                                   struct{ RefreshSupport bool }
			DidChangeWatchedFiles, DidChangeConfiguration struct{ DynamicRegistration bool }
		}
		TextDocument struct {
			Hover              struct{ ContentFormat []protocol.MarkupKind }
			PublishDiagnostics struct{ RelatedInformation bool }
			Diagnostic         *struct{ RelatedInformation bool }
			Completion         struct{ CompletionItem struct{ SnippetSupport bool } }
			DocumentSymbol     *struct{ HierarchicalDocumentSymbolSupport bool }
			SignatureHelp      struct {
				SignatureInformation struct {
					ParameterInformation struct{ LabelOffsetSupport bool }
				}
			}
		}
	}
}

func (p *initializeParams) abilities() clientAbilities {
	workspace, text := p.Capabilities.Workspace, p.Capabilities.TextDocument
	formats := text.Hover.ContentFormat
	client := clientAbilities{
		plainTextOnly:          len(formats) > 0 && !slices.Contains(formats, protocol.MarkupKindMarkdown),
		relatedInformation:     text.PublishDiagnostics.RelatedInformation || text.Diagnostic != nil && text.Diagnostic.RelatedInformation,
		pulls:                  text.Diagnostic != nil,
		refreshes:              workspace.Diagnostics.RefreshSupport,
		configuration:          workspace.Configuration,
		watches:                workspace.DidChangeWatchedFiles.DynamicRegistration,
		registersConfiguration: workspace.DidChangeConfiguration.DynamicRegistration,
		progress:               p.Capabilities.Window.WorkDoneProgress,
		snippets:               text.Completion.CompletionItem.SnippetSupport,
		labelOffsets:           text.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport,
		flatSymbols:            text.DocumentSymbol != nil && !text.DocumentSymbol.HierarchicalDocumentSymbolSupport,
	}
	for _, encoding := range p.Capabilities.General.PositionEncodings {
		if encoding == protocol.PositionEncodingKindUTF16 {
			break
		}
		if encoding == protocol.PositionEncodingKindUTF8 {
			client.encoding = mapper.UTF8
			break
		}
	}
	return client
}

// isUntrusted is no setting, so that a workspace's own settings cannot change it.
func (p *initializeParams) isUntrusted() bool {
	var options struct{ UntrustedWorkspace bool }
	return json.Unmarshal(p.InitializationOptions, &options) == nil && options.UntrustedWorkspace
}

func (p *initializeParams) folders() []workspaceFolder {
	switch {
	case len(p.WorkspaceFolders) > 0:
		return p.WorkspaceFolders
	case p.RootURI != "":
		return []workspaceFolder{{p.RootURI}}
	case p.RootPath != "":
		return []workspaceFolder{{string(uri.File(p.RootPath))}}
	}
	return nil
}

func (s *server) initialize(raw []byte) (*protocol.InitializeResult, error) {
	var params initializeParams
	if err := json.Unmarshal(orEmptyObject(raw), &params); err != nil {
		if mistyped, ok := err.(*json.UnmarshalTypeError); !ok || mistyped.Field == "" {
			return nil, invalidParams("initialize takes an object")
		}
		s.log.Warn("ignored part of initialize", zap.Error(err))
	}
	s.client = params.abilities()
	s.log.Info("starting", zap.String("version", s.options.Version),
		zap.String("client", params.ClientInfo.Name), zap.String("clientVersion", params.ClientInfo.Version))

	offered := s.capabilities()
	if params.ClientInfo.Name == "Neovim" && !s.client.refreshes {
		// It would pull only for the buffer being edited, and so go on showing stale errors in that file's importers.
		offered.DiagnosticProvider, s.client.pulls = nil, false
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = serving
	s.workspace.SetEditor(analysis.Editor{IsUntrusted: params.isUntrusted()})
	s.config.initial = params.InitializationOptions
	s.config.addFolders(params.folders())
	s.applyConfiguration()
	s.background("checking", s.checkInBackground)
	if process.IsVisible(params.ProcessID) {
		s.background("watching the client", func() {
			if process.AwaitExit(s.lifetime, params.ProcessID) {
				s.log.Info("the client's process has gone")
				s.stream.StopReading()
			}
		})
	}
	return &protocol.InitializeResult{
		Capabilities: offered,
		ServerInfo:   protocol.ServerInfo{Name: "hoon-lsp", Version: protocol.NewOptional(s.options.Version)},
	}, nil
}

func (s *server) capabilities() capabilities {
	offered := capabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
	if s.client.encoding == mapper.UTF8 {
		offered.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	for _, feature := range features {
		if feature.advertise != nil {
			feature.advertise(&offered)
		}
	}
	return offered
}

const watchedFiles = `{"watchers":[{"globPattern":"**/*.hoon"},{"globPattern":"**/sys.kelvin"},{"globPattern":"**/hoon.toml"}]}`

func (s *server) initialized(*json.RawMessage) error {
	var wanted []protocol.Registration
	register := func(method, options string) {
		wanted = append(wanted, protocol.Registration{ID: method, Method: method, RegisterOptions: protocol.LSPAny(options)})
	}
	if s.client.watches {
		register(protocol.MethodWorkspaceDidChangeWatchedFiles, watchedFiles)
	}
	if s.client.registersConfiguration {
		register(protocol.MethodWorkspaceDidChangeConfiguration, `{"section":"`+settingsSection+`"}`)
	}
	if wanted != nil {
		s.background("registering", func() {
			s.ask(s.lifetime, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: wanted}, nil)
		})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fetchConfiguration()
	return nil
}

func (s *server) shutdown() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = shutDown
	s.advance()
}
