// Package wire carries JSON-RPC messages in LSP's frames. Unlike the library's own stream it survives bad input,
// answering it as JSON-RPC asks, and never blocks on a client that does not read.
package wire

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/lsp/internal/pending"
)

// MaxFrameSize is the size in bytes past which a message is refused unread.
const MaxFrameSize = 64 << 20

// maxHeaderLine is the length past which a header line is refused.
const maxHeaderLine = 64 << 10

var lengthField = []byte("content-length:")

// Stream is a jsonrpc2.Stream.
type Stream struct {
	in     *bufio.Reader
	source io.Reader
	out    *outbox
	log    *zap.Logger

	// lost is set from a bad header until the next Content-Length, so that one fault gets one reply.
	lost bool

	unanswered pending.Counter

	stopped   atomic.Bool
	ended     chan struct{}
	end       func()
	closed    chan struct{}
	closeOnce sync.Once
}

// NewStream returns a stream over a pair of pipes. Closing it closes in, if in can be closed.
func NewStream(in io.Reader, out io.Writer, log *zap.Logger) *Stream {
	s := &Stream{
		in: bufio.NewReaderSize(in, maxHeaderLine), source: in, log: log,
		ended: make(chan struct{}), closed: make(chan struct{}),
	}
	s.end = sync.OnceFunc(func() { close(s.ended) })
	s.out = newOutbox(out, func(err error) {
		log.Warn("giving up on the client", zap.Error(err))
		s.end()
	})
	return s
}

// Ended is closed when the client has gone, or StopReading was called.
func (s *Stream) Ended() <-chan struct{} { return s.ended }

// StopReading ignores whatever else the client sends.
func (s *Stream) StopReading() {
	s.stopped.Store(true)
	s.end()
}

// Read returns the next well-formed message. The end of input is held back until Close, because a connection that
// has seen it drops the answers still to come.
func (s *Stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for !s.stopped.Load() {
		body, err := s.readFrame()
		if err != nil {
			break
		}
		if message := s.decode(body); message != nil {
			if _, isCall := message.(*jsonrpc2.Call); isCall {
				s.unanswered.Add()
			}
			return message, int64(len(body)), nil
		}
	}
	s.end()
	<-s.closed
	return nil, 0, io.EOF
}

func (s *Stream) readFrame() ([]byte, error) {
	for {
		length, err := s.readHeader()
		if err != nil {
			return nil, err
		}
		if length <= MaxFrameSize {
			// The buffer grows as bytes arrive, so a false length costs nothing.
			var body bytes.Buffer
			body.Grow(int(min(length, 1<<20)) + bytes.MinRead)
			_, err := io.CopyN(&body, s.in, length)
			return body.Bytes(), err
		}
		s.refuse(jsonrpc2.ID{}, jsonrpc2.InvalidRequest,
			fmt.Sprintf("a frame of %d bytes is past the frame size limit of %d MiB", length, MaxFrameSize>>20))
		// The length may be false, so the body is skipped by looking for the next header and not by counting.
		s.lost = true
	}
}

func (s *Stream) readHeader() (int64, error) {
	length, fields := int64(-1), 0
	for {
		if s.lost {
			if err := s.skipToHeader(); err != nil {
				return 0, err
			}
			s.lost = false
			length = -1
			fields = 0
		}
		line, err := s.in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			s.badHeader("a header line is too long")
			continue
		} else if err != nil {
			return 0, err
		}
		line = bytes.TrimSpace(line)
		switch at := lastIndexFold(line, lengthField); {
		case len(line) == 0 && length >= 0:
			return length, nil
		case len(line) == 0 && fields > 0:
			s.badHeader("Content-Length is missing")
		case len(line) == 0:
		case at >= 0:
			if at > 0 {
				s.refuse(jsonrpc2.ID{}, jsonrpc2.ParseError, "bad header: stray bytes come before Content-Length")
			}
			value := bytes.TrimSpace(line[at+len(lengthField):])
			length, err = strconv.ParseInt(string(value), 10, 64)
			if err != nil || length < 0 {
				s.badHeader(fmt.Sprintf("Content-Length must be a number of bytes, not %.40q", value))
			}
		case bytes.IndexByte(line, ':') > 0:
			fields++
		default:
			s.badHeader(fmt.Sprintf("%.40q is not a header field", line))
		}
	}
}

