// Package project finds things: the text of a file, the desk that it belongs to, the kernel that applies to it
// and the files that its imports name. It knows nothing of Hoon's syntax or types.
//
// Paths are absolute and clean. Any other string names a buffer that has never been saved.
package project

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/install"
)

// Settings are the settings that decide where things are found. Relative paths start at the workspace folder.
type Settings struct {
	Kernel string
	Paths  []string
}

// Folder is a workspace folder, with the settings in force there.
type Folder struct {
	Path     string
	Settings Settings
}

// Config is what a View sees besides the disk. The View keeps it, so it must not change afterwards.
type Config struct {
	Folders []Folder
	// Settings apply where there is no folder.
	Settings Settings
	Buffers  map[string]*Buffer
	// EnvironmentKernel is the value of HOON_KERNEL.
	EnvironmentKernel string
	// KernelStore is the file that lists remembered kernels, if any.
	KernelStore string
	// InstallStore holds the installed kernels, if any.
	InstallStore install.Store
	// IsEditor says that advice is read in an editor, and not on the command line.
	IsEditor bool
	// IsUntrusted keeps settings from naming other machines.
	IsUntrusted bool
	// Hides, if not nil, picks files and folders that are not to be read. They count as missing.
	Hides func(path string) bool
}

func (c *Config) hides(path string) bool { return c.Hides != nil && c.Hides(path) }

// Buffer is one version of a file that is open in an editor.
type Buffer struct {
	source   *Source
	realPath string
	// openedClean says that the editor showed no byte-order mark or the like, and so may be hiding one.
	openedClean bool
	// aliases holds the Source under each other path that links to this file.
	aliases sync.Map
}

// NewBuffer returns the first version of an open file.
func NewBuffer(path, text string) *Buffer {
	source := newSource(path, text)
	return &Buffer{source: source, realPath: realPath(path), openedClean: len(source.Problems) == 0}
}

// WithText returns the next version of the buffer.
func (b *Buffer) WithText(text string) *Buffer {
	if text == b.source.Raw && text != "" {
		return b
	}
	return &Buffer{source: newSource(b.source.Path, text), realPath: b.realPath, openedClean: b.openedClean}
}

// sourceOver returns the buffer's content under the path of a file on disk that it covers.
func (b *Buffer) sourceOver(saved *Source) *Source {
	switch {
	case b.source.Unusable:
	case saved.Raw == b.source.Raw && !saved.Unusable:
		return saved
	case b.openedClean && saved.Text == b.source.Text && !saved.Unusable && !strings.Contains(saved.Raw, "\r"):
		// Editors decode a file without saying so, but it is the saved file that goes to the ship.
		return saved
	}
	if saved.Path == b.source.Path {
		return b.source
	}
	alias := *b.source
	alias.Path = saved.Path
	if alias.withLF != nil {
		alias.withLF = new(*alias.withLF)
		alias.withLF.Path = saved.Path
	}
	known, _ := b.aliases.LoadOrStore(saved.Path, &alias)
	return known.(*Source)
}

// View is an immutable picture of open buffers over the disk. It looks at each file and folder once, when first
// asked, so a new View is the way to notice changes. It is safe for concurrent use.
type View struct {
	disk   *Disk
	config Config
	*sights
	contexts memo[string, *Context]
	// trail is nil unless the view came from Traced.
	trail *Trail
}

// sights is what a view has seen. Those that are traced from it share it.
type sights struct {
	sources memo[string, readResult]
	folders memo[string, *diskFolder]
	links   memo[string, entryKind]
	surveys memo[string, *survey]
	kernels memo[string, kernelResult]

	openFiles    memo[string, fs.FileInfo]
	projectFiles memo[string, *ProjectFile]
}

type readResult struct {
	source *Source
	err    error
	// saved is nil unless the file is on disk, and buffer unless it is open.
	saved  *diskFile
	buffer *Buffer
}

// NewView returns a view of the disk as it is from now on.
func NewView(disk *Disk, config Config) *View {
	return &View{disk: disk, config: config, sights: &sights{}}
}

// Read returns a file's content: that of its buffer if it is open, also under another path.
func (v *View) Read(path string) (*Source, error) {
	result := v.read(path)
	return result.source, result.err
}

// ReadData is Read for the sake of Source.Raw, which it gives even for a file that is too large to be Hoon.
func (v *View) ReadData(path string) (*Source, error) {
	switch result := v.read(path); {
	case result.err != nil || !result.source.isOversized:
		return result.source, result.err
	case result.saved != nil && result.saved.whole != nil:
		return result.saved.whole()
	}
	return nil, fmt.Errorf("its unsaved text is past the limit of %d MiB", MaxFileSize>>20)
}

// OpenPath returns the path of the buffer that covers a file, or else the file's own.
func (v *View) OpenPath(path string) string {
	if buffer := v.read(path).buffer; buffer != nil {
		return buffer.source.Path
	}
	return path
}

