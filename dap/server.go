// Package dap lets an editor step through Hoon, over the Debug Adapter Protocol.
package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/google/go-dap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// Options configure a server.
type Options struct {
	// Settings apply wherever the launch request does not override them.
	Settings analysis.Settings
}

// server is one session. It belongs to the goroutine of Serve, which alone writes to the client. So a response always
// comes before the events that its request causes.
type server struct {
	options Options
	out     io.Writer
	// sent counts messages, and writeError is the first failure to send one.
	sent       int
	writeError error
	// afterResponse holds the events that the present request has raised.
	afterResponse []event

	origin      origin
	breakpoints breakpoints
	// sources holds the texts that are in no file. A source's reference is its index plus 1.
	sources []string

	isLaunched, isConfigured bool
	// run is nil before the launch and after the end.
	run *run
	// fromRun carries what the run's goroutine wants done.
	fromRun chan func()
}

type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`
	// fault says why the message is no request.
	fault error
}

type response struct {
	dap.Response
	Body any `json:"body,omitempty"`
}

type event struct {
	dap.Event
	Body any `json:"body,omitempty"`
}

// Serve runs one debugging session, until the client disconnects, its input ends or the context does.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	s := &server{options: options, out: out, origin: origin{1, 1}, breakpoints: newBreakpoints(), fromRun: make(chan func())}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// A client that is leaving should not have to wait for an evaluation in the console.
	untilLeaving, leave := context.WithCancel(ctx)
	defer leave()
	requests := make(chan request)
	ended := make(chan error, 1)
	go func() {
		ended <- read(ctx, in, requests, leave)
		leave()
	}()
	for s.writeError == nil {
		select {
		case r := <-requests:
			s.answer(untilLeaving, r)
			if r.Command == "disconnect" {
				return nil
			}
			s.startIfReady(ctx)
		case work := <-s.fromRun:
			work()
		case err := <-ended:
			return err
		case <-ctx.Done():
			return ctx.Err()
		}
		for _, e := range s.afterResponse {
			s.send(&e.ProtocolMessage, "event", &e)
		}
		s.afterResponse = nil
	}
	return s.writeError
}

// read passes on requests until the input ends. A bad message is passed on too, but a bad header leaves no way to find
// the next message.
func read(ctx context.Context, in io.Reader, requests chan<- request, leave func()) error {
	reader := bufio.NewReader(in)
	for {
		content, err := dap.ReadBaseMessage(reader)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("the client does not speak the Debug Adapter Protocol: %w", err)
		}
		var r request
		r.fault = json.Unmarshal(content, &r)
		if r.fault == nil && r.Type != "request" {
			r.fault = fmt.Errorf("its type is %q", r.Type)
		}
		if r.Command == "disconnect" || r.Command == "terminate" {
			leave()
		}
		select {
		case requests <- r:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (s *server) answer(ctx context.Context, r request) {
	body, err := s.handle(ctx, r)
	reply := response{Response: dap.Response{RequestSeq: r.Seq, Command: r.Command, Success: err == nil}, Body: body}
	if err != nil {
		reply.Message = plaintext.Printable(err.Error())
		reply.Body = dap.ErrorResponseBody{}
	}
	s.send(&reply.ProtocolMessage, "response", &reply)
}

func (s *server) handle(ctx context.Context, r request) (body any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			bugs.Report(cause)
			err = fmt.Errorf("internal: hoon-lsp has a bug: %v", cause)
		}
	}()
	handler, isKnown := handlers[r.Command]
	switch {
	case r.fault != nil:
		return nil, fmt.Errorf("this message is no request: %w", r.fault)
	case !isKnown:
		return nil, fmt.Errorf("hoon-lsp does not support the request %q", r.Command)
	}
	return handler(s, ctx, r)
}

func (s *server) send(header *dap.ProtocolMessage, kind string, message dap.Message) {
	s.sent++
	*header = dap.ProtocolMessage{Seq: s.sent, Type: kind}
	if s.writeError == nil {
		s.writeError = dap.WriteProtocolMessage(s.out, message)
	}
}

func (s *server) raise(name string, body any) {
	s.afterResponse = append(s.afterResponse, event{dap.Event{Event: name}, body})
}

// print writes a line in the client's console.
func (s *server) print(category, line string) {
	s.raise("output", dap.OutputEventBody{Category: category, Output: plaintext.Printable(line) + "\n"})
}
