package wire

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	// maxBacklog is how many bytes may wait for a client that is not reading.
	maxBacklog = 128 << 20
	// flushPatience is how long closing waits for such a client.
	flushPatience = time.Second
)

var errBacklog = fmt.Errorf("the client has left more than %d MiB unread", maxBacklog>>20)

// outbox writes frames in order from a goroutine of its own.
type outbox struct {
	onFailure func(error)
	wake      chan struct{}
	drained   chan struct{}

	mu      sync.Mutex
	queue   [][]byte
	backlog int
	// err is why nothing more is accepted.
	err error
}

func newOutbox(out io.Writer, onFailure func(error)) *outbox {
	o := &outbox{onFailure: onFailure, wake: make(chan struct{}, 1), drained: make(chan struct{})}
	go o.drain(out)
	return o
}

// put queues a frame, and keeps both of its parts.
func (o *outbox) put(header, body []byte) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.err == nil && o.backlog > maxBacklog {
		o.err = errBacklog
		o.onFailure(o.err)
	}
	if o.err != nil {
		return o.err
	}
	o.queue, o.backlog = append(o.queue, header, body), o.backlog+len(header)+len(body)
	o.signal()
	return nil
}

func (o *outbox) signal() {
	select {
	case o.wake <- struct{}{}:
	default:
	}
}

func (o *outbox) drain(out io.Writer) {
	defer close(o.drained)
	for range o.wake {
		o.mu.Lock()
		frames, last := o.queue, o.err != nil
		o.queue = nil
		o.mu.Unlock()
		for _, frame := range frames {
			_, err := out.Write(frame)
			o.mu.Lock()
			o.backlog -= len(frame)
			if err != nil {
				o.err = err
			}
			o.mu.Unlock()
			if err != nil {
				o.onFailure(err)
				return
			}
		}
		if last {
			return
		}
	}
}

func (o *outbox) close() {
	o.mu.Lock()
	o.err = io.ErrClosedPipe
	o.mu.Unlock()
	o.signal()
	select {
	case <-o.drained:
	case <-time.After(flushPatience):
	}
}
