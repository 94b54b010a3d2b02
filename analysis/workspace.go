package analysis

import (
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/install"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// Settings are the user's choices. Start from DefaultSettings.
type Settings struct {
	// Kernel is a path, one of KernelVersions, "builtin", or "" to have one found. Paths are more desks in which to
	// look for imports. Relative paths start at the workspace folder.
	Kernel string
	Paths  []string

	// CheckClosedFiles puts the whole workspace among the WatchedFiles.
	CheckClosedFiles bool

	EvaluateOnHover   bool
	EvaluationTimeout time.Duration
}

// DefaultSettings returns the settings of a user who has chosen nothing.
func DefaultSettings() Settings {
	return Settings{CheckClosedFiles: true, EvaluateOnHover: true, EvaluationTimeout: 10 * time.Second}
}

func (s Settings) forProject() project.Settings {
	return project.Settings{Kernel: s.Kernel, Paths: s.Paths}
}

// Folder is a workspace folder.
type Folder struct {
	Path string
	// Settings, if not nil, give the folder its own Kernel and Paths.
	Settings *Settings
}

// Workspace is the changing state of an editor: folders, settings and open files. It is safe for concurrent use.
//
// Paths are absolute and clean. Any other string names a buffer that has never been saved.
type Workspace struct {
	disk   *project.Disk
	engine *ford.Engine

	mu       sync.Mutex
	settings Settings
	folders  []Folder
	editor   *Editor
	// buffers is shared with snapshots, so it is replaced and never changed.
	buffers map[string]*project.Buffer
}

// NewWorkspace returns a workspace with the default settings, no folders and no open files.
func NewWorkspace() *Workspace {
	return &Workspace{
		disk:     project.NewDisk(),
		engine:   ford.NewEngine(),
		settings: DefaultSettings(),
		buffers:  map[string]*project.Buffer{},
	}
}

// SetSettings replaces the settings.
func (w *Workspace) SetSettings(settings Settings) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.settings = settings
}

// Editor describes the editor that a workspace serves.
type Editor struct {
	// IsUntrusted keeps settings and hoon.toml from naming network paths.
	IsUntrusted bool
}

// SetEditor says that the workspace serves an editor, so that advice names its quick fixes and no command line.
func (w *Workspace) SetEditor(editor Editor) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.editor = &editor
}

// SetFolders replaces the workspace's folders.
func (w *Workspace) SetFolders(folders ...Folder) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.folders = slices.Clone(folders)
}

// SetBuffer opens a file or changes an open one: text takes the place of whatever is on disk.
func (w *Workspace) SetBuffer(path, text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.buffers = maps.Clone(w.buffers)
	if buffer := w.buffers[path]; buffer != nil {
		w.buffers[path] = buffer.WithText(text)
	} else {
		w.buffers[path] = project.NewBuffer(path, text)
	}
}

// CloseBuffer goes back to what is on disk.
func (w *Workspace) CloseBuffer(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.buffers = maps.Clone(w.buffers)
	delete(w.buffers, path)
}

// DiskChanged says that files were made or removed. Snapshots notice that anyway, but in a large workspace a new
// desk would take a moment.
func (w *Workspace) DiskChanged() { w.disk.Changed() }

// FilesChanged is DiskChanged, and also has some files or folders read again even if their sizes and times are the same.
func (w *Workspace) FilesChanged(paths ...string) {
	w.disk.Distrust(paths)
	w.disk.Changed()
}

// Snapshot is the workspace at one moment. It is immutable and safe for concurrent use. It looks at each file on
// disk once, so take a new one for each question.
type Snapshot struct {
	view     *project.View
	engine   *ford.Engine
	settings Settings
}

// Snapshot returns the workspace as it is now. It is cheap.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	config := project.Config{
		Settings:          w.settings.forProject(),
		Buffers:           w.buffers,
		EnvironmentKernel: os.Getenv("HOON_KERNEL"),
		KernelStore:       project.DefaultKernelStore(),
		InstallStore:      install.DefaultStore(),
		IsEditor:          w.editor != nil,
		IsUntrusted:       w.editor != nil && w.editor.IsUntrusted,
	}
	for _, folder := range w.folders {
		settings := config.Settings
		if folder.Settings != nil {
			settings = folder.Settings.forProject()
		}
		config.Folders = append(config.Folders, project.Folder{Path: folder.Path, Settings: settings})
	}
	return &Snapshot{view: project.NewView(w.disk, config), engine: w.engine, settings: w.settings}
}

// Text returns the text in which a file's ranges count: UTF-8, with no byte-order mark and with LF line ends.
func (s *Snapshot) Text(path string) (string, error) {
	source, err := s.view.Read(path)
	if err != nil {
		return "", err
	}
	return source.Text, nil
}

// OpenPath returns the path under which a file is open: through a link, say, or in another case. If it is not open,
// that is the path itself.
func (s *Snapshot) OpenPath(path string) string { return s.view.OpenPath(path) }

// HoonFilesUnder lists the Hoon files under a folder, in order, leaving out hidden folders and build products.
func (s *Snapshot) HoonFilesUnder(folder string) []string { return s.view.HoonFilesUnder(folder) }

// FolderAround returns the folder that best serves as the workspace of a lone file or folder.
func (s *Snapshot) FolderAround(path string) string { return s.view.WorkspaceAround(path) }

// ImportDesks lists the desks in which a file's imports are looked for, in order.
func (s *Snapshot) ImportDesks(path string) []string { return s.view.Context(path).Searched() }
