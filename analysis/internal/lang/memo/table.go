// Package memo is the hash table behind interning and memoisation.
//
// Keys are 64-bit hashes and are trusted to be unique: among ten million entries, the odds of one collision are
// three in a million. That spares storing and comparing whole keys, which a sync.Map or a locked map would do.
package memo

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

// Table maps hashes to values. Reads take no lock. The zero Table is empty and ready for use.
type Table[V any] struct {
	shards [16]shard[V]
}

type shard[V any] struct {
	// slots is an open-addressed array whose length is a power of two. It is replaced, never resized.
	slots atomic.Pointer[[]slot[V]]
	mu    sync.Mutex // guards used and all writes
	used  int
	_     [40]byte // keeps shards on separate cache lines
}

type slot[V any] struct {
	key   atomic.Uint64 // zero while free; written after value
	value atomic.Pointer[V]
}

// Get returns the value stored under key, or nil.
func (t *Table[V]) Get(key uint64) *V {
	slots := t.shards[key>>60].slots.Load()
	if slots == nil {
		return nil
	}
	if s, found := probe(*slots, key); found {
		return s.value.Load()
	}
	return nil
}

// Put stores value unless the key is taken, and returns whichever value the table now holds.
func (t *Table[V]) Put(key uint64, value *V) *V {
	sh := &t.shards[key>>60]
	sh.mu.Lock()
	defer sh.mu.Unlock()
	slots := sh.slots.Load()
	if slots == nil || sh.used*3 >= len(*slots)*2 {
		slots = sh.grow(slots)
	}
	s, found := probe(*slots, key)
	if found {
		return s.value.Load()
	}
	s.value.Store(value)
	s.key.Store(key | 1)
	sh.used++
	return value
}

// Len returns the number of entries.
func (t *Table[V]) Len() int {
	total := 0
	for i := range t.shards {
		sh := &t.shards[i]
		sh.mu.Lock()
		total += sh.used
		sh.mu.Unlock()
	}
	return total
}

// probe returns the slot that holds key, or else the free one where it belongs.
func probe[V any](slots []slot[V], key uint64) (*slot[V], bool) {
	key |= 1
	mask := uint64(len(slots) - 1)
	for i := key >> 1; ; i++ {
		s := &slots[i&mask]
		switch s.key.Load() {
		case key:
			return s, true
		case 0:
			return s, false
		}
	}
}

func (sh *shard[V]) grow(old *[]slot[V]) *[]slot[V] {
	// Small tables grow faster, since rehashing costs more than their spare room.
	size := 64
	if old != nil {
		size = max(2*len(*old), min(4*len(*old), 1<<14))
	}
	slots := make([]slot[V], size)
	if old != nil {
		for i := range *old {
			if key := (*old)[i].key.Load(); key != 0 {
				s, _ := probe(slots, key)
				s.value.Store((*old)[i].value.Load())
				s.key.Store(key)
			}
		}
	}
	sh.slots.Store(&slots)
	return &slots
}

// Mix folds x into the hash h. It is the same in every run, so orders that rest on it are too.
func Mix(h, x uint64) uint64 {
	hi, lo := bits.Mul64(h^0xa0761d6478bd642f, x^0xe7037ed1a0b428db)
	hi, lo = bits.Mul64(lo^0x8ebc6af09c88c6e3, hi^0x589965cc75374cc3)
	return hi ^ lo
}

// MixString folds s into the hash h.
func MixString(h uint64, s string) uint64 {
	for ; len(s) >= 8; s = s[8:] {
		h = Mix(h, uint64(s[0])|uint64(s[1])<<8|uint64(s[2])<<16|uint64(s[3])<<24|
			uint64(s[4])<<32|uint64(s[5])<<40|uint64(s[6])<<48|uint64(s[7])<<56)
	}
	last := uint64(len(s))
	for i := range len(s) {
		last = last<<8 | uint64(s[i])
	}
	return Mix(h, last)
}
