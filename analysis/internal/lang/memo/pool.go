package memo

import (
	"sync"
	"sync/atomic"
)

// ID stands for one value of a pool.
type ID uint32

const (
	idBits = 30
	// MaxID is more values than would fit in memory.
	MaxID = 1<<idBits - 1
	// FirstID leaves the lower numbers for values that belong to no pool.
	FirstID ID = 8

	chunkSize = 256
)

// Pool interns values. It keeps them in chunks and finds them by number, so that the garbage collector has few
// objects to visit and no pointers to follow in the index. The zero Pool is empty and ready for use.
type Pool[V any] struct {
	// A slot holds the low half of a hash above an ID, and is zero while free.
	shards [shardCount]shard[atomic.Uint64]
	count  atomic.Uint32

	chunks atomic.Pointer[[]*[chunkSize]V]
	mu     sync.Mutex // guards the growth of chunks
}

// At returns the value with an ID that the pool has given out.
func (p *Pool[V]) At(id ID) *V { return &(*p.chunks.Load())[id/chunkSize][id%chunkSize] }

// Len returns the number of values.
func (p *Pool[V]) Len() int { return int(p.count.Load()) }

// Intern returns the value that has a hash and matches. If there is none, it has fill make one in place. Neither
// function may add to the pool.
func (p *Pool[V]) Intern(hash uint64, matches func(*V) bool, fill func(*V, ID)) *V {
	sh := &p.shards[hash>>(64-shardBits)]
	if slots := sh.slots.Load(); slots != nil {
		if value, _ := p.find(*slots, uint32(hash), matches); value != nil {
			return value
		}
	}
	sh.mu.Lock()
	defer sh.mu.Unlock()
	value, free := p.find(sh.withRoom(moveSlots), uint32(hash), matches)
	if value == nil {
		id := p.allocate()
		value = p.At(id)
		fill(value, id)
		free.Store(hash<<32 | uint64(id))
		sh.used++
	}
	return value
}

// InternAt is Intern for a value that has a place of its own, as long as no other has taken it. That saves a visit to
// the index, which is too large for any cache. Equal values must always be given the same place.
func (p *Pool[V]) InternAt(place *atomic.Uint32, hash uint64, matches func(*V) bool, fill func(*V, ID)) *V {
	if place.Load() == 0 {
		id := p.allocate()
		value := p.At(id)
		fill(value, id)
		if place.CompareAndSwap(0, uint32(id)) {
			return value
		}
	}
	if value := p.At(ID(place.Load())); matches(value) {
		return value
	}
	return p.Intern(hash, matches, fill)
}

// find returns the value, or else the free slot where it belongs.
func (p *Pool[V]) find(slots []atomic.Uint64, hash uint32, matches func(*V) bool) (*V, *atomic.Uint64) {
	mask := uint32(len(slots) - 1)
	for i := hash; ; i++ {
		slot := slots[i&mask].Load()
		if slot == 0 {
			return nil, &slots[i&mask]
		}
		if uint32(slot>>32) != hash {
			continue
		}
		if value := p.At(ID(slot)); matches(value) {
			return value, nil
		}
	}
}

func (p *Pool[V]) allocate() ID {
	id := FirstID + ID(p.count.Add(1)) - 1
	if id > MaxID {
		panic("memo: the pool is full")
	}
	needed := int(id/chunkSize) + 1
	if chunks := p.chunks.Load(); chunks != nil && len(*chunks) >= needed {
		return id
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	var chunks []*[chunkSize]V
	if old := p.chunks.Load(); old != nil {
		chunks = *old
	}
	for len(chunks) < needed {
		chunks = append(chunks, new([chunkSize]V))
	}
	p.chunks.Store(&chunks)
	return id
}

func moveSlots(from, to []atomic.Uint64) {
	mask := uint64(len(to) - 1)
	for i := range from {
		slot := from[i].Load()
		if slot == 0 {
			continue
		}
		j := slot >> 32
		for to[j&mask].Load() != 0 {
			j++
		}
		to[j&mask].Store(slot)
	}
}