func (v *View) read(path string) readResult {
	result := v.readOnce(path)
	v.trail.record(func() { v.trail.sources[path] = result.source })
	return result
}

func (v *View) readOnce(path string) readResult {
	return v.sources.get(path, func() readResult {
		buffer := v.config.Buffers[path]
		var saved *diskFile
		var err error = &fs.PathError{Op: "read", Path: path, Err: fs.ErrNotExist}
		if filepath.IsAbs(path) && !v.config.hides(path) {
			saved, err = v.disk.file(path)
		}
		if err != nil {
			if buffer != nil {
				return readResult{source: buffer.source, buffer: buffer}
			}
			return readResult{err: err}
		}
		if buffer == nil {
			buffer = v.bufferOver(saved)
		}
		if buffer == nil {
			return readResult{source: saved.source, saved: saved}
		}
		return readResult{source: buffer.sourceOver(saved.source), saved: saved, buffer: buffer}
	})
}

// bufferOver returns the buffer that is open on a file under another path. Paths alone cannot tell: a file system may
// ignore case, or how an accent is encoded.
func (v *View) bufferOver(saved *diskFile) *Buffer {
	var found *Buffer
	for path, buffer := range v.config.Buffers {
		isSame := buffer.realPath == saved.realPath || os.SameFile(saved.info, v.openFile(path))
		if isSame && (found == nil || path < found.source.Path) {
			found = buffer
		}
	}
	return found
}

// openFile returns what is on disk under a buffer, or nil.
func (v *View) openFile(path string) fs.FileInfo {
	return v.openFiles.get(path, func() fs.FileInfo {
		if !filepath.IsAbs(path) {
			return nil
		}
		info, _ := os.Stat(path)
		return info
	})
}

type entryKind uint8

const (
	entryMissing entryKind = iota
	entryFile
	entryFolder
)

func (v *View) folder(path string) *diskFolder {
	return v.folders.get(path, func() *diskFolder {
		if v.config.hides(path) {
			return emptyFolder
		}
		return v.disk.folder(path)
	})
}

// kind says what a name in a folder leads to. A dangling or circular link leads to nothing.
func (v *View) kind(folder, name string) entryKind {
	kind := v.findKind(folder, name)
	v.trail.record(func() { v.trail.kinds[folderEntry{folder, name}] = kind })
	return kind
}

func (v *View) findKind(folder, name string) entryKind {
	kind := entryMissing
	switch mode, ok := v.folder(folder).types[name]; {
	case !ok:
	case mode&(fs.ModeSymlink|fs.ModeIrregular) != 0:
		path := filepath.Join(folder, name)
		kind = v.links.get(path, func() entryKind { return statKind(path) })
	case mode.IsDir():
		kind = entryFolder
	default:
		kind = entryFile
	}
	if kind != entryMissing {
		return kind
	}
	for path := range v.config.Buffers {
		rest, _ := below(folder, path)
		if first, _, deeper := strings.Cut(rest, separator); first == name {
			if deeper {
				return entryFolder
			}
			return entryFile
		}
	}
	return entryMissing
}

func statKind(path string) entryKind {
	switch _, info, err := followTextLinks(path); {
	case err != nil:
		return entryMissing
	case info.IsDir():
		return entryFolder
	}
	return entryFile
}

func (v *View) hasFile(folder, name string) bool   { return v.kind(folder, name) == entryFile }
func (v *View) hasFolder(folder, name string) bool { return v.kind(folder, name) == entryFolder }

// names lists a folder in order, with the open files that are not on disk.
func (v *View) names(folder string) []string {
	listing := v.folder(folder)
	names := listing.names
	for path := range v.config.Buffers {
		rest, inside := below(folder, path)
		first, _, _ := strings.Cut(rest, separator)
		if at, found := slices.BinarySearch(names, first); inside && !found {
			names = slices.Insert(slices.Clip(names), at, first)
		}
	}
	v.trail.record(func() { v.trail.listings[folder] = names })
	return names
}

// folderOf returns the innermost workspace folder that holds path, or else the first.
func (v *View) folderOf(path string) Folder {
	best, found := Folder{Settings: v.config.Settings}, false
	for i, folder := range v.config.Folders {
		_, inside := below(folder.Path, path)
		if i == 0 || inside && (!found || len(folder.Path) > len(best.Path)) {
			best, found = folder, inside
		}
	}
	return best
}

// memo computes each key's value once, even under concurrent calls.
type memo[K comparable, V any] struct {
	mu      sync.Mutex
	entries map[K]*memoEntry[V]
}

type memoEntry[V any] struct {
	once  sync.Once
	value V
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	m.mu.Lock()
	entry := m.entries[key]
	if entry == nil {
		if m.entries == nil {
			m.entries = map[K]*memoEntry[V]{}
		}
		entry = &memoEntry[V]{}
		m.entries[key] = entry
	}
	m.mu.Unlock()
	entry.once.Do(func() { entry.value = compute() })
	return entry.value
}
