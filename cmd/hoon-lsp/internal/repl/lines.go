package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// maxLineBytes bounds what is kept of one line. It is well past what the Dojo takes, so a cut line is refused whole.
const maxLineBytes = 16 << 20

// lines is input with no editing: a pipe, a file, or a terminal that cannot be drawn on.
type lines struct {
	reader  *bufio.Reader
	prompts io.Writer
	start   string
	// next, if not nil, will bring the outcome of a read that is under way.
	next <-chan typed
}

// typed is the outcome of reading a line.
type typed struct {
	line string
	err  error
}

// inBackground starts a read, which cannot be interrupted though the wait for it can.
func inBackground(read func() (string, error)) <-chan typed {
	done := make(chan typed, 1)
	go func() {
		line, err := read()
		done <- typed{line, err}
	}()
	return done
}

func newLines(source io.Reader, prompts io.Writer) *lines {
	return &lines{reader: bufio.NewReader(source), prompts: prompts}
}

func (l *lines) read(ctx context.Context, prompt string) (string, error) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	fmt.Fprint(l.prompts, plaintext.Printable(prompt+l.start))
	if l.next == nil {
		l.next = inBackground(l.readLine)
	}
	select {
	case <-ctx.Done():
		fmt.Fprintln(l.prompts)
		return "", errAbandoned
	case got := <-l.next:
		l.next = nil
		if got.err != nil {
			fmt.Fprintln(l.prompts)
		}
		if l.start != "" && errors.Is(got.err, io.EOF) {
			return l.start, nil
		}
		return l.start + got.line, got.err
	}
}

// readLine drops the byte-order mark and carriage returns that Windows shells add to a pipe.
func (l *lines) readLine() (string, error) {
	var line []byte
	for {
		part, hasMore, err := l.reader.ReadLine()
		if err != nil && len(line) == 0 {
			return "", err
		}
		if len(line) < maxLineBytes {
			line = append(line, part...)
		}
		if !hasMore {
			return strings.TrimPrefix(string(line), "\ufeff"), nil
		}
	}
}

func (l *lines) begin(text string) { l.start = text }

func (l *lines) remember(string) {}

func (l *lines) close() {}
