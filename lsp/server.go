// Package lsp serves the Language Server Protocol. It is the only package that knows LSP: it keeps the open
// documents, maps positions, and leaves every question about Hoon to package analysis.
//
// Notifications run one at a time, in the order sent. A request sees the state that the messages before it left,
// and then runs beside whatever follows. To add a feature, write its handler and give it a line in methods.go.
package lsp

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/pending"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

// Options configure Serve.
type Options struct {
	// Kernel applies wherever the kernel setting is unset.
	Kernel string
	// Version is reported to the client.
	Version string
	// Log may be nil.
	Log *zap.Logger
}

// ErrNoShutdown says that the client left without a shutdown request, for which LSP asks exit status 1.
var ErrNoShutdown = errors.New("the client left without asking for a shutdown")

// exitPatience is how long requests get to finish once the client has left, and again to stop once cancelled.
const exitPatience = 500 * time.Millisecond

type phase uint8

const (
	awaitingInitialize phase = iota
	serving
	shutDown
)

type server struct {
	options   Options
	log       *zap.Logger
	stream    *wire.Stream
	conn      jsonrpc2.Conn
	workspace *analysis.Workspace
	// lifetime ends with the session, and with it every request and background task.
	lifetime context.Context
	tasks    pending.Counter
	// client is set by initialize, before anything that reads it can run.
	client clientAbilities
	// checksDue wakes the background checker.
	checksDue chan struct{}
	// roundDue has closed files looked at again. Those give way to openChecks, the checks that a user is waiting for.
	roundDue   chan struct{}
	openChecks pending.Counter
	// awaitingSettings ends when the client has given its settings, or is not going to. It is set by initialize.
	awaitingSettings context.Context
	settingsCame     context.CancelFunc

	// mu guards all below, and is held while the workspace changes so that it keeps in step with documents.
	mu    sync.Mutex
	phase phase
	// documents is shared with requests, so it is replaced and never changed.
	documents map[string]*document
	// epoch ends when a document, a setting or the disk changes.
	epoch    context.Context
	endEpoch context.CancelFunc
	// cancellers holds a way to stop each running request, by its jsonrpc2.ID and by its progress token.
	cancellers map[any]context.CancelFunc
	config     configuration
	delivery   delivery
	closed     closedDelivery
	tokens     sentTokens
	closings   closings
}

// Serve speaks LSP on in and out until the client exits or dies, or ctx ends. It closes in if it can be closed.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	if options.Log == nil {
		options.Log = zap.NewNop()
	}
	defer bugs.Watch(func(bug bugs.Bug) {
		options.Log.Error("panic", zap.String("cause", bug.Cause), zap.String("stack", bug.Stack))
	})()
	lifetime, endSession := context.WithCancel(ctx)
	defer endSession()
	s := &server{
		options:    options,
		log:        options.Log,
		stream:     wire.NewStream(in, out, options.Log),
		workspace:  analysis.NewWorkspace(),
		lifetime:   lifetime,
		checksDue:  make(chan struct{}, 1),
		roundDue:   make(chan struct{}, 1),
		closed:     newClosedDelivery(),
		tokens:     sentTokens{byPath: map[string]*protocol.SemanticTokens{}},
		documents:  map[string]*document{},
		cancellers: map[any]context.CancelFunc{},
		delivery:   delivery{shown: map[string]shownDiagnostics{}, inputs: map[string]knownInputs{}},
	}
	s.epoch, s.endEpoch = context.WithCancel(lifetime)
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(wire.Codec{}))
	s.conn.Go(context.WithoutCancel(ctx), s.dispatch)

	select {
	case <-s.stream.Ended():
		// A script may close its end as soon as it has asked its questions.
		s.stream.AwaitAnswers(exitPatience)
	case <-ctx.Done():
	}
	s.stream.StopReading()
	endSession()
	s.stream.AwaitAnswers(exitPatience)
	s.tasks.Wait(exitPatience)
	s.stream.Close()

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.phase != shutDown && ctx.Err() == nil {
		return ErrNoShutdown
	}
	return nil
}

// advance ends the epoch, which cancels outdated checks, and has the open files checked again. s.mu is held.
func (s *server) advance() {
	s.endEpoch()
	s.epoch, s.endEpoch = context.WithCancel(s.lifetime)
	select {
	case s.checksDue <- struct{}{}:
	default:
	}
}

// background runs a task that ends when s.lifetime does, if not before.
func (s *server) background(name string, task func()) {
	s.tasks.Add()
	go func() {
		defer s.tasks.Done()
		if err := s.guard(name, func() error { task(); return nil }); err != nil {
			s.tell(protocol.MessageTypeError, err.Error())
		}
	}()
}

// notify never blocks. If it fails the client has gone, and the session is already ending.
func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.lifetime, method, params); err != nil {
		s.log.Debug("could not notify", zap.String("method", method), zap.Error(err))
	}
}

// ask sends a request to the client and reports whether it was granted. It must not run in a notification's handler.
func (s *server) ask(ctx context.Context, method string, params, result any) bool {
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && ctx.Err() == nil {
		s.log.Info("the client refused a request", zap.String("method", method), zap.Error(err))
	}
	return err == nil
}

// inert guards all that an editor may show in a notification: messages, progress and errors. These quote a workspace's
// text. VS Code makes a link, even to a command, of [text](target), and an editor in a terminal may pass on its escapes.
func inert(message string) string {
	return strings.ReplaceAll(plaintext.Printable(message), "](", "] (")
}

// tell shows the user a message.
func (s *server) tell(kind protocol.MessageType, message string) {
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: "hoon-lsp: " + inert(message)})
}
