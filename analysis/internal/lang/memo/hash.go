package memo

import (
	"encoding/binary"

	"github.com/cespare/xxhash/v2"
)

// Mix folds x into the hash h with XXH64. It is the same in every run, so orders that rest on it are too.
func Mix(h, x uint64) uint64 {
	var words [16]byte
	binary.LittleEndian.PutUint64(words[:], h)
	binary.LittleEndian.PutUint64(words[8:], x)
	return xxhash.Sum64(words[:])
}

// MixString folds s into the hash h.
func MixString(h uint64, s string) uint64 { return Mix(h, xxhash.Sum64String(s)) }

// HashString returns the hash of s alone.
func HashString(s string) uint64 { return xxhash.Sum64String(s) }
