package project

import (
	"slices"
	"strconv"
)

// NeededHoon returns the version of Hoon that the file's kernel would speak, if it were at hand.
func (c *Context) NeededHoon() int {
	zuse, err := strconv.Atoi(c.NeededVersion())
	if err != nil {
		return oldestHoon
	}
	return newestHoon + zuse - newestZuse
}

// NeedsUnknownKernel reports whether the desk is only for releases that hoon-lsp does not know.
func (c *Context) NeedsUnknownKernel() bool {
	wanted := c.need()
	return len(wanted.versions) > 0 && wanted.installable() == ""
}

// baseFolders are the folders of a base desk.
var baseFolders = []string{"app", "gen", "lib", "mar", "sur", "sys", "ted", "tests"}

// MayBeInBaseDesk reports whether a base desk could have a file at a path.
func MayBeInBaseDesk(path []string) bool {
	return len(path) > 0 && slices.Contains(baseFolders, path[0])
}
