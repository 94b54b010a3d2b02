package dap

import (
	"context"
	"errors"

	"github.com/google/go-dap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// onlyThread is the ID of the one thread that Hoon has.
const onlyThread = 1

type run struct {
	*analysis.Debugger
	// cancel is nil until the run starts.
	cancel context.CancelFunc
	// stop is the latest, until the run is resumed.
	stop analysis.DebugStop
}

func (s *server) configurationDone(context.Context, none) (any, error) {
	s.isConfigured = true
	return nil, nil
}

// startIfReady starts the run once it has been both launched and configured, which clients do in either order.
func (s *server) startIfReady(ctx context.Context) {
	r := s.run
	if r == nil || r.cancel != nil || !s.isConfigured {
		return
	}
	ctx, r.cancel = context.WithCancel(ctx)
	// What a run says after it has been terminated is dropped.
	post := func(work func()) {
		select {
		case s.fromRun <- func() {
			if s.run == r {
				work()
			}
		}:
		case <-ctx.Done():
		}
	}
	listener := analysis.DebugListener{
		Stopped: func(stop analysis.DebugStop) { post(func() { s.stopped(stop) }) },
		Printed: func(line string) { post(func() { s.print("stdout", line) }) },
		Noted:   func(line string) { post(func() { s.print("console", line) }) },
	}
	go func() {
		report, succeeded := r.Run(ctx, listener)
		post(func() { s.finished(report, succeeded) })
	}()
}

func (s *server) stopped(stop analysis.DebugStop) {
	s.run.stop = stop
	body := dap.StoppedEventBody{Reason: stop.Reason, ThreadId: onlyThread, AllThreadsStopped: true}
	if stop.Breakpoint != 0 {
		body.HitBreakpointIds = []int{stop.Breakpoint}
	}
	if stop.Crash != nil {
		body.Description = "Paused on a crash"
		body.Text = plaintext.Printable(stop.Crash.Message)
	}
	s.raise("stopped", body)
}

func (s *server) finished(report []string, succeeded bool) {
	category, status := "stdout", 0
	if !succeeded {
		category, status = "stderr", 1
	}
	for _, line := range report {
		s.print(category, line)
	}
	s.raise("exited", dap.ExitedEventBody{ExitCode: status})
	s.end()
}

func (s *server) terminate(context.Context, none) (any, error) {
	s.end()
	return nil, nil
}

func (s *server) end() {
	if s.run != nil && s.run.cancel != nil {
		s.run.cancel()
	}
	s.run = nil
	s.raise("terminated", nil)
}

func (s *server) threads(context.Context, none) (any, error) {
	return dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: onlyThread, Name: "Hoon"}}}, nil
}

func resume(step analysis.DebugStep) func(*server, context.Context, none) (any, error) {
	return func(s *server, _ context.Context, _ none) (any, error) {
		s.run.stop = analysis.DebugStop{}
		return dap.ContinueResponseBody{AllThreadsContinued: true}, s.run.Resume(step)
	}
}

func (s *server) pause(context.Context, none) (any, error) {
	s.run.Pause()
	return nil, nil
}

func (s *server) exceptionInfo(context.Context, none) (any, error) {
	crash := s.run.stop.Crash
	if crash == nil {
		return nil, errors.New("the program is not stopped at a crash")
	}
	body := dap.ExceptionInfoResponseBody{ExceptionId: crash.Code, Description: plaintext.Printable(crash.Message), BreakMode: "unhandled"}
	if crash.IsCaught {
		body.BreakMode = "always"
	}
	return body, nil
}
