package project

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"
)

// desks yields the desks in which imports are looked for, in order.
func (c *Context) desks() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, desk := range c.ownDesks {
			if !yield(desk) {
				return
			}
		}
		for _, desk := range c.otherDesks() {
			if !yield(desk) {
				return
			}
		}
	}
}

// Searched lists the desks in which imports are looked for, in order.
func (c *Context) Searched() []string { return slices.Collect(c.desks()) }

// FindNamed finds the Hoon file that a name means in a folder such as lib. Any - in the name may stand for a /.
func (c *Context) FindNamed(folder, name string) (path string, ok bool) {
	if !isPlainName(folder) || !isPlainName(name) {
		return "", false
	}
	path = c.named.get([2]string{folder, name}, func() string {
		for desk := range c.desks() {
			if path, _ := c.view.fit(filepath.Join(desk, folder), name); path != "" {
				return c.view.openable(desk, path)
			}
		}
		return ""
	})
	return path, path != ""
}

// fit is Ford's +fit-path. Ford tries a-b-c, a/b-c, a-b/c and a/b/c in that order: it prefers the match whose last
// slash comes earliest, and so on backwards. slashes lists a match's slashes that way, last first. Following only
// folders that exist keeps a name with many hyphens from costing two to their number.
func (v *View) fit(folder, name string) (path string, slashes []int) {
	if v.hasFile(folder, name+extension) {
		return filepath.Join(folder, name+extension), nil
	}
	for at := range len(name) {
		if name[at] != '-' || !isPlainName(name[:at]) || !v.hasFolder(folder, name[:at]) {
			continue
		}
		match, inner := v.fit(filepath.Join(folder, name[:at]), name[at+1:])
		if match == "" {
			continue
		}
		for i := range inner {
			inner[i] += at + 1
		}
		inner = append(inner, at)
		if path == "" || slices.Compare(inner, slashes) < 0 {
			path, slashes = match, inner
		}
	}
	return path, slashes
}

// FindPath finds the file at a Clay path, whose last segment is the file's extension.
func (c *Context) FindPath(segments []string) (path string, ok bool) {
	last := len(segments) - 1
	if last < 1 || !arePlainNames(segments) {
		return "", false
	}
	inner, name := filepath.Join(segments[:last-1]...), segments[last-1]+"."+segments[last]
	for desk := range c.desks() {
		if folder := filepath.Join(desk, inner); c.view.hasFile(folder, name) {
			return c.view.openable(desk, filepath.Join(folder, name)), true
		}
	}
	return "", false
}

func arePlainNames(segments []string) bool {
	return !slices.ContainsFunc(segments, func(segment string) bool { return !isPlainName(segment) })
}

// Openable returns the path of the target, for a file that ListFolder has found behind a text link.
func (c *Context) Openable(path string) string {
	return c.view.openable(filepath.VolumeName(path)+separator, path)
}

// ListFolder lists, in order, the Hoon files directly in a Clay folder, in the first desk that has any there.
// A folder that a desk lacks is empty, and no fault, so a file that is in a desk borrows none unless `paths` says to.
func (c *Context) ListFolder(segments []string) []string {
	if !arePlainNames(segments) {
		return nil
	}
	desks := c.ownDesks
	if c.Desk == "" {
		desks = slices.DeleteFunc(c.Searched(), func(desk string) bool { return desk == c.Kernel.BaseDesk })
	}
	for _, desk := range desks {
		var files []string
		folder := filepath.Join(desk, filepath.Join(segments...))
		for _, name := range c.view.names(folder) {
			if isHoonName(name) && c.view.hasFile(folder, name) {
				files = append(files, filepath.Join(folder, name))
			}
		}
		if files != nil {
			return files
		}
	}
	return nil
}

// ClayPath returns the path that a file has within its desk, such as lib, foo, hoon. Outside any desk, that is its
// name and extension.
func (c *Context) ClayPath(path string) []string {
	if path == "" {
		return nil
	}
	inner, found := filepath.Base(path), false
	if filepath.IsAbs(path) {
		if rest, ok := below(c.view.rootOf(filepath.Dir(path)), path); ok {
			inner, found = rest, true
		}
	}
	for _, desk := range append(slices.Clip(c.ownDesks), c.Kernel.BaseDesk) {
		if rest, ok := below(desk, path); ok && !found {
			inner, found = rest, true
		}
	}
	suffix := filepath.Ext(inner)
	segments := strings.Split(strings.TrimSuffix(inner, suffix), separator)
	if suffix != "" {
		segments = append(segments, suffix[1:])
	}
	return segments
}

// ImportNames lists, in order, the names that can be imported from a folder such as lib.
func (c *Context) ImportNames(folder string) []string {
	var names []string
	for desk := range c.desks() {
		if !c.view.hasFolder(desk, folder) {
			continue
		}
		top := filepath.Join(desk, folder)
		for _, path := range c.view.HoonFilesUnder(top) {
			rest, _ := below(top, path)
			names = append(names, strings.ReplaceAll(strings.TrimSuffix(rest, extension), separator, "-"))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
