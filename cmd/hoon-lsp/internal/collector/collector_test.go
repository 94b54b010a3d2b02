package collector

import "testing"

func TestHeapGoal(t *testing.T) {
	for live, want := range map[uint64]uint64{4: 200, 50: 200, 100: 200, 200: 400, 400: 600} {
		if got := live + live*uint64(percentFor(live<<20))/100; got != want {
			t.Errorf("with %d MiB live the goal is %d MiB, want %d", live, got, want)
		}
	}
}
