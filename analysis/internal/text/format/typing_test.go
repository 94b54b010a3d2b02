package format

import (
	"slices"
	"strings"
	"testing"
)

// typeKeys types into an empty file as an editor would, in which Enter keeps the indentation of the line above.
func typeKeys(keys string) (text string) {
	for _, key := range strings.Split(keys, "") {
		if key == "\n" {
			text += key + spaces(indentOf(text[lineStart(text, len(text)):]))
		} else {
			text += key
		}
		if slices.Contains(Triggers(), key) {
			text = Apply(text, Typed(text, len(text), key))
		}
	}
	return text
}

func TestTypingWithoutIndentingGivesTheUsualLayout(t *testing.T) {
	for _, file := range examples(t, "usual") {
		text := string(file.Data)
		wantText(t, file.Name, typeKeys(reindented(text, func(int) int { return 0 })), text)
	}
}

func TestTyping(t *testing.T) {
	for name, c := range map[string]struct{ keys, want string }{
		"a comment continues":         {"|%\n++  a\n::  one\ntwo\n\n1\n", "|%\n++  a\n  ::  one\n  ::  two\n  ::\n  1\n"},
		"a comment after code ends":   {"?:  a  ::  why\nb\n", "?:  a  ::  why\n  b\n"},
		"the typist's column stays":   {"?:  a\n   b\nc", "?:  a\n     b\nc"},
		"a string keeps its margin":   {"=/  a  '''\n?:  b\n==\n'''\na", "=/  a  '''\n       ?:  b\n       ==\n       '''\na"},
		"a broken arm is left behind": {"|%\n++  a\n:~  ?:  b\n++  c\n1\n", "|%\n++  a\n  :~  ?:  b\n++  c\n  1\n"},
		"a closer with no opener":     {"|%\n++  a\n==", "|%\n++  a\n  =="},
	} {
		wantText(t, name, typeKeys(c.keys), c.want)
	}
}

func TestEnterInMidLine(t *testing.T) {
	for before, after := range map[string]string{
		"::  one\n::  ::\n‸\n":     "::  one\n::\n\n",
		"::  one\n::  \n::  ‸\n":   "::  one\n::\n\n",
		"?:  a\n‸b  c\n":           "?:  a\n  b  c\n",
		":~  a\n    ‸==\n":         ":~  a\n==\n",
		"::  one\n‸two\n~\n":       "::  one\n::  two\n~\n",
		"::  one\n::  ‸two\n~\n":   "::  one\n::  two\n~\n",
		"['é' 1]  :-  a\n‸\n":      "['é' 1]  :-  a\n         \n",
		"|%\n++  a\n‸\n  1\n--\n":  "|%\n++  a\n  \n  1\n--\n",
		"|%\n++  a  1\n  ‸\n--\n~": "|%\n++  a  1\n\n--\n~",
	} {
		text := strings.Replace(before, "‸", "", 1)
		wantText(t, before, Apply(text, Typed(text, strings.Index(before, "‸"), "\n")), after)
	}
}