// skipToHeader discards input up to the next Content-Length that is followed by a number and a line end.
func (s *Stream) skipToHeader() error {
	for {
		next, err := s.in.Peek(len(lengthField))
		if err != nil {
			return err
		}
		if next[0]|0x20 == 'c' && bytes.EqualFold(next, lengthField) && s.numberFollows(len(lengthField)) {
			return nil
		}
		if _, err := s.in.Discard(1); err != nil {
			return err
		}
	}
}

func (s *Stream) numberFollows(from int) bool {
	const longest = 32
	for at := from; at < from+longest; at++ {
		next, err := s.in.Peek(at + 1)
		if err != nil {
			return false
		}
		if c := next[at]; c != ' ' && (c < '0' || c > '9') {
			return c == '\r' || c == '\n'
		}
	}
	return false
}

func lastIndexFold(text, word []byte) int {
	for at := len(text) - len(word); at >= 0; at-- {
		if bytes.EqualFold(text[at:at+len(word)], word) {
			return at
		}
	}
	return -1
}

func (s *Stream) badHeader(cause string) {
	s.lost = true
	s.refuse(jsonrpc2.ID{}, jsonrpc2.ParseError, "bad header: "+cause)
}

// decode returns nil for a body that it has refused.
func (s *Stream) decode(body []byte) jsonrpc2.Message {
	if !jsontext.Value(body).IsValid(jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)) {
		var syntax json.RawMessage
		s.refuse(jsonrpc2.ID{}, jsonrpc2.ParseError, fmt.Sprintf("invalid JSON: %v", json.Unmarshal(body, &syntax)))
		return nil
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.refuse(idIn(body), jsonrpc2.InvalidRequest, "not a JSON-RPC 2.0 request, notification or response")
		return nil
	}
	return message
}

// idIn salvages the id of a malformed request, so that the client does not wait for ever.
func idIn(body []byte) jsonrpc2.ID {
	var message struct {
		ID json.RawMessage `json:"id"`
	}
	if json.Unmarshal(body, &message) != nil {
		return jsonrpc2.ID{}
	}
	return ParseID(message.ID)
}

// ParseID reads a request id, and returns the null id for anything but an integer or a string.
func ParseID(raw []byte) jsonrpc2.ID {
	if number, err := strconv.ParseInt(string(raw), 10, 64); err == nil {
		return jsonrpc2.NewNumberID(number)
	}
	var text *string
	if json.Unmarshal(raw, &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}

func (s *Stream) refuse(id jsonrpc2.ID, code jsonrpc2.Code, cause string) {
	s.log.Warn("refused a message", zap.String("cause", cause))
	// A failure to write has already ended the stream.
	_, _ = s.send(jsonrpc2.AppendResponse(nil, id, nil, jsonrpc2.NewError(code, cause)))
}

// Write queues a message and returns at once.
func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body, err := jsonrpc2.EncodeMessage(message)
	if err != nil {
		return 0, err
	}
	// The connection's messages are of private types, so only their encoding tells an answer from a request.
	if view, err := jsonrpc2.ScanMessageView(body); err == nil && isAnswer(view.Kind) {
		defer s.unanswered.Done()
	}
	return s.send(body)
}

func isAnswer(kind jsonrpc2.MessageViewKind) bool {
	return kind == jsonrpc2.MessageViewResponseResult || kind == jsonrpc2.MessageViewResponseError
}

// AwaitAnswers waits, for at most patience, until every request that was read has been answered.
func (s *Stream) AwaitAnswers(patience time.Duration) { s.unanswered.Wait(patience) }

func (s *Stream) send(body []byte) (int64, error) {
	header := fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body))
	return int64(len(header) + len(body)), s.out.put(header, body)
}

// Close sends what is queued, unless the client has stopped reading, and ends the stream.
func (s *Stream) Close() error {
	s.closeOnce.Do(func() {
		s.StopReading()
		s.out.close()
		if closer, ok := s.source.(io.Closer); ok {
			closer.Close()
		}
		close(s.closed)
	})
	return nil
}
