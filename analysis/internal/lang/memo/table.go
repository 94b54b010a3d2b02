// Package memo has the tables behind interning and memoisation. They are safe for concurrent use, and reads take no
// lock.
//
// No answer rests on a hash. A Pool compares values whose hashes match, and gives each distinct one an ID. The key of
// a Table is made of such IDs, and is stored whole.
package memo

import (
	"sync"
	"sync/atomic"
)

// Key is the whole of a question: an operation from 1 to 15, and two operands below MaxID.
type Key uint64

// KeyOf packs a question.
func KeyOf(operation uint8, a, b ID) Key { return Key(operation)<<(2*idBits) | Key(a)<<idBits | Key(b) }

// scatter spreads keys over shards and slots. It is MurmurHash3's finaliser.
func (k Key) scatter() uint64 {
	x := uint64(k)
	x = (x ^ x>>33) * 0xff51afd7ed558ccd
	x = (x ^ x>>33) * 0xc4ceb9fe1a85ec53
	return x ^ x>>33
}

// Table maps keys to values. The zero Table is empty and ready for use.
type Table[V any] struct {
	shards [shardCount]shard[entry[V]]
}

const (
	shardBits  = 4
	shardCount = 1 << shardBits
)

type shard[S any] struct {
	// slots is an open-addressed array whose length is a power of two. It is replaced, never resized.
	slots atomic.Pointer[[]S]
	mu    sync.Mutex // guards used and all writes
	used  int
	_     [40]byte // keeps shards on separate cache lines
}

// withRoom returns the slots, having moved them to a larger array if one more would crowd them. mu is held.
func (sh *shard[S]) withRoom(move func(from, to []S)) []S {
	var old []S
	if slots := sh.slots.Load(); slots != nil {
		old = *slots
	}
	if sh.used*3 < len(old)*2 {
		return old
	}
	// Small tables grow faster, since moving costs more than their spare room.
	slots := make([]S, max(64, 2*len(old), min(4*len(old), 1<<13)))
	move(old, slots)
	sh.slots.Store(&slots)
	return slots
}

type entry[V any] struct {
	key   atomic.Uint64 // zero while free; written after value
	value atomic.Pointer[V]
}

// Get returns the value stored under key, or nil.
func (t *Table[V]) Get(key Key) *V {
	hash := key.scatter()
	slots := t.shards[hash>>(64-shardBits)].slots.Load()
	if slots == nil {
		return nil
	}
	if e, found := probe(*slots, key, hash); found {
		return e.value.Load()
	}
	return nil
}

// Put stores value unless the key is taken, and returns whichever value the table now holds.
func (t *Table[V]) Put(key Key, value *V) *V {
	hash := key.scatter()
	sh := &t.shards[hash>>(64-shardBits)]
	sh.mu.Lock()
	defer sh.mu.Unlock()
	e, found := probe(sh.withRoom(moveEntries[V]), key, hash)
	if found {
		return e.value.Load()
	}
	e.value.Store(value)
	e.key.Store(uint64(key))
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

// probe returns the entry that holds key, or else the free one where it belongs.
func probe[V any](slots []entry[V], key Key, hash uint64) (*entry[V], bool) {
	mask := uint64(len(slots) - 1)
	for i := hash; ; i++ {
		e := &slots[i&mask]
		switch Key(e.key.Load()) {
		case key:
			return e, true
		case 0:
			return e, false
		}
	}
}

func moveEntries[V any](from, to []entry[V]) {
	for i := range from {
		if key := Key(from[i].key.Load()); key != 0 {
			e, _ := probe(to, key, key.scatter())
			e.value.Store(from[i].value.Load())
			e.key.Store(uint64(key))
		}
	}
}
