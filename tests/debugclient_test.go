package tests

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
)

// debugClient plays an editor to hoon-lsp dap.
type debugClient struct {
	t       *testing.T
	root    string
	command *exec.Cmd
	notes   strings.Builder
	in      io.WriteCloser
	out     *bufio.Reader
	sent    int
	// events holds those that no test has waited for yet, and console all the output so far.
	events  []debugMessage
	console string
}

type debugMessage struct {
	Type, Event, Message string
	Success              bool
	RequestSeq           int `json:"request_seq"`
	Body                 json.RawMessage
}

type arguments map[string]any

func startAdapter(t *testing.T, content files) *debugClient {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	c := &debugClient{t: t, root: project(t, content), command: exec.CommandContext(ctx, binary, "dap", "--kernel", "builtin")}
	c.command.Dir = c.root
	c.command.Stderr = &c.notes
	c.in, _ = c.command.StdinPipe()
	out, _ := c.command.StdoutPipe()
	c.out = bufio.NewReader(out)
	if err := c.command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		cancel()
		_ = c.command.Wait()
	})
	return c
}

// startDebugging launches a program, and sets breakpoints given as file:line.
func startDebugging(t *testing.T, content files, launch arguments, places ...string) *debugClient {
	c := startAdapter(t, content)
	c.ask("initialize", arguments{"adapterID": "hoon"})
	c.await("initialized")
	c.ask("launch", launch)
	byFile := map[string][]dap.SourceBreakpoint{}
	for _, place := range places {
		file, line, _ := strings.Cut(place, ":")
		byFile[file] = append(byFile[file], dap.SourceBreakpoint{Line: decode[int](line)})
	}
	for file, breakpoints := range byFile {
		c.breakAt(file, breakpoints...)
	}
	c.ask("configurationDone", nil)
	return c
}

func (c *debugClient) read() debugMessage {
	c.t.Helper()
	content, err := dap.ReadBaseMessage(c.out)
	if err == nil {
		_, err = dap.DecodeProtocolMessage(content)
	}
	if err != nil {
		c.t.Fatalf("%v; the console has %q", err, c.console)
	}
	message := decode[debugMessage](string(content))
	if message.Event == "output" {
		c.console += decode[dap.OutputEventBody](string(message.Body)).Output
	} else if message.Type == "event" {
		c.events = append(c.events, message)
	}
	return message
}

func (c *debugClient) send(command string, given any) {
	c.sent++
	content, _ := json.Marshal(arguments{"seq": c.sent, "type": "request", "command": command, "arguments": given})
	if err := dap.WriteBaseMessage(c.in, content); err != nil {
		c.t.Fatal(err)
	}
}

func (c *debugClient) response() debugMessage {
	c.t.Helper()
	for {
		if message := c.read(); message.Type == "response" {
			return message
		}
	}
}

// ask returns the body of the response to a request that must succeed.
func (c *debugClient) ask(command string, given any) string {
	c.t.Helper()
	c.send(command, given)
	response := c.response()
	if !response.Success || response.RequestSeq != c.sent {
		c.t.Fatalf("%s %v: %+v", command, given, response)
	}
	return string(response.Body)
}

func (c *debugClient) wantRefusal(command string, given any, why string) {
	c.t.Helper()
	c.send(command, given)
	if response := c.response(); response.Success || !strings.Contains(response.Message, why) {
		c.t.Errorf("%s %v: got %q, want a refusal with %q", command, given, response.Message, why)
	}
}

// await returns the body of the next event, which must have a name.
func (c *debugClient) await(name string) string {
	c.t.Helper()
	for len(c.events) == 0 {
		c.read()
	}
	event := c.events[0]
	c.events = c.events[1:]
	if event.Event != name {
		c.t.Fatalf("got the event %s %s, want %s; the console has %q", event.Event, event.Body, name, c.console)
	}
	return string(event.Body)
}

func (c *debugClient) breakAt(file string, breakpoints ...dap.SourceBreakpoint) []dap.Breakpoint {
	c.t.Helper()
	body := c.ask("setBreakpoints", arguments{"source": arguments{"path": filepath.Join(c.root, file)}, "breakpoints": breakpoints})
	return decode[dap.SetBreakpointsResponseBody](body).Breakpoints
}

func (c *debugClient) frames() []dap.StackFrame {
	c.t.Helper()
	return decode[dap.StackTraceResponseBody](c.ask("stackTrace", arguments{"threadId": 1})).StackFrames
}

// wantStop waits for a stop, and checks its frames, which are written as "+inner:3 +outer:9".
func (c *debugClient) wantStop(reason, frames string) {
	c.t.Helper()
	stop := decode[dap.StoppedEventBody](c.await("stopped"))
	var got []string
	for _, frame := range c.frames() {
		got = append(got, fmt.Sprintf("%s:%d", frame.Name, frame.Line))
	}
	if stop.Reason != reason || strings.Join(got, " ") != frames {
		c.t.Fatalf("stopped for %s at %s, want %s at %s", stop.Reason, got, reason, frames)
	}
}

func (c *debugClient) step(command, frames string) {
	c.t.Helper()
	c.ask(command, arguments{"threadId": 1})
	c.wantStop("step", frames)
}

// variables unfolds a frame's scope, and then each name in turn.
func (c *debugClient) variables(frame, scope int, names ...string) []dap.Variable {
	c.t.Helper()
	scopes := decode[dap.ScopesResponseBody](c.ask("scopes", arguments{"frameId": c.frames()[frame].Id})).Scopes
	found := c.unfold(arguments{"variablesReference": scopes[scope].VariablesReference})
	for _, name := range names {
		i := slices.IndexFunc(found, func(v dap.Variable) bool { return v.Name == name })
		if i < 0 {
			c.t.Fatalf("no %s in %v", name, found)
		}
		found = c.unfold(arguments{"variablesReference": found[i].VariablesReference})
	}
	return found
}

func (c *debugClient) unfold(given arguments) []dap.Variable {
	c.t.Helper()
	return decode[dap.VariablesResponseBody](c.ask("variables", given)).Variables
}

func (c *debugClient) wantVariables(got []dap.Variable, want string) {
	c.t.Helper()
	var pairs []string
	for _, v := range got {
		pairs = append(pairs, v.Name+"="+v.Value)
	}
	if got := strings.Join(pairs, ", "); got != want {
		c.t.Errorf("got  %s\nwant %s", got, want)
	}
}

func (c *debugClient) wantValue(frame int, context, expression, want string) {
	c.t.Helper()
	body := c.ask("evaluate", arguments{"frameId": c.frames()[frame].Id, "expression": expression, "context": cmp.Or(context, "repl")})
	if got := decode[dap.EvaluateResponseBody](body).Result; got != want {
		c.t.Errorf("%s: got %s, want %s", expression, got, want)
	}
}

// wantEnd waits for the run to end, and checks all that it wrote.
func (c *debugClient) wantEnd(status int, console string) {
	c.t.Helper()
	got := decode[dap.ExitedEventBody](c.await("exited")).ExitCode
	c.await("terminated")
	if got != status || c.console != console {
		c.t.Errorf("got status %d and %q, want %d and %q", got, c.console, status, console)
	}
	c.ask("disconnect", nil)
	c.wantExit(0)
}

func (c *debugClient) wantExit(status int) {
	c.t.Helper()
	_, _ = io.Copy(io.Discard, c.out)
	if err := c.command.Wait(); c.command.ProcessState.ExitCode() != status {
		c.t.Errorf("got %v, want status %d: %s", err, status, &c.notes)
	}
}
