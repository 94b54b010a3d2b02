package tests

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

const (
	prompt  = "~zod:dojo> "
	keyUp   = "\x1b[A"
	keyLeft = "\x1b[D"
	ctrlC   = "\x03"
	ctrlD   = "\x04"
)

// terminal is a pseudo-terminal with the REPL on it.
type terminal struct {
	t       *testing.T
	file    *os.File
	process *exec.Cmd
	// output is closed when the REPL has gone. unread is what has come from it, and has not been awaited.
	output chan string
	unread string
}

// openTerminal starts the REPL in a folder, which also holds its history, and waits for the first prompt.
func openTerminal(t *testing.T, folder string, environment ...string) *terminal {
	t.Helper()
	process := exec.Command(binary, "repl", "--timeout", "600")
	process.Dir = folder
	process.Env = append(os.Environ(), "TERM=xterm", "HOME="+folder, "XDG_CONFIG_HOME="+folder)
	process.Env = append(process.Env, environment...)
	file, err := pty.StartWithSize(process, &pty.Winsize{Rows: 24, Cols: 60})
	if errors.Is(err, pty.ErrUnsupported) {
		t.Skip("this system has no pseudo-terminals")
	}
	if err != nil {
		t.Fatal(err)
	}
	term := &terminal{t: t, file: file, process: process, output: make(chan string)}
	go term.listen()
	t.Cleanup(func() {
		process.Process.Kill()
		for range term.output {
		}
		process.Wait()
		file.Close()
	})
	term.await("A Dojo with no ship", prompt)
	return term
}

func (term *terminal) listen() {
	defer close(term.output)
	buffer := make([]byte, 4096)
	for {
		n, err := term.file.Read(buffer)
		if err != nil {
			return
		}
		term.output <- strings.ReplaceAll(string(buffer[:n]), "\r", "")
	}
}

// await reads until it has seen each text in turn, and returns all up to the last.
func (term *terminal) await(texts ...string) (seen string) {
	term.t.Helper()
	for _, text := range texts {
		for !strings.Contains(term.unread, text) {
			select {
			case more, isOpen := <-term.output:
				if !isOpen {
					term.t.Fatalf("the REPL ended with no %q in %q", text, term.unread)
				}
				term.unread += more
			case <-time.After(time.Minute):
				term.t.Fatalf("no %q in %q", text, term.unread)
			}
		}
		before, after, _ := strings.Cut(term.unread, text)
		seen += before + text
		term.unread = after
	}
	return seen
}

// press sends some keys, and awaits what they should bring.
func (term *terminal) press(keys string, wants ...string) string {
	term.t.Helper()
	if _, err := term.file.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	return term.await(wants...)
}

// leave presses Ctrl-D, and wants a clean exit.
func (term *terminal) leave() {
	term.t.Helper()
	term.press(ctrlD, "\n")
	if err := term.process.Wait(); err != nil {
		term.t.Errorf("leaving: %v", err)
	}
}

func TestReplEditsAndCompletesLines(t *testing.T) {
	root := project(t, files{"sys.kelvin": "[%zuse 408]\n", "gen/double.hoon": "|=(n=@ud (mul 2 n))\n"})
	term := openTerminal(t, root)
	term.press("(add 1 2)"+keyLeft+"0\r", "\n21\n", prompt)
	term.press("=zebra 50\r", "\n", prompt)
	term.press("+dou\t zeb\t\r", "\n100\n", prompt)
	term.press("(wel\t\t", "weld", "welp", prompt)
	term.press(ctrlC, "^C", prompt)

	write(t, root, files{"gen/double.hoon": "|=(n=@ud (reap 3 (reap 14 n)))\n"})
	term.press(keyUp+"\r", "\n~[\n  ~[50 50 ", "]\n]\n", prompt)
	term.press("nowhere\r", "find: ", prompt)
	term.leave()

	term = openTerminal(t, root)
	term.press(keyUp+keyUp+keyUp+keyUp+keyUp+"\r", "\n21\n", prompt)
	term.leave()
}

func TestReplOutlastsCtrlC(t *testing.T) {
	const morePrompt = "~zod:dojo< "
	for _, kind := range []string{"TERM=xterm", "TERM=dumb"} {
		t.Run(kind, func(t *testing.T) {
			term := openTerminal(t, project(t, nil), kind)
			term.press("=/  a  6\r", morePrompt)
			term.press("(mul a 7)\r", "\n42\n", prompt)
			term.press("=x 77\r", "\n", prompt)

			term.press("~&  (add 900 99)  "+endless+"\r", "\n999\n")
			term.press(ctrlC, "interrupted\n", prompt)
			term.press("|%\r", morePrompt)
			term.press("++  half", "half")
			term.press(ctrlC, "\n", prompt)
			term.press("|%\r", morePrompt)
			term.press(ctrlD, "never closed", prompt)

			term.press("+(x)\r", "\n78\n", prompt)
			term.leave()
		})
	}
}

func TestReplKeepsEscapesFromItsPrompts(t *testing.T) {
	const escape = "\x1b]0;title\x07"
	const asks = ":-  %ask\n|=  *\n[~ %| p=[& %name \"\\1b]0;title\\07? \"] q=|=(name=tape [~ %& ~ %noun name])]\n"
	root := project(t, files{"sys.kelvin": "[%zuse 408]\n", "gen/asks.hoon": asks, "hoon-lsp/dojo-history": escape + "\n"})
	term := openTerminal(t, root)
	seen := term.press(keyUp, "title")
	seen += term.press(ctrlC, "^C", prompt)
	seen += term.press("+asks\r", "title", "? ")
	seen += term.press("me\r", "\n\"me\"\n", prompt)
	if strings.Contains(seen, "\x1b]") {
		t.Errorf("got %q", seen)
	}
	term.leave()
}
