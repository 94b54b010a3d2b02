package mapper

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"

	"go.lsp.dev/uri"
)

// Path returns the name by which analysis knows a document, the same for every spelling of its URI: a file's clean
// path, or else the URI itself.
func Path(document uri.URI) (string, error) {
	platform := uri.PlatformPOSIX
	if runtime.GOOS == "windows" {
		platform = uri.PlatformWindows
	}
	return pathOn(platform, document)
}

func pathOn(platform uri.Platform, document uri.URI) (string, error) {
	parsed, err := uri.ParseStrict(string(document))
	if err != nil {
		return "", fmt.Errorf("%q is not a URI: %w", string(document), err)
	}
	if !parsed.IsFile() {
		return parsed.String(), nil
	}
	if platform == uri.PlatformPOSIX {
		return filepath.Clean(parsed.Path()), nil
	}
	path := uri.FsPathFor(parsed, platform, true)
	if len(path) > 1 && path[1] == ':' {
		// Editors disagree about the drive letter's case; Windows itself reports it in upper case.
		path = strings.ToUpper(path[:1]) + path[1:]
	}
	return filepath.Clean(path), nil
}

// URI is the inverse of Path.
func URI(path string) uri.URI {
	if filepath.IsAbs(path) {
		return uri.File(path)
	}
	return uri.URI(path)
}
