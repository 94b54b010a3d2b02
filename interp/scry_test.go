package interp

import (
	"errors"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func TestTheCallerAnswersScries(t *testing.T) {
	options := Options{Scry: func(reference, path noun.Noun) (noun.Noun, error) {
		if path.IsZero() {
			return noun.Noun{}, errors.New("nothing there")
		}
		return noun.Cons(path, reference), nil
	}}
	run := func(path int) (noun.Noun, error) {
		return NewRuntime().Run(t.Context(), noun.Uint(0), spot(9, tuple(12, tuple(1, 7), 1, path)), options)
	}
	if got, err := run(5); err != nil || !noun.Equal(got, tuple(5, 7)) {
		t.Errorf("an answered scry gives %v, %v", got, err)
	}
	_, err := run(0)
	var crash *Crash
	if !errors.As(err, &crash) {
		t.Fatalf("a refused scry gives %v", err)
	}
	frames, _ := crash.Trace.Items()
	if len(frames) != 2 || !strings.Contains(frames[0].Tail().Text(), "nothing there") {
		t.Errorf("its trace is %v", crash.Trace)
	}
}
