package project

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
)

// Where Git cannot make symbolic links, as on Windows, it writes each as a file that holds the target and no newline.
// These text links are followed as real ones are.

const (
	maxTextLinkSize = 255
	maxTextLinkHops = 16
	// textLinkMode stands for a text link among the types of a folder's entries. No real entry has both bits.
	textLinkMode = fs.ModeSymlink | fs.ModeIrregular
)

var relativePath = regexp.MustCompile(`^[\w.][\w./+-]*$`)

// mayBeTextLink goes by a name: of a source, of sys.kelvin, or of what may be a folder.
func mayBeTextLink(name string) bool {
	suffix := filepath.Ext(name)
	return suffix == extension || suffix == ".kelvin" || suffix == ""
}

// textLinkTarget returns where a file points, given its content, or "" if it is no text link.
func textLinkTarget(link, content string) string {
	if len(content) > maxTextLinkSize || !relativePath.MatchString(content) || path.Ext(content) != filepath.Ext(link) {
		return ""
	}
	target := filepath.Join(filepath.Dir(link), filepath.FromSlash(content))
	// What climbs out of its folder can be nothing but a link. `a.hoon` may be a wing, and `4` a number.
	if strings.HasPrefix(content, "../") {
		return target
	}
	if info, err := os.Stat(target); err != nil || target == link || !info.IsDir() && path.Ext(content) == "" {
		return ""
	}
	return target
}

// readTextLink returns where a file on disk points, or "".
func readTextLink(link string, info fs.FileInfo) string {
	if !info.Mode().IsRegular() || info.Size() > maxTextLinkSize {
		return ""
	}
	content, _ := os.ReadFile(link)
	return textLinkTarget(link, string(content))
}

// followTextLinks is os.Stat through text links, at the end of a path or within it. It also returns where they lead.
func followTextLinks(path string) (string, fs.FileInfo, error) {
	hops := 0
	return followCounting(path, &hops)
}

func followCounting(path string, hops *int) (string, fs.FileInfo, error) {
	for ; *hops < maxTextLinkHops; *hops++ {
		info, err := os.Stat(path)
		next := ""
		switch parent := filepath.Dir(path); {
		case err == nil:
			next = readTextLink(path, info)
		case errors.Is(err, syscall.ENOTDIR) && parent != path:
			if folder, _, err := followCounting(parent, hops); err == nil && folder != parent {
				next = filepath.Join(folder, filepath.Base(path))
			}
		}
		if next == "" {
			return path, info, err
		}
		path = next
	}
	return path, nil, &fs.PathError{Op: "stat", Path: path, Err: fs.ErrNotExist}
}

// isBehindTextLink reports whether there is a text link on the way from a folder down to a path.
func (v *View) isBehindTextLink(folder, path string) bool {
	for ; len(path) > len(folder); path = filepath.Dir(path) {
		if v.folder(filepath.Dir(path)).types[filepath.Base(path)] == textLinkMode {
			return true
		}
	}
	return false
}

// openable returns the path at which an editor would see the content of a file under a folder. An editor shows a text
// link as its one line, and an edit that is meant for the target would ruin it.
func (v *View) openable(folder, path string) string {
	if v.isBehindTextLink(folder, path) {
		path, _, _ = followTextLinks(path)
	}
	return path
}

// IsOpenTextLink reports whether a buffer shows a text link's one line, which is not Hoon.
func (v *View) IsOpenTextLink(path string) bool {
	buffer := v.config.Buffers[path]
	return buffer != nil && filepath.IsAbs(path) && filepath.Ext(path) == extension && textLinkTarget(path, buffer.source.Raw) != ""
}
