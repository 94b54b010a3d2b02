package tests

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// markerRequests are what a marker may ask. Each puts the answer on one line.
var markerRequests = map[string]func(marker) string{
	"definition": func(m marker) string { return m.locations("definition", nil) },
	"type":       func(m marker) string { return m.locations("typeDefinition", nil) },
	"references": func(m marker) string {
		return m.locations("references", object{"context": object{"includeDeclaration": m.argument != "uses"}})
	},
	"highlights": marker.highlights,
	// rename takes the new name.
	"rename":  marker.rename,
	"prepare": marker.prepareRename,
	// complete takes how many labels to show, and item the label of the one to show in full.
	"complete": func(m marker) string { return m.labels(1) },
	"trigger":  func(m marker) string { return m.labels(2) },
	"item":     marker.item,
	// details checks that every item has a type once it is resolved, and shows the one with the given label.
	"details": marker.details,
	// signature takes "typing" for help that opens by itself.
	"signature": marker.signature,
	"hover": func(m marker) string {
		return decode[struct{ Contents struct{ Value string } }](m.request("hover", nil)).Contents.Value
	},
	"symbols":   func(m marker) string { return symbolsText(decode[[]symbol](m.request("documentSymbol", nil))) },
	"search":    marker.search,
	"folds":     marker.folds,
	"selection": marker.selection,
	// tokens and hints are about the marker's line, and unused about its file.
	"tokens": marker.tokens,
	"hints":  marker.hints,
	"unused": marker.unused,
	// action takes the start of a title, and carries that action out.
	"actions": func(m marker) string { return joined(m.actions(), "; ", func(a codeAction) string { return a.Title }) },
	"action":  marker.action,
	"lenses":  marker.lenses,
}

func joined[T any](items []T, separator string, show func(T) string) string {
	var parts []string
	for _, item := range items {
		parts = append(parts, show(item))
	}
	return strings.Join(parts, separator)
}

func (m marker) locations(method string, more object) string {
	return joined(decode[[]location](m.request(method, more)), " ", m.describe)
}

func (m marker) highlights() string {
	type highlight struct {
		Range span
		Kind  int
	}
	return joined(decode[[]highlight](m.request("documentHighlight", nil)), " ", func(h highlight) string {
		return m.describe(location{m.uri(m.file), h.Range}) + map[int]string{2: "", 3: "!"}[h.Kind]
	})
}

func (m marker) rename() string {
	answer := m.answer(m.ask("textDocument/rename", m.params(object{"newName": m.argument})))
	if answer.Error != nil {
		return "refused: " + answer.Error.Message
	}
	return m.outcome(decode[workspaceEdit](string(answer.Result)))
}

func (m marker) prepareRename() string {
	answer := m.answer(m.ask("textDocument/prepareRename", m.params(nil)))
	if answer.Error != nil {
		return "refused: " + answer.Error.Message
	}
	return m.describe(location{m.uri(m.file), decode[struct{ Range span }](string(answer.Result)).Range})
}

type completionItem struct {
	Label, Detail, SortText string
	Documentation           struct{ Value string }
	TextEdit                textEdit
}

func (m marker) items(trigger int) []completionItem {
	items := decode[struct{ Items []completionItem }](m.request("completion", object{"context": object{"triggerKind": trigger}})).Items
	slices.SortStableFunc(items, func(a, b completionItem) int { return strings.Compare(a.SortText, b.SortText) })
	return items
}

func (m marker) labels(trigger int) string {
	items := m.items(trigger)
	if count, err := strconv.Atoi(m.argument); err == nil {
		items = items[:min(count, len(items))]
	}
	return joined(items, " ", func(item completionItem) string { return item.Label })
}

func (m marker) item() string {
	for _, item := range m.items(1) {
		if item.Label == m.argument {
			text := m.texts[m.file]
			summary, _, _ := strings.Cut(item.Documentation.Value, "\n")
			return strings.Join([]string{linesOnlyIn(applyEdits(text, []textEdit{item.TextEdit}), text), item.Detail, summary}, " ¦ ")
		}
	}
	return "not offered"
}

func (m marker) details() string {
	shown := "not offered"
	for _, raw := range decode[struct{ Items []json.RawMessage }](m.request("completion", nil)).Items {
		offered, item := decode[completionItem](string(raw)), decode[completionItem](m.call("completionItem/resolve", raw))
		if item.Detail == "" || item.Label != offered.Label || item.TextEdit != offered.TextEdit || offered.Detail != "" && item != offered {
			m.Errorf("%s is resolved to %v", raw, item)
		}
		if item.TextEdit.NewText == m.argument {
			shown = fmt.Sprintf("%q, then %s ¦ %s", offered.Detail, item.Detail, item.Documentation.Value)
		}
	}
	return shown
}

func (m marker) signature() string {
	context := object{"triggerKind": 1, "isRetrigger": false}
	if m.argument == "typing" {
		context = object{"triggerKind": 3, "isRetrigger": true}
	}
	help := decode[struct {
		ActiveParameter int
		Signatures      []struct {
			Label      string
			Parameters []struct{ Label [2]int }
		}
	}](m.request("signatureHelp", object{"context": context}))
	if len(help.Signatures) == 0 {
		return ""
	}
	label, active := utf16.Encode([]rune(help.Signatures[0].Label)), help.Signatures[0].Parameters[help.ActiveParameter].Label
	return string(utf16.Decode(slices.Concat(label[:active[0]], []uint16{'«'}, label[active[0]:active[1]], []uint16{'»'}, label[active[1]:])))
}

