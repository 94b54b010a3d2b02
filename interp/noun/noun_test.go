package noun

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
)

func randomNoun(r *rand.Rand, depth int, pool *[]Noun) Noun {
	var n Noun
	switch pick := r.IntN(10); {
	case pick == 0 && len(*pool) > 0:
		return (*pool)[r.IntN(len(*pool))]
	case depth > 0 && pick < 7:
		n = Cons(randomNoun(r, depth-1, pool), randomNoun(r, depth-1, pool))
	case pick == 7:
		n = OwnLimbs([]big.Word{big.Word(r.Uint64()), big.Word(r.Uint64() >> r.IntN(64))})
	default:
		n = Uint(r.Uint64() >> r.IntN(65))
	}
	*pool = append(*pool, n)
	return n
}

// tower is a tree of 2^height leaves held in height cells.
func tower(height int, leaf Noun) Noun {
	for range height {
		leaf = Cons(leaf, leaf)
	}
	return leaf
}

func leftSpine(length int) Noun {
	var n Noun
	for i := range length {
		n = Cons(n, Uint(uint64(i)))
	}
	return n
}

func TestKnownMugsAndJams(t *testing.T) {
	for _, c := range []struct {
		n        Noun
		mug, jam uint64
	}{
		{Uint(0), 0x79ff04e8, 2},
		{Uint(1), 0x715c2a60, 12},
		{Cons(Uint(0), Uint(0)), 0x192f5588, 41},
		{Cons(Uint(1), Uint(1)), 0x6b32ec46, 817},
	} {
		if got := c.n.Mug(); uint64(got) != c.mug {
			t.Errorf("mug of %v = %#x, want %#x", c.n, got, c.mug)
		}
		if got := Jam(c.n); got != Uint(c.jam) {
			t.Errorf("jam of %v = %v, want %d", c.n, got, c.jam)
		}
	}
}

func TestSmallMugsAgreeWithTheByteHash(t *testing.T) {
	for shift := range 65 {
		n := Uint(uint64(0xfedcba9876543210) >> shift)
		if got, want := n.Mug(), fold31(Murmur3(n.Bytes(), atomSeed)); got != want {
			t.Errorf("mug of %v = %#x, want %#x", n, got, want)
		}
	}
}

func TestSerialisationsRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	samples := []Noun{leftSpine(200_000), tower(200, Cord("a long enough leaf"))}
	for range 500 {
		samples = append(samples, randomNoun(r, 8, new([]Noun)))
	}
	for _, n := range samples {
		if got, err := Cue(Jam(n)); err != nil || !Equal(got, n) {
			t.Fatalf("cue of jam of %v = %v, %v", n, got, err)
		}
		if got, err := Unmarshal(Marshal(n)); err != nil || !Equal(got, n) || got.Mug() != n.Mug() {
			t.Fatalf("unmarshal of marshal of %v = %v, %v", n, got, err)
		}
	}
}

func TestUnmarshalRefusesDamage(t *testing.T) {
	data := Marshal(List(Cord("a long enough atom"), Uint(7)))
	for i := range data {
		flipped := slices.Clone(data)
		flipped[i] ^= 4
		for _, damaged := range [][]byte{flipped, data[:i]} {
			if _, err := Unmarshal(damaged); err == nil {
				t.Errorf("damage at byte %d was accepted", i)
			}
		}
	}
}

func TestEqualOnSharedStructure(t *testing.T) {
	a := tower(500, Uint(1))
	b := tower(500, Uint(1))
	other := Cons(tower(499, Uint(1)), tower(499, Uint(2)))
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			if !Equal(a, b) || Equal(a, other) || a.Mug() != b.Mug() || !Dor(a, other) || Dor(other, b) {
				t.Error("towers compare wrongly")
			}
		})
	}
	wg.Wait()
}

func TestAxes(t *testing.T) {
	n, axis := leftSpine(100), Uint(1)
	for range 90 {
		axis = Peg(axis, Uint(2))
	}
	axis = Peg(axis, Uint(3))
	if got, ok := n.At(axis); !ok || got != Uint(9) {
		t.Errorf("At = %v, %v", got, ok)
	}
	edited, _ := n.Edit(axis, Uint(77))
	if got, _ := edited.At(axis); got != Uint(77) || edited.Tail() != Uint(99) {
		t.Errorf("Edit = %v", edited)
	}
	for _, missing := range []Noun{Uint(0), Uint(6), n} {
		if _, ok := n.At(missing); ok {
			t.Errorf("At(%v) succeeded", missing)
		}
	}
}

func TestTreaps(t *testing.T) {
	set := Set(Uint(1), Uint(2), Uint(3), Uint(4), Uint(5), Uint(2))
	if got := List(TreeItems(set)...).String(); got != "[4 3 2 1 5 0]" {
		t.Errorf("items = %s", got)
	}
	if got := Map(Cons(Uint(1), Uint(2)), Cons(Uint(1), Uint(3))).String(); got != "[[1 3] 0 0]" {
		t.Errorf("map = %s", got)
	}
}

func FuzzCue(f *testing.F) {
	f.Add(Jam(tower(5, Cord("a long enough leaf"))).Bytes())
	f.Add([]byte{0b111})
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := Cue(FromBytes(data))
		if err != nil {
			return
		}
		if again, err := Cue(Jam(n)); err != nil || !Equal(again, n) {
			t.Errorf("%v came back as %v, %v", n, again, err)
		}
	})
}

func BenchmarkUnmarshalMillionCells(b *testing.B) {
	data := Marshal(leftSpine(1_000_000))
	for b.Loop() {
		if _, err := Unmarshal(data); err != nil {
			b.Fatal(err)
		}
	}
}
