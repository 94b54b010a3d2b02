package collector

import "testing"

func TestHeapGoal(t *testing.T) {
	const typing, evaluating = 100 << 20, 2000 << 20
	for _, c := range []struct{ live, rate, want uint64 }{
		{4, evaluating, 200}, {50, evaluating, 200}, {30, typing, 45}, {50, typing, 67}, {200, evaluating, 300}, {400, typing, 492},
	} {
		if got := c.live + c.live*uint64(percentFor(c.live<<20, float64(c.rate), 0))/100; got != c.want {
			t.Errorf("with %d MiB live and %d MiB/s the goal is %d MiB, want %d", c.live, c.rate>>20, got, c.want)
		}
	}
}

func TestExpectedHeapIsAFloorAndNoLimit(t *testing.T) {
	for live, want := range map[uint64]int{100: 400, 250: 100, 800: 16} {
		if got := percentFor(live<<20, 0, 500<<20); got != want {
			t.Errorf("with %d MiB live, GOGC is %d, want %d", live, got, want)
		}
	}
}
