package tests

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/lsp"
)

// patience only keeps a broken test from hanging.
const patience = 30 * time.Second

type object = map[string]any

type message struct {
	ID             json.RawMessage
	Method         string
	Params, Result json.RawMessage
	Error          *struct {
		Code    int
		Message string
	}
}

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

func between(line, character, endLine, endCharacter int) span {
	return span{position{line, character}, position{endLine, endCharacter}}
}

type diagnostic struct {
	Range         span
	Severity      int
	Code, Message string
}

type publication struct {
	URI         string
	Version     int
	Diagnostics []diagnostic
}

// client is an editor, scripted. Its server runs in this process, under the race detector and the leak check.
type client struct {
	*testing.T
	root    string
	in      io.WriteCloser
	inbox   chan message
	exited  chan error
	counter int
	// unread holds the messages that came while another was awaited.
	unread []message
}

func connect(t *testing.T, content files) *client {
	return connectTo(t, content, func(in io.Reader, out io.Writer) error {
		return lsp.Serve(t.Context(), in, out, lsp.Options{Kernel: "builtin"})
	})
}

// connectToProgram has a program serve, with no kernel chosen.
func connectToProgram(t *testing.T, content files, program string) *client {
	return connectTo(t, content, func(in io.Reader, out io.Writer) error {
		defer context.AfterFunc(t.Context(), func() { in.(io.Closer).Close() })()
		command := exec.CommandContext(t.Context(), program)
		command.Stdin = in
		command.Stdout = out
		return command.Run()
	})
}

func connectTo(t *testing.T, content files, serve func(io.Reader, io.Writer) error) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{T: t, root: project(t, content), in: in, inbox: make(chan message, 4096), exited: make(chan error, 1)}
	go func() {
		c.exited <- serve(serverIn, serverOut)
		serverOut.Close()
	}()
	go readMessages(out, c.inbox)
	t.Cleanup(func() {
		for range c.inbox { // until the server has gone
		}
	})
	return c
}

func readMessages(out io.Reader, inbox chan<- message) {
	defer close(inbox)
	reader := textproto.NewReader(bufio.NewReader(out))
	for {
		header, err := reader.ReadMIMEHeader()
		if err != nil {
			return
		}
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		var m message
		if _, err := io.ReadFull(reader.R, body); err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		inbox <- m
	}
}

// start connects and initializes, with capabilities written as JSON.
func start(t *testing.T, content files, capabilities string) *client {
	c := connect(t, content)
	c.initialize(object{"capabilities": json.RawMessage(capabilities)})
	return c
}

func (c *client) initialize(params object) string {
	params["rootUri"] = c.uri("")
	result := c.call("initialize", params)
	c.notify("initialized", object{})
	return result
}

func (c *client) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return string(uri.File(filepath.Join(c.root, name)))
}

func (c *client) about(name string) object { return object{"textDocument": object{"uri": c.uri(name)}} }

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) write(bytes string) {
	c.Helper()
	if _, err := io.WriteString(c.in, bytes); err != nil {
		c.Fatal(err)
	}
}

func (c *client) send(fields object) {
	c.Helper()
	fields["jsonrpc"] = "2.0"
	body, err := json.Marshal(fields)
	if err != nil {
		c.Fatal(err)
	}
	c.write(frame(string(body)))
}

func (c *client) notify(method string, params any) {
	c.send(object{"method": method, "params": params})
}

func (c *client) ask(method string, params any) (id int) {
	c.counter++
	c.send(object{"id": c.counter, "method": method, "params": params})
	return c.counter
}

func (c *client) await(what string, matches func(message) bool) message {
	c.Helper()
	for timeout := time.After(patience); ; {
		if i := slices.IndexFunc(c.unread, matches); i >= 0 {
			found := c.unread[i]
			c.unread = slices.Delete(c.unread, i, i+1)
			return found
		}
		select {
		case m, open := <-c.inbox:
			if !open {
				c.Fatalf("the server left before %s", what)
			}
			c.unread = append(c.unread, m)
		case <-timeout:
			c.Fatalf("no %s; unread: %s", what, must(json.Marshal(c.unread)))
		}
	}
}

func (c *client) awaitMethod(method string) message {
	c.Helper()
	return c.await(method, func(m message) bool { return m.Method == method })
}

// answer takes a request's id, or "null".
func (c *client) answer(id any) message {
	c.Helper()
	return c.await(fmt.Sprint("answer to ", id), func(m message) bool { return m.Method == "" && string(m.ID) == fmt.Sprint(id) })
}

func (c *client) call(method string, params any) (result string) {
	c.Helper()
	answer := c.answer(c.ask(method, params))
	if answer.Error != nil {
		c.Fatalf("%s: %v", method, *answer.Error)
	}
	return string(answer.Result)
}

func (c *client) wantError(id any, code int) {
	c.Helper()
	if answer := c.answer(id); answer.Error == nil || answer.Error.Code != code {
		c.Errorf("got %s, want error %d", must(json.Marshal(answer)), code)
	}
}

func command(name string, argument object) object {
	return object{"command": name, "arguments": []any{argument}}
}

func (c *client) execute(name string, argument object) string {
	c.Helper()
	return c.call("workspace/executeCommand", command(name, argument))
}

func (c *client) open(name, text string) {
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "languageId": "hoon", "version": 0, "text": text}})
}

func (c *client) change(name string, changes ...any) (version int) {
	c.counter++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri(name), "version": c.counter}, "contentChanges": changes})
	return c.counter
}

func (c *client) edit(name string, where span, text string) (version int) {
	return c.change(name, object{"range": where, "text": text})
}

func (c *client) pull(name string) []diagnostic {
	c.Helper()
	return decode[struct{ Items []diagnostic }](c.call("textDocument/diagnostic", c.about(name))).Items
}

// wantPulled takes the codes of the errors, joined by spaces.
func (c *client) wantPulled(name, want string) {
	c.Helper()
	if got := c.pull(name); errorCodes(got) != want {
		c.Errorf("%s: got %v, want %q", name, got, want)
	}
}

func (c *client) awaitPushed(name, want string) publication {
	c.Helper()
	m := c.await(fmt.Sprintf("diagnostics %q for %s", want, name), func(m message) bool {
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		pushed := decode[publication](string(m.Params))
		return pushed.URI == c.uri(name) && errorCodes(pushed.Diagnostics) == want
	})
	return decode[publication](string(m.Params))
}

// wantValue shows what the server holds for a document, by evaluating all of it.
func (c *client) wantValue(name, want string) {
	c.Helper()
	argument := c.about(name)
	argument["range"] = between(0, 0, 9999, 0)
	if got := c.execute("hoon.evaluate", argument); decode[struct{ Value string }](got).Value != want {
		c.Errorf("%s: got %s, want %s", name, got, want)
	}
}

func errorCodes(diagnostics []diagnostic) string {
	var codes []string
	for _, d := range diagnostics {
		if d.Severity == 1 {
			codes = append(codes, d.Code)
		}
	}
	return strings.Join(codes, " ")
}

func decode[T any](text string) (value T) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(err)
	}
	return value
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
