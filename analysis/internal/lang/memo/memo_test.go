package memo

import (
	"sync"
	"sync/atomic"
	"testing"
)

type numbered struct {
	value int
	id    ID
}

func intern(p *Pool[numbered], hash uint64, value int) *numbered {
	return p.Intern(hash,
		func(n *numbered) bool { return n.value == value },
		func(n *numbered, id ID) { *n = numbered{value, id} })
}

func TestValuesWithOneHashStayApart(t *testing.T) {
	const count = 1000
	var pool Pool[numbered]
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for value := range count {
				if got := intern(&pool, uint64(value%3), value); got.value != value || pool.At(got.id) != got {
					t.Errorf("%d was interned as %v", value, *got)
				}
			}
		})
	}
	group.Wait()
	if pool.Len() != count {
		t.Errorf("the pool holds %d values, want %d", pool.Len(), count)
	}
}

func TestEveryPartOfAKeyCounts(t *testing.T) {
	var table Table[[3]int]
	operands := []ID{0, 1, 2, MaxID - 1, MaxID}
	each := func(visit func(Key, [3]int)) {
		for operation := uint8(1); operation < 16; operation++ {
			for _, a := range operands {
				for _, b := range operands {
					visit(KeyOf(operation, a, b), [3]int{int(operation), int(a), int(b)})
				}
			}
		}
	}
	each(func(key Key, parts [3]int) { table.Put(key, &parts) })
	each(func(key Key, parts [3]int) {
		if got := table.Get(key); got == nil || *got != parts {
			t.Errorf("%v gave %v", parts, got)
		}
	})
}

func TestValuesThatShareAPlaceStayApart(t *testing.T) {
	const count = 1000
	var pool Pool[numbered]
	var places [count / 4]atomic.Uint32
	var found [4][count]*numbered
	var group sync.WaitGroup
	for worker := range found {
		group.Go(func() {
			for value := range count {
				found[worker][value] = pool.InternAt(&places[value/4], uint64(value%3),
					func(n *numbered) bool { return n.value == value },
					func(n *numbered, id ID) { *n = numbered{value, id} })
			}
		})
	}
	group.Wait()
	for value := range count {
		for worker := range found {
			if got := found[worker][value]; got.value != value || got != found[0][value] {
				t.Fatalf("%d was interned as %v and as %v", value, *got, *found[0][value])
			}
		}
	}
}
