package install

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

// scratchPrefix starts the name of a folder that is being filled or emptied. Such a folder is never taken for a kernel.
const scratchPrefix = ".partial-"

// Store is the folder that holds installed kernels, each in a folder named after its version. It may be "".
type Store string

// DefaultStore returns the store in the user's data folder.
func DefaultStore() Store {
	data := dataFolder()
	if !filepath.IsAbs(data) {
		return ""
	}
	return Store(filepath.Join(data, "hoon-lsp", "kernels"))
}

func dataFolder() string {
	if chosen := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(chosen) {
		return chosen
	}
	home, _ := os.UserHomeDir()
	switch runtime.GOOS {
	case "windows":
		return os.Getenv("LocalAppData")
	case "darwin":
		return filepath.Join(home, "Library", "Application Support")
	}
	return filepath.Join(home, ".local", "share")
}

// Folder returns where a version is, or would be.
func (s Store) Folder(version string) string { return filepath.Join(string(s), version) }

// Install puts a release in the store, whole or not at all. If it is there already, and unchanged, the network is not
// used and isNew is false. A mirror of "" is DefaultMirror.
func (s Store) Install(ctx context.Context, release Release, mirror string, progress Progress) (isNew bool, err error) {
	if s == "" {
		return false, errors.New("there is no data folder in which to keep it; set HOME")
	}
	if s.holds(release) {
		return false, nil
	}
	kept, err := fetch(ctx, release, mirror, usualPatience, progress)
	if err != nil {
		return false, err
	}
	if err := s.write(ctx, release, kept); err != nil {
		return false, fmt.Errorf("it cannot be stored: %w", err)
	}
	return true, nil
}

// fetch returns the files of a release, once they have matched its pin.
func fetch(ctx context.Context, release Release, mirror string, wait patience, progress Progress) (files, error) {
	address, err := url.Parse(release.address(mirror))
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return nil, errors.New("HOON_KERNEL_MIRROR must be an address that starts with https:// or http://")
	}
	body, err := download(ctx, address.String(), wait, progress)
	kept := files{nockAppFile: body}
	if err == nil && release.Version != NockApp {
		kept, err = unpack(body)
	}
	if err == nil && kept.digest() != release.digest {
		err = fmt.Errorf("the files do not match the pinned hash: their SHA-256 is %s, not %s", kept.digest(), release.digest)
	}
	if err != nil {
		address.User = nil // a mirror's address may hold a token
		return nil, fmt.Errorf("%w; the address was %s", err, address)
	}
	return kept, nil
}

// holds reports whether the store has exactly the files of a release.
func (s Store) holds(release Release) bool {
	found := files{}
	folder := os.DirFS(s.Folder(release.Version))
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && !isHidden(entry.Name()) {
			found[name], err = fs.ReadFile(folder, name)
		}
		return err
	})
	return err == nil && found.digest() == release.digest
}

func (s Store) write(ctx context.Context, release Release, kept files) error {
	scratch, err := s.newScratch()
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fresh := filepath.Join(scratch, "fresh")
	for name, content := range kept {
		path := filepath.Join(fresh, filepath.FromSlash(name))
		if err := errors.Join(ctx.Err(), os.MkdirAll(filepath.Dir(path), 0o755)); err != nil {
			return err
		}
		// Going to a definition opens these files, where a stray key must not change every project's kernel.
		if err := os.WriteFile(path, content, 0o444); err != nil {
			return err
		}
	}
	folder := s.Folder(release.Version)
	// Another process may have installed it meanwhile.
	if os.Rename(fresh, folder) == nil || s.holds(release) {
		return nil
	}
	if err := os.Rename(folder, filepath.Join(scratch, "damaged")); err != nil {
		return err
	}
	return os.Rename(fresh, folder)
}

// Remove deletes an installed version, and fails with fs.ErrNotExist if there is none.
func (s Store) Remove(version string) error {
	if _, err := os.Lstat(s.Folder(version)); s == "" || !IsVersion(version) || err != nil {
		return fs.ErrNotExist
	}
	scratch, err := s.newScratch()
	if err != nil {
		return err
	}
	// Moving it first means that nobody sees half a kernel.
	err = os.Rename(s.Folder(version), filepath.Join(scratch, version))
	return errors.Join(err, os.RemoveAll(scratch))
}

// newScratch makes a scratch folder, and clears away those that a killed process left.
func (s Store) newScratch() (string, error) {
	if err := os.MkdirAll(string(s), 0o755); err != nil {
		return "", err
	}
	leftovers, _ := fs.Glob(os.DirFS(string(s)), scratchPrefix+"*")
	for _, name := range leftovers {
		if info, err := os.Lstat(s.Folder(name)); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.RemoveAll(s.Folder(name)) // it is only litter
		}
	}
	return os.MkdirTemp(string(s), scratchPrefix)
}
