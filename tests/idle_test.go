package tests

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/hoon-lsp/hoon-lsp/lsp"
)

// startLogged also returns a way to wait for a line of the server's log.
func startLogged(t *testing.T) (c *client, awaitLogged func(message string)) {
	core, logs := observer.New(zap.DebugLevel)
	c = connectTo(t, nil, func(in io.Reader, out io.Writer) error {
		return lsp.Serve(t.Context(), in, out, lsp.Options{Kernel: "builtin", Log: zap.New(core)})
	})
	c.initialize(object{"capabilities": object{}})
	return c, func(message string) {
		for began := time.Now(); logs.FilterMessage(message).Len() == 0; time.Sleep(20 * time.Millisecond) {
			if time.Since(began) > patience {
				t.Fatalf("the log never said %q", message)
			}
		}
	}
}

func armsOf(count int, body string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "++  arm%d  %s\n", i, body)
	}
	return "|%\n" + text.String() + "--\n"
}

func TestAPauseIsUsedToPrepareValuesAndToFreeClosedFiles(t *testing.T) {
	c, awaitLogged := startLogged(t)
	c.open("lib/large.hoon", armsOf(3000, "(add 1 2)"))
	c.wantPulled("lib/large.hoon", "")
	c.notify("textDocument/didClose", c.about("lib/large.hoon"))
	c.open("lib/a.hoon", "(add 2 3)\n")
	awaitLogged("prepared values")
	awaitLogged("freed closed files")
	c.change("lib/a.hoon", object{"text": "nowhere\n"})
	c.wantPulled("lib/a.hoon", "find")
}

func TestCheckingClosedFilesShowsProgress(t *testing.T) {
	// There is far more work here than the test waits for.
	const count = 500
	slow := files{}
	for i := range count {
		slow[fmt.Sprintf("lib/slow%d.hoon", i)] = armsOf(10, "=*(n +(n) n)")
	}
	c := start(t, slow, `{"window": {"workDoneProgress": true}}`)
	c.ask("workspace/diagnostic", object{"previousResultIds": []any{}})
	create := c.awaitMethod("window/workDoneProgress/create")
	c.send(object{"id": create.ID, "result": nil})
	token := decode[struct{ Token string }](string(create.Params)).Token
	next := func() (step struct{ Kind, Title, Message string }) {
		m := c.await("progress", func(m message) bool { return m.Method == "$/progress" && strings.Contains(string(m.Params), token) })
		return decode[struct {
			Value struct{ Kind, Title, Message string }
		}](string(m.Params)).Value
	}
	if begin := next(); begin.Kind != "begin" || begin.Title != "Checking closed files" {
		t.Fatalf("it begins with %v", begin)
	}
	first, second := next(), next()
	counted := regexp.MustCompile(fmt.Sprintf(`^\d+ of %d$`, count))
	if first.Kind != "report" || !counted.MatchString(first.Message) || !counted.MatchString(second.Message) || first == second {
		t.Errorf("it goes on with %v and %v", first, second)
	}
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"checkClosedFiles": false}})
	for next().Kind != "end" {
	}
}
