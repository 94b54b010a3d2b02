package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

const settingsSection = "hoon"

// longestTimeout keeps an absurd number of seconds from overflowing a time.Duration.
const longestTimeout = 365 * 24 * time.Hour

// settingsPatience is how long the first check waits for a client that has said it can be asked for its settings.
const settingsPatience = 3 * time.Second

// configuration is the settings as the client gave them. Each layer overrides the keys that it has.
type configuration struct {
	// initial is initializationOptions, and general the workspace's configuration.
	initial, general json.RawMessage
	// generalWasSent says that general came in a notification, and so outranks a null answer to a request.
	generalWasSent bool
	folders        []configuredFolder
	// generation counts changes, so that the answer to an outdated workspace/configuration is dropped.
	generation int
	// complaints are the faults that the user has been told of.
	complaints []string
}

type configuredFolder struct {
	uri      uri.URI
	path     string
	settings json.RawMessage
}

type workspaceFolder struct{ URI string }

func (c *configuration) addFolders(folders []workspaceFolder) {
	c.removeFolders(folders)
	for _, folder := range folders {
		if path, err := mapper.Path(uri.URI(folder.URI)); err == nil && filepath.IsAbs(path) {
			c.folders = append(c.folders, configuredFolder{uri: uri.URI(folder.URI), path: path})
		}
	}
}

func (c *configuration) removeFolders(folders []workspaceFolder) {
	for _, folder := range folders {
		if path, err := mapper.Path(uri.URI(folder.URI)); err == nil {
			c.folders = slices.DeleteFunc(c.folders, func(known configuredFolder) bool { return known.path == path })
		}
	}
}

// overlay applies one layer, with or without the enclosing "hoon", and describes each value that it had to skip.
func overlay(settings *analysis.Settings, layer json.RawMessage) (faults []string) {
	var values map[string]json.RawMessage
	if json.Unmarshal(layer, &values) != nil {
		return nil
	}
	if inner, ok := values[settingsSection]; ok {
		return overlay(settings, inner)
	}
	var seconds float64
	faults = slices.Concat(
		readSetting(values, "kernel", `a path, a version or "builtin"`, &settings.Kernel, nil),
		readSetting(values, "paths", "a list of paths", &settings.Paths, nil),
		readSetting(values, "checkClosedFiles", "true or false", &settings.CheckClosedFiles, nil),
		readSetting(values, "evaluateOnHover", "true or false", &settings.EvaluateOnHover, nil),
		readSetting(values, "evaluationTimeout", "a number of seconds above 0", &seconds, func(n float64) bool { return n > 0 }),
	)
	if seconds > 0 {
		settings.EvaluationTimeout = time.Duration(min(seconds, longestTimeout.Seconds()) * float64(time.Second))
	}
	return faults
}

func readSetting[T any](values map[string]json.RawMessage, key, wanted string, into *T, valid func(T) bool) []string {
	raw := values[key]
	if raw == nil || string(raw) == "null" || string(raw) == "{}" { // Lua has one spelling for {} and []
		return nil
	}
	var value T
	if json.Unmarshal(raw, &value) != nil || valid != nil && !valid(value) {
		return []string{fmt.Sprintf("the setting %s.%s must be %s, not %.60s; it is ignored", settingsSection, key, wanted, raw)}
	}
	*into = value
	return nil
}

// applyConfiguration hands the settings and folders to the workspace. s.mu is held.
func (s *server) applyConfiguration() {
	var faults []string
	resolve := func(layers ...json.RawMessage) analysis.Settings {
		settings := analysis.DefaultSettings()
		for _, layer := range layers {
			faults = append(faults, overlay(&settings, layer)...)
		}
		if settings.Kernel == "" {
			settings.Kernel = s.options.Kernel
		}
		return settings
	}
	s.workspace.SetSettings(resolve(s.config.initial, s.config.general))
	var folders []analysis.Folder
	for _, folder := range s.config.folders {
		settings := resolve(s.config.initial, s.config.general, folder.settings)
		folders = append(folders, analysis.Folder{Path: folder.path, Settings: &settings})
	}
	s.workspace.SetFolders(folders...)

	slices.Sort(faults)
	faults = slices.Compact(faults)
	for _, fault := range faults {
		if !slices.Contains(s.config.complaints, fault) {
			s.tell(protocol.MessageTypeWarning, fault)
		}
	}
	s.config.complaints = faults
	s.advance()
}

// expectConfiguration holds checks back until the settings come, so that none shows the errors of another kernel.
func (s *server) expectConfiguration() {
	s.awaitingSettings, s.settingsCame = context.WithTimeout(s.lifetime, settingsPatience)
	if !s.client.configuration {
		s.settingsCame()
	}
}

// configured returns a request that sees the client's settings. It waits for them if need be.
func (r *request) configured(ctx context.Context) *request {
	if r.isConfigured {
		return r
	}
	select {
	case <-r.server.awaitingSettings.Done():
	case <-ctx.Done():
	}
	return r.server.newRequest()
}

// fetchConfiguration asks the client for the settings of the workspace and of each folder. s.mu is held.
func (s *server) fetchConfiguration() {
	s.config.generation++
	if !s.client.configuration {
		return
	}
	generation := s.config.generation
	items := []protocol.ConfigurationItem{{Section: new(settingsSection)}}
	for _, folder := range s.config.folders {
		items = append(items, protocol.ConfigurationItem{ScopeURI: &folder.uri, Section: new(settingsSection)})
	}
	s.background("fetching settings", func() {
		var answers []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: items}
		wasAnswered := s.ask(s.lifetime, protocol.MethodWorkspaceConfiguration, params, &answers)
		s.mu.Lock()
		defer s.mu.Unlock()
		if generation != s.config.generation {
			return
		}
		defer s.settingsCame()
		if !wasAnswered || len(answers) == 0 {
			return
		}
		if string(answers[0]) != "null" || !s.config.generalWasSent {
			s.config.general = json.RawMessage(answers[0])
		}
		for i, answer := range answers[1:min(len(answers), len(items))] {
			s.config.folders[i].settings = json.RawMessage(answer)
		}
		s.applyConfiguration()
	})
}

// didChangeConfiguration serves both clients that send their settings and those that wait to be asked.
func (s *server) didChangeConfiguration(params *struct{ Settings json.RawMessage }) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	var values map[string]json.RawMessage
	s.config.generalWasSent = json.Unmarshal(params.Settings, &values) == nil && len(values) > 0
	if s.config.generalWasSent || !s.client.configuration {
		s.config.general = params.Settings
		s.applyConfiguration()
	}
	s.fetchConfiguration()
	return nil
}

type foldersChange struct {
	Event struct{ Added, Removed []workspaceFolder }
}

func (s *server) didChangeFolders(params *foldersChange) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.config.removeFolders(params.Event.Removed)
	s.config.addFolders(params.Event.Added)
	s.applyConfiguration()
	s.fetchConfiguration()
	return nil
}
