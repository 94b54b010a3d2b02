package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"

	"go.lsp.dev/protocol"
)

// command returns a command about the document for a code lens or action. A client that knows nothing of Hoon drops
// a command's result, so the command asks to have it shown.
func (d *document) command(title, name string, fields map[string]any) protocol.Command {
	argument := map[string]any{"textDocument": map[string]any{"uri": string(d.uri)}, "show": true}
	maps.Copy(argument, fields)
	encoded, _ := json.Marshal(argument) // strings and ranges always encode
	return protocol.Command{Title: title, Command: name, Arguments: []protocol.LSPAny{encoded}}
}

// announce shows the user the result of a command.
func (s *server) announce(result any) {
	kind, lines := protocol.MessageTypeInfo, []string(nil)
	fail := func(f *failure) {
		kind, lines = protocol.MessageTypeError, append(append(lines, f.Code+": "+f.Message), f.Trace...)
	}
	switch result := result.(type) {
	case *failureResult:
		fail(result.Error)
	case *evaluateResult:
		lines = append([]string{result.Value}, result.Output...)
		if len(result.Assumed) > 0 {
			lines = append(lines, "(with the default for "+strings.Join(result.Assumed, ", ")+")")
		}
	case *installResult:
		lines = []string{result.Title + " is installed in " + result.Path}
	case *coverResult:
		lines = []string{result.summary()}
	case *expandResult:
		lines = result.Steps
		if result.Error != nil {
			fail(result.Error)
		}
	case *testsResult:
		var failures []string
		for _, test := range result.Results {
			if test.Outcome != "pass" {
				kind, failures = protocol.MessageTypeError, append(failures, fmt.Sprintf("%s: %s\n%s", test.Name, test.Outcome, test.Message))
			}
		}
		if result.Error != nil {
			fail(result.Error)
		} else {
			lines = append([]string{fmt.Sprintf("%d of %d passed", len(result.Results)-len(failures), len(result.Results))}, failures...)
		}
	}
	s.tell(kind, strings.Join(lines, "\n"))
}
