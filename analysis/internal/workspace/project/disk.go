package project

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// timestampGrain is how coarse a modification time may be. What was read sooner than this after it was written
// could change again under the same time, so it is read again.
const timestampGrain = 2 * time.Second

var errNotAFile = errors.New("not a regular file")

// Disk remembers files and folders from one View to the next. It is safe for concurrent use.
type Disk struct {
	mu      sync.Mutex
	files   map[string]*diskFile
	folders map[string]*diskFolder
	surveys map[string]*survey
	// distrusts counts the calls of Distrust, so that a read which one overtakes is not taken as settled.
	distrusts int
	// projectFiles holds the latest parsedProjectFile of each path.
	projectFiles sync.Map
}

// NewDisk returns an empty cache.
func NewDisk() *Disk {
	return &Disk{files: map[string]*diskFile{}, folders: map[string]*diskFolder{}, surveys: map[string]*survey{}}
}

// Changed says that files came or went, so that large workspace folders are surveyed again without delay.
func (d *Disk) Changed() {
	d.mu.Lock()
	defer d.mu.Unlock()
	clear(d.surveys)
}

// Distrust has some files, and all in some folders, read again whatever their sizes and times say.
func (d *Disk) Distrust(paths []string) {
	named := map[string]bool{}
	for _, path := range paths {
		named[path] = true
		named[realPath(path)] = true
	}
	isNamed := func(path string) bool {
		for place := range upFrom(path) {
			if named[place] {
				return true
			}
		}
		return false
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.distrusts++
	for path, known := range d.files {
		if isNamed(path) || isNamed(known.realPath) {
			unsettled := *known
			unsettled.settled = false
			d.files[path] = &unsettled
		}
	}
	for path := range named {
		delete(d.folders, path)
		delete(d.folders, filepath.Dir(path))
	}
}

// stamp tells whether a file or folder is still as it was when read.
type stamp struct {
	info    fs.FileInfo
	settled bool
}

func newStamp(info fs.FileInfo) stamp {
	return stamp{info, time.Since(info.ModTime()).Abs() > timestampGrain}
}

func (s stamp) matches(now fs.FileInfo) bool {
	return s.settled && s.info.Size() == now.Size() && s.info.Mode() == now.Mode() &&
		s.info.ModTime().Equal(now.ModTime()) && os.SameFile(s.info, now)
}

type diskFile struct {
	stamp
	source   *Source
	realPath string
	// whole reads a file that is too large to be a source, for /*. It is nil for any other.
	whole func() (*Source, error)
}

func (d *Disk) file(path string) (*diskFile, error) {
	d.mu.Lock()
	known, distrusts := d.files[path], d.distrusts
	d.mu.Unlock()
	if known != nil {
		if info, err := os.Stat(path); err == nil && known.matches(info) {
			return known, nil
		}
	}
	target, info, err := followTextLinks(path)
	if err == nil && !info.Mode().IsRegular() {
		err = &fs.PathError{Op: "read", Path: path, Err: errNotAFile}
	}
	if err != nil {
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.files, path)
		return nil, err
	}
	if known != nil && known.matches(info) {
		return known, nil
	}

	fresh := &diskFile{stamp: newStamp(info), realPath: realPath(target)}
	if info.Size() > MaxFileSize {
		fresh.source = oversized(path, info.Size())
		fresh.whole = sync.OnceValues(func() (*Source, error) { return readData(path, target, info.Size()) })
	} else {
		raw, err := readString(target, info.Size(), MaxFileSize)
		if err != nil {
			return nil, err
		}
		fresh.source = newSource(path, raw)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if known := d.files[path]; known != nil && known.source.Raw == fresh.source.Raw && known.info.Size() == info.Size() {
		fresh.source = known.source
	}
	fresh.settled = fresh.settled && d.distrusts == distrusts
	d.files[path] = fresh
	return fresh, nil
}

func readData(path, target string, size int64) (*Source, error) {
	if size > MaxDataSize {
		return nil, ErrDataTooLarge
	}
	raw, err := readString(target, size, MaxDataSize)
	if len(raw) > MaxDataSize {
		return nil, ErrDataTooLarge
	}
	return &Source{Path: path, Raw: raw, Unusable: true}, err
}

// readString stops one byte past a limit, in case the file has grown from its size.
func readString(path string, size, limit int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var content strings.Builder
	content.Grow(int(size))
	const mostAtOnce = 32 << 10
	_, err = io.CopyBuffer(&content, io.LimitReader(file, limit+1), make([]byte, min(size+bytes.MinRead, mostAtOnce)))
	return content.String(), err
}

// realPath resolves symbolic links, but not text links: an editor that opens one of those does not show its target.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

type diskFolder struct {
	stamp
	// names is sorted; types holds the type bits of each name, with symbolic links not followed.
	names []string
	types map[string]fs.FileMode
}

var emptyFolder = &diskFolder{}

// folder lists a folder. One that is missing or unreadable is empty.
func (d *Disk) folder(path string) *diskFolder {
	target, info, err := followTextLinks(path)
	if err != nil || !info.IsDir() {
		return emptyFolder
	}
	d.mu.Lock()
	known := d.folders[path]
	d.mu.Unlock()
	if known != nil && known.matches(info) {
		return known
	}
	fresh := &diskFolder{stamp: newStamp(info), types: map[string]fs.FileMode{}}
	entries, _ := os.ReadDir(target)
	for _, entry := range entries {
		fresh.names = append(fresh.names, entry.Name())
		fresh.types[entry.Name()] = typeOf(target, entry)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.folders[path] = fresh
	return fresh
}

func typeOf(folder string, entry fs.DirEntry) fs.FileMode {
	if entry.Type().IsRegular() && mayBeTextLink(entry.Name()) && !isCommonGround(folder) {
		if info, err := entry.Info(); err == nil && readTextLink(filepath.Join(folder, entry.Name()), info) != "" {
			return textLinkMode
		}
	}
	return entry.Type()
}
