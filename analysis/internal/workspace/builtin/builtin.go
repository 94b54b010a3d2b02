// Package builtin holds the Hoon library that serves when no kernel is at hand.
package builtin

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"sync"
)

//go:embed library/*.hoon
var library embed.FS

// File is one layer of the library: a single tall expression whose subject is
// the product of the layer before it. The first layer's subject is ~.
type File struct {
	Name string // base name, such as "02-arithmetic.hoon"
	Text string
}

// Files returns the library's layers, innermost first.
func Files() []File {
	return slices.Clone(layers())
}

// layers relies on Glob's sorting: each file's name starts with its position.
var layers = sync.OnceValue(func() []File {
	names, err := fs.Glob(library, "library/*.hoon")
	if err != nil {
		panic(err)
	}
	files := make([]File, len(names))
	for i, name := range names {
		text, err := library.ReadFile(name)
		if err != nil {
			panic(err)
		}
		files[i] = File{Name: path.Base(name), Text: string(text)}
	}
	return files
})
