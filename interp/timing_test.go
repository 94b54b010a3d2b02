package interp

import "testing"

func TestDurationsPrintAsOnAShip(t *testing.T) {
	for microseconds, want := range map[uint64]string{0: "µs/0", 999: "µs/999", 1_005: "ms/1.005", 62_003_040: "s/62.003.040"} {
		if got := duration(microseconds); got != want {
			t.Errorf("%d gave %s, want %s", microseconds, got, want)
		}
	}
}
