package install

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
)

// The limits on an archive are each over ten times what a real one needs.
const (
	// maxUnpacked bounds the archive once it is decompressed, and also the desk once its links are turned into files.
	maxUnpacked = 256 << 20
	// maxEntries bounds the entries of the archive, and also the steps taken to copy the desk out of it.
	maxEntries = 100_000
	// maxLinks bounds the links followed on the way to one file.
	maxLinks      = 16
	maxNameLength = 1024
)

var errTooLarge = fmt.Errorf("it unpacks to more than the limit of %d MiB or %d entries", maxUnpacked>>20, maxEntries)

// entry is a file, a symbolic link or a folder of an archive. Links are followed among entries, never on the disk.
type entry struct {
	content []byte
	// target is set for a link, and children for a folder.
	target   string
	children map[string]*entry
	parent   *entry
}

// unpack returns the files of the base desk in an archive of Urbit's repository, with links turned into files.
func unpack(archive []byte) (files, error) {
	stream, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, errors.New("it is not a .tar.gz archive")
	}
	return unpackTar(stream)
}

func unpackTar(stream io.Reader) (files, error) {
	c := &copier{kept: files{}}
	limited := &io.LimitedReader{R: stream, N: maxUnpacked}
	top, err := c.read(tar.NewReader(limited))
	switch {
	case limited.N <= 0:
		return nil, errTooLarge
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the archive is cut off")
	case err != nil:
		return nil, err
	}
	desk, _, err := resolve(top, baseDesk, 0)
	if err != nil || desk.children == nil {
		return nil, fmt.Errorf("the archive has no folder %s", baseDesk)
	}
	return c.kept, c.copy(desk, "", 0)
}

// copier keeps count of the work that one archive has caused.
type copier struct {
	kept        files
	steps, size int
}

func (c *copier) step() error {
	c.steps++
	if c.steps > maxEntries || c.size > maxUnpacked {
		return errTooLarge
	}
	return nil
}

// read returns the one folder at the top of an archive.
func (c *copier) read(archive *tar.Reader) (*entry, error) {
	top := &entry{children: map[string]*entry{}}
	for {
		header, err := archive.Next()
		if err == io.EOF {
			return top, nil
		}
		if err == nil {
			err = c.add(top, header, archive)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (c *copier) add(top *entry, header *tar.Header, content io.Reader) error {
	name := strings.TrimSuffix(header.Name, "/")
	if !fs.ValidPath(name) || strings.Contains(name, `\`) || len(name) > maxNameLength {
		return fmt.Errorf("the archive's entry %.100q leaves its folder, or is no plain path", header.Name)
	}
	_, inner, _ := strings.Cut(name, "/")
	added := &entry{}
	switch {
	case inner == "", header.Typeflag == tar.TypeDir:
		return c.step()
	case header.Typeflag == tar.TypeSymlink && len(header.Linkname) <= maxNameLength:
		added.target = header.Linkname
	case header.Typeflag != tar.TypeReg:
		return fmt.Errorf("the archive's entry %.100q is neither a file nor a symbolic link", header.Name)
	case header.Size > int64(maxUnpacked-c.size):
		return errTooLarge
	default:
		var err error
		added.content, err = io.ReadAll(content)
		if err != nil {
			return err
		}
		c.size += len(added.content)
	}
	return c.place(top, inner, added)
}

// place puts an entry at a path under a folder, and makes the folders on the way.
func (c *copier) place(folder *entry, name string, added *entry) error {
	segments := strings.Split(name, "/")
	for i, segment := range segments {
		if err := c.step(); err != nil {
			return err
		}
		next := folder.children[segment]
		isLast := i == len(segments)-1
		switch {
		case next != nil && (isLast || next.children == nil):
			return fmt.Errorf("the archive's entry %.100q lies on top of another", name)
		case isLast:
			next = added
		case next == nil:
			next = &entry{children: map[string]*entry{}}
		}
		next.parent = folder
		folder.children[segment] = next
		folder = next
	}
	return nil
}

// resolve returns the file or folder that a relative path leads to, and adds the links on the way to a count.
func resolve(from *entry, target string, links int) (*entry, int, error) {
	if path.IsAbs(target) {
		return nil, 0, errors.New("leaves the archive")
	}
	for segment := range strings.SplitSeq(target, "/") {
		switch {
		case segment == "" || segment == ".":
		case segment == ".." && from.parent == nil:
			return nil, 0, errors.New("leaves the archive")
		case segment == "..":
			from = from.parent
		case from.children[segment] == nil:
			return nil, 0, errors.New("leads to nothing")
		case from.children[segment].target == "":
			from = from.children[segment]
		case links == maxLinks:
			return nil, 0, errors.New("goes round in a circle")
		default:
			var err error
			from, links, err = resolve(from, from.children[segment].target, links+1)
			if err != nil {
				return nil, 0, err
			}
		}
	}
	return from, links, nil
}

// copy keeps all that is under a folder, which was reached through a number of links.
func (c *copier) copy(folder *entry, prefix string, links int) error {
	for name := range folder.children {
		if isHidden(name) {
			continue
		}
		child, followed, err := resolve(folder, name, links)
		if err != nil {
			return fmt.Errorf("the archive's link %.100q %w", prefix+name, err)
		}
		c.size += len(prefix) + len(name) + len(child.content)
		if err := c.step(); err != nil {
			return err
		}
		if child.children == nil {
			c.kept[prefix+name] = child.content
		} else if err := c.copy(child, prefix+name+"/", followed); err != nil {
			return err
		}
	}
	return nil
}
