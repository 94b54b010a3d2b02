package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

const (
	// codeRequestFailed is LSP's code for a well-formed request that could not be carried out.
	codeRequestFailed jsonrpc2.Code = -32803
	// codeContentModified is its code for an answer that a change has made wrong.
	codeContentModified jsonrpc2.Code = -32801
)

type feature struct {
	answer    requestHandler
	advertise func(*capabilities)
}

type (
	requestHandler      func(ctx context.Context, r *request, params []byte) (any, error)
	notificationHandler func(s *server, params []byte) error
)

// handle adapts a request's handler to the method table.
func handle[Params, Result any](handler func(context.Context, *request, *Params) (Result, error)) requestHandler {
	return func(ctx context.Context, r *request, raw []byte) (any, error) {
		var params Params
		if err := protocol.Unmarshal(orEmptyObject(raw), &params); err != nil {
			return nil, invalidParams("%v", err)
		}
		return handler(ctx, r, &params)
	}
}

// observe adapts a notification's handler to the method table. Their params are types of our own, read by
// encoding/json: the protocol package respells URIs, and takes a malformed edit for some other edit.
func observe[Params any](handler func(*server, *Params) error) notificationHandler {
	return func(s *server, raw []byte) error {
		var params Params
		if err := json.Unmarshal(orEmptyObject(raw), &params); err != nil {
			return invalidParams("%v", err)
		}
		return handler(s, &params)
	}
}

func orEmptyObject(raw []byte) []byte {
	if len(raw) == 0 || string(raw) == "null" {
		return []byte("{}")
	}
	return raw
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: "+format, args...)
}

// dispatch runs on the connection's reader, so nothing else is read until it returns or calls jsonrpc2.Async.
func (s *server) dispatch(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	method := message.Method()
	s.mu.Lock()
	phase := s.phase
	s.mu.Unlock()
	if !message.IsCall() {
		// An error returned for a notification would close the connection.
		s.onNotification(phase, method, message.Params())
		return nil, nil
	}
	err = s.guard(method, func() error {
		result, err = s.onRequest(ctx, phase, message)
		return err
	})
	return result, wireError(err)
}

func (s *server) onNotification(phase phase, method string, params []byte) {
	handler := notifications[method]
	switch {
	case method == protocol.MethodExit:
		s.stream.StopReading()
	case handler == nil || phase != serving:
		s.log.Debug("ignored a notification", zap.String("method", method))
	default:
		if err := s.guard(method, func() error { return handler(s, params) }); err != nil {
			s.log.Warn("dropped a notification", zap.String("method", method), zap.Error(err))
			s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{
				Type: protocol.MessageTypeError, Message: inert(fmt.Sprintf("%s was dropped: %v", method, err)),
			})
		}
	}
}

func (s *server) onRequest(ctx context.Context, phase phase, message *jsonrpc2.Request) (any, error) {
	method := message.Method()
	feature, known := features[method]
	switch {
	case phase == awaitingInitialize && method == protocol.MethodInitialize:
		return s.initialize(message.Params())
	case phase == awaitingInitialize:
		return nil, jsonrpc2.Errorf(jsonrpc2.ServerNotInitialized, "%s came before initialize", method)
	case phase == shutDown:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "%s came after shutdown", method)
	case method == protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize may be sent only once")
	case method == protocol.MethodShutdown:
		s.shutdown()
		return nil, nil
	case !known:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	// The connection pools its contexts, so none is derived from ctx.
	work, release := s.cancellable(s.lifetime, message.ID())
	defer release()
	r := s.newRequest()
	jsonrpc2.Async(ctx)
	if r.isAboutProjectFile(method, message.Params()) {
		return nil, nil
	}
	result, err := feature.answer(work, r, message.Params())
	s.client.fitResult(method, result)
	return result, err
}

// cancellable returns a context that ends when the client cancels key: a request's id or a progress token.
func (s *server) cancellable(parent context.Context, key any) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(parent)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancellers[key] = cancel
	return ctx, func() {
		cancel()
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.cancellers, key)
	}
}

func (s *server) cancel(key any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.cancellers[key]; cancel != nil {
		cancel()
	}
}

func (s *server) cancelRequest(params *struct{ ID json.RawMessage }) error {
	s.cancel(wire.ParseID(params.ID))
	return nil
}

// guard turns a panic into an internal error and a log entry.
func (s *server) guard(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			bugs.Report(cause)
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal: hoon-lsp has a bug, met in %s: %v", what, cause)
		}
	}()
	return work()
}

func wireError(err error) error {
	var coded *jsonrpc2.Error
	switch {
	case err == nil:
		return nil
	case errors.As(err, &coded):
		return jsonrpc2.NewError(coded.Code, inert(coded.Message))
	case errors.Is(err, context.Canceled):
		return protocol.ErrRequestCancelled
	}
	return jsonrpc2.NewError(codeRequestFailed, inert(err.Error()))
}