type symbol struct {
	Name, ContainerName string
	Kind                int
	Location            location
	Children            []symbol
}

func symbolsText(symbols []symbol) string {
	return joined(symbols, " ", func(s symbol) string {
		text := map[int]string{2: "core", 3: "chapter", 7: "arm", 12: "gate", 23: "mold"}[s.Kind] + ":" + s.Name
		if len(s.Children) > 0 {
			text += "(" + symbolsText(s.Children) + ")"
		}
		return text
	})
}

func (m marker) search() string {
	return joined(decode[[]symbol](m.call("workspace/symbol", object{"query": m.argument})), ", ", func(s symbol) string {
		return strings.TrimSpace(m.describe(s.Location) + " " + s.ContainerName)
	})
}

func (m marker) folds() string {
	type fold struct {
		StartLine, EndLine int
		Kind               string
	}
	return joined(decode[[]fold](m.request("foldingRange", nil)), " ", func(f fold) string {
		return fmt.Sprintf("%d-%d%s", f.StartLine+1, f.EndLine+1, f.Kind)
	})
}

func (m marker) selection() string {
	type selection struct {
		Range  span
		Parent *selection
	}
	var parts []string
	for s := decode[[]*selection](m.request("selectionRange", object{"positions": []position{m.where.Start}}))[0]; s != nil; s = s.Parent {
		if s.Range.Start.Line == s.Range.End.Line {
			parts = append(parts, textIn(m.texts[m.file], s.Range))
		} else {
			parts = append(parts, fmt.Sprintf("lines %d-%d", s.Range.Start.Line+1, s.Range.End.Line+1))
		}
	}
	return strings.Join(parts, " ¦ ")
}

func (m marker) line() span { return between(m.where.Start.Line, 0, m.where.Start.Line, 999) }

func (m marker) tokens() string {
	classes := []string{"rune", "arm", "face", "mold", "aura", "constant", "number", "string", "comment", "namespace"}
	read := func(method string, more object) string {
		var parts []string
		var at position
		for token := range slices.Chunk(decode[struct{ Data []int }](m.request(method, more)).Data, 5) {
			if token[0] > 0 {
				at = position{at.Line + token[0], 0}
			}
			at.Character += token[1]
			if at.Line == m.where.Start.Line {
				text := textIn(m.texts[m.file], span{at, position{at.Line, at.Character + token[2]}})
				parts = append(parts, classes[token[3]]+[]string{"", "!", "*"}[token[4]]+"«"+text+"»")
			}
		}
		return strings.Join(parts, " ")
	}
	full := read("semanticTokens/full", nil)
	if ranged := read("semanticTokens/range", object{"range": m.line()}); ranged != full {
		m.Errorf("the tokens of a range are %s, but those of the file are %s", ranged, full)
	}
	return full
}

func (m marker) hints() string {
	var edits []textEdit
	for _, hint := range decode[[]struct {
		Position position
		Label    string
	}](m.request("inlayHint", object{"range": m.line()})) {
		edits = append(edits, textEdit{span{hint.Position, hint.Position}, "«" + hint.Label + "»"})
	}
	return linesOnlyIn(applyEdits(m.texts[m.file], edits), m.texts[m.file])
}

func (m marker) unused() string {
	var parts []string
	for _, d := range decode[struct {
		Items []struct {
			diagnostic
			Tags []int
		}
	}](m.request("diagnostic", nil)).Items {
		if d.Severity == 4 && slices.Equal(d.Tags, []int{1}) {
			parts = append(parts, m.describe(location{m.uri(m.file), d.Range}))
		}
	}
	return strings.Join(parts, " ")
}

type commandCall struct {
	Title, Command string
	Arguments      []json.RawMessage
}

// shownBy runs a command as a client with no knowledge of Hoon would, and returns what its user sees.
func (m marker) shownBy(call commandCall) string {
	m.call("workspace/executeCommand", object{"command": call.Command, "arguments": call.Arguments})
	return decode[struct{ Message string }](string(m.awaitMethod("window/showMessage").Params)).Message
}

type codeAction struct {
	Title   string
	Edit    workspaceEdit
	Command *commandCall
}

func (m marker) actions() []codeAction {
	return decode[[]codeAction](m.request("codeAction", object{"range": m.where, "context": object{"diagnostics": []any{}}}))
}

func (m marker) action() string {
	for _, action := range m.actions() {
		switch {
		case !strings.HasPrefix(action.Title, m.argument):
		case action.Command != nil:
			return m.shownBy(*action.Command)
		default:
			return m.outcome(action.Edit)
		}
	}
	return "not offered"
}

func (m marker) lenses() string {
	type lens struct {
		Range   span
		Command commandCall
	}
	return joined(decode[[]lens](m.request("codeLens", nil)), " ¦ ", func(l lens) string {
		summary, _, _ := strings.Cut(m.shownBy(l.Command), "\n")
		return fmt.Sprintf("%d: %s: %s", l.Range.Start.Line+1, l.Command.Title, summary)
	})
}
