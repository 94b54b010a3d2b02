package lsp

import (
	"encoding/json"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/process"
)

// initializeParams holds the parts of initialize that are used. Reading no more than these keeps a client's
// mistake elsewhere, such as Lua's [] for {}, from ending the session before it starts.
type initializeParams struct {
	ProcessID             int
	ClientInfo            struct{ Name, Version string }
	RootURI, RootPath     string
	WorkspaceFolders      []workspaceFolder
	InitializationOptions json.RawMessage
	Capabilities          clientCapabilities
}

// declares reads a flag of initializationOptions. It is no setting, so that a workspace's own settings cannot change it.
func (p *initializeParams) declares(flag string) bool {
	var options map[string]any
	return json.Unmarshal(p.InitializationOptions, &options) == nil && options[flag] == true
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
	// Told to refresh, Neovim 0.12 pulls only the workspace, and drops what that says of its open files.
	if params.ClientInfo.Name == "Neovim" {
		params.Capabilities.Workspace.Diagnostics.RefreshSupport = false
	}
	s.client = params.Capabilities.abilities()
	s.client.opensDojo = params.declares("opensDojo")
	s.log.Info("starting", zap.String("version", s.options.Version),
		zap.String("client", params.ClientInfo.Name), zap.String("clientVersion", params.ClientInfo.Version))

	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = serving
	s.workspace.SetEditor(analysis.Editor{IsUntrusted: params.declares("untrustedWorkspace")})
	s.config.initial = params.InitializationOptions
	s.config.addFolders(params.folders())
	s.applyConfiguration()
	s.expectConfiguration()
	s.background("checking", s.checkInBackground)
	s.background("checking closed files", s.watchClosedFiles)
	s.background("keeping house", s.keepHouse)
	if process.IsVisible(params.ProcessID) {
		s.background("watching the client", func() {
			if process.AwaitExit(s.lifetime, params.ProcessID) {
				s.log.Info("the client's process has gone")
				s.stream.StopReading()
			}
		})
	}
	return &protocol.InitializeResult{
		Capabilities: s.capabilities(),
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
	s.client.fitCapabilities(&offered)
	return offered
}

const watchedFiles = `{"watchers":[{"globPattern":"**/*.hoon"},{"globPattern":"**/sys.kelvin"},{"globPattern":"**/desk.{bill,docket-0}"},{"globPattern":"**/hoon.toml"}]}`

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
	s.closed.announce()
	s.advance()
}
