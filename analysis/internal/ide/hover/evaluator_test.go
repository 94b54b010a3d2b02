package hover

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestASlowJobHoldsUpNoHoverAndStartsNoOther(t *testing.T) {
	var e Evaluator
	var started atomic.Int32
	release := make(chan struct{})
	ask := func(end int32, wait time.Duration) {
		e.Compute(t.Context(), Question{
			Plan: &ford.Plan{}, Span: ast.Span{End: end}, Wait: wait,
			Replan: func(context.Context) (*ford.Plan, error) {
				started.Add(1)
				<-release
				return nil, errors.New("no plan")
			},
		})
	}
	for end := range int32(5) {
		ask(end, time.Millisecond)
	}
	close(release)
	<-e.latest.done
	if got := started.Load(); got != 1 {
		t.Errorf("%d jobs were started at once", got)
	}
	ask(0, time.Minute)
	if started.Load() != 2 {
		t.Error("a job that failed was not tried again")
	}
}
