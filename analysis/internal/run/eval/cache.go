package eval

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// cacheFormat must change whenever the file's layout does.
	cacheFormat = 1
	// cachedKernels is how many compiled kernels are kept; the ones used longest ago go first.
	cachedKernels = 12
	cacheSuffix   = ".kernel"
)

// kernelCache is the file that holds one compiled kernel: its noun, then a CRC-32 of that. The empty name means no
// cache. It is only ever a shortcut, so every failure to read or write it is passed over.
type kernelCache string

func cacheFor(library *ford.Library) kernelCache {
	folder, err := os.UserCacheDir()
	if err != nil || library.IsBuiltin || len(library.Sources) == 0 {
		return ""
	}
	key := sha256.New()
	fmt.Fprintln(key, cacheFormat, library.Dialect.Kelvin, compilerStamp())
	for _, source := range library.Sources {
		fmt.Fprintln(key, filepath.Base(source.Path), len(source.Text))
		key.Write([]byte(source.Text))
	}
	return kernelCache(filepath.Join(folder, "hoon-lsp", hex.EncodeToString(key.Sum(nil)[:16])+cacheSuffix))
}

// compilerStamp tells builds of this program apart, since a fix to the compiler changes what it makes of a kernel.
func compilerStamp() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprint(info.Size(), info.ModTime().UnixNano())
}

func (c kernelCache) load() (noun.Noun, bool) {
	data, err := os.ReadFile(string(c))
	end := len(data) - crc32.Size
	if err != nil || end < 0 || binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return noun.Noun{}, false
	}
	kernel, err := noun.Unmarshal(data[:end])
	_ = os.Chtimes(string(c), time.Time{}, time.Now())
	return kernel, err == nil
}

// store writes a new file and renames it into place, so that no reader sees half of one.
func (c kernelCache) store(kernel noun.Noun) {
	folder := filepath.Dir(string(c))
	if c == "" || os.MkdirAll(folder, 0o700) != nil {
		return
	}
	file, err := os.CreateTemp(folder, "*.partial"+cacheSuffix)
	if err != nil {
		return
	}
	defer os.Remove(file.Name())
	data := noun.Marshal(kernel)
	_, err = file.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	if closeErr := file.Close(); err == nil && closeErr == nil && os.Rename(file.Name(), string(c)) == nil {
		pruneCache(folder)
	}
}

func pruneCache(folder string) {
	entries, _ := os.ReadDir(folder)
	var kernels []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == cacheSuffix {
			kernels = append(kernels, info)
		}
	}
	slices.SortFunc(kernels, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range kernels[min(len(kernels), cachedKernels):] {
		_ = os.Remove(filepath.Join(folder, old.Name()))
	}
}
