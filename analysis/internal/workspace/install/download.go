package install

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"time"
)

// maxDownload is over ten times the size of any real archive.
const maxDownload = 64 << 20

// patience says how long a download waits.
type patience struct {
	// silence is the longest wait for the next byte, and total that for the whole download with its retries.
	silence, total time.Duration
	// pauses come between attempts.
	pauses []time.Duration
}

var usualPatience = patience{
	silence: 20 * time.Second,
	total:   10 * time.Minute,
	pauses:  []time.Duration{300 * time.Millisecond, time.Second},
}

// Progress is told how many bytes have come, and how many will. The second is -1 if the server does not say.
type Progress func(received, total int64)

// passingError is a failure that another attempt may not meet.
type passingError struct{ error }

func newTransport() *http.Transport {
	return &http.Transport{Proxy: http.ProxyFromEnvironment, DisableKeepAlives: true}
}

// download returns what is at an address. Its errors are for the user.
func download(ctx context.Context, address string, wait patience, progress Progress) ([]byte, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, wait.total, fmt.Errorf("it timed out: it was not done in %v", wait.total))
	defer cancel()
	for pauses := wait.pauses; ; pauses = pauses[1:] {
		body, err := attempt(ctx, address, wait.silence, progress)
		if _, isPassing := err.(passingError); !isPassing || len(pauses) == 0 {
			return body, err
		}
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(pauses[0]):
		}
	}
}

func attempt(ctx context.Context, address string, silence time.Duration, progress Progress) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(silence, func() {
		cancel(passingError{fmt.Errorf("it timed out: the server sent nothing for %v", silence)})
	})
	defer watchdog.Stop()

	body, err := get(ctx, address, func(received, total int64) {
		watchdog.Reset(silence)
		progress(received, total)
	})
	if err != nil && ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return body, err
}

func get(ctx context.Context, address string, progress Progress) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "hoon-lsp")
	// An archive that a server labels as compressed must not be decompressed on the way.
	request.Header.Set("Accept-Encoding", "identity")
	response, err := (&http.Client{Transport: newTransport()}).Do(request)
	if err != nil {
		return nil, connectionError(err)
	}
	defer response.Body.Close()
	if code := response.StatusCode; code != http.StatusOK {
		err := fmt.Errorf("the server answered %d %s", code, http.StatusText(code))
		if code >= http.StatusInternalServerError || code == http.StatusTooManyRequests {
			return nil, passingError{err}
		}
		return nil, err
	}
	return readBody(response, progress)
}

func connectionError(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err // the address is named once, by the caller
	}
	if _, isNetwork := errors.AsType[*net.OpError](err); isNetwork {
		return passingError{fmt.Errorf("the server cannot be reached, so this machine may be offline (%w)", err)}
	}
	return passingError{fmt.Errorf("the connection failed (%w)", err)}
}

func readBody(response *http.Response, progress Progress) ([]byte, error) {
	var body bytes.Buffer
	for response.ContentLength <= maxDownload && body.Len() <= maxDownload {
		progress(int64(body.Len()), response.ContentLength)
		body.Grow(64 << 10)
		chunk := body.AvailableBuffer()
		count, err := response.Body.Read(chunk[:cap(chunk)])
		body.Write(chunk[:count])
		if err == io.EOF && body.Len() <= maxDownload {
			return body.Bytes(), nil
		}
		if err != nil && err != io.EOF {
			return nil, passingError{fmt.Errorf("the download was cut off after %d bytes", body.Len())}
		}
	}
	return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxDownload>>20)
}
