package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

// progressDelay is how long work runs before it is shown, so that quick work causes no flicker.
const progressDelay = 400 * time.Millisecond

var progressTokens atomic.Int64

type progressOptions struct {
	title string
	// token is the client's own, if it gave one.
	token       protocol.ProgressToken
	cancellable bool
}

// progress shows one piece of work in the editor. A nil progress shows nothing.
type progress struct {
	// messages holds the latest message that has not been shown.
	messages chan string
	finish   func()
	finished chan struct{}
}

// progressKey keeps progress tokens apart from request ids among the server's cancellers.
type progressKey string

// startProgress returns a context that also ends if the user cancels. The caller must call end.
func (s *server) startProgress(ctx context.Context, options progressOptions) (context.Context, *progress) {
	token := options.token
	if token == nil {
		if !s.client.progress {
			return ctx, nil
		}
		token = protocol.String(fmt.Sprint("hoon-lsp/", progressTokens.Add(1)))
	}
	var release func()
	if options.cancellable {
		ctx, release = s.cancellable(ctx, progressKey(fmt.Sprint(token)))
	} else {
		ctx, release = context.WithCancel(ctx)
	}
	p := &progress{messages: make(chan string, 1), finish: release, finished: make(chan struct{})}
	s.background("showing progress", func() {
		defer close(p.finished)
		s.showProgress(ctx, p.messages, token, options)
	})
	return ctx, p
}

func (s *server) showProgress(ctx context.Context, messages <-chan string, token protocol.ProgressToken, options progressOptions) {
	send := func(value any) {
		if raw, err := (wire.Codec{}).Marshal(value); err == nil {
			s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: raw})
		}
	}
	begin := &protocol.WorkDoneProgressBegin{Kind: "begin", Title: inert(options.title), Cancellable: &options.cancellable}
	if options.token == nil {
		select {
		case <-ctx.Done():
			return
		case message := <-messages:
			begin.Message = &message
		case <-time.After(progressDelay):
		}
		if !s.ask(ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil) {
			return
		}
	}
	send(begin)
	for {
		select {
		case message := <-messages:
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: &message})
		case <-ctx.Done():
			send(&protocol.WorkDoneProgressEnd{Kind: "end"})
			return
		}
	}
}

// report never blocks: a message that has not been shown yet gives way to this one.
func (p *progress) report(message string) {
	for p != nil {
		select {
		case p.messages <- inert(message):
			return
		default:
		}
		select {
		case <-p.messages:
		default:
		}
	}
}

// end returns once the client has been told, since a client's token is good only until the request is answered.
func (p *progress) end() {
	if p != nil {
		p.finish()
		<-p.finished
	}
}

func (s *server) cancelProgress(params *struct{ Token json.RawMessage }) error {
	s.cancel(progressKey(fmt.Sprint(wire.ParseID(params.Token))))
	return nil
}
