package eval

import (
	"context"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

func lonePlan(t *testing.T) *ford.Plan {
	view := project.NewView(project.NewDisk(), project.Config{Settings: project.Settings{Kernel: "builtin"}})
	plan, err := ford.NewEngine().Plan(t.Context(), view, "")
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func endedContext() context.Context {
	ctx, end := context.WithCancel(context.Background())
	end()
	return ctx
}

func TestAnInterruptedPreparationIsDroppedAndBegunAgain(t *testing.T) {
	plan := lonePlan(t)
	r := runnerOf(plan.Library)
	if PrepareKernel(endedContext(), plan.Library) || r.build != nil {
		t.Fatal("the build goes on")
	}
	if !PrepareKernel(t.Context(), plan.Library) || !r.build.isDone() {
		t.Fatal("the kernel is not ready")
	}
	if result, err := Expression(t.Context(), plan, "(add 2 3)", Options{Timeout: time.Minute}); err != nil || result.Value != "5" {
		t.Error(result, err)
	}
}

func TestABuildThatARequestNeedsIsNotDropped(t *testing.T) {
	plan := lonePlan(t)
	build := runnerOf(plan.Library).join(plan.Library, true)
	PrepareKernel(endedContext(), plan.Library)
	<-build.done
	if build.failure != nil || runnerOf(plan.Library).build != build {
		t.Error("the build was stopped:", build.failure)
	}
}
