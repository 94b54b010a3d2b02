package tests

import (
	"strings"
	"testing"
)

const unitTests = "|%\n++  test-good  ~\n++  test-bad  ~[leaf+\"too small\"]\n++  test-boom  ^-  tang  !!\n--\n"

func TestHoverOnARune(t *testing.T) {
	for format, hasFences := range map[string]bool{"markdown": true, "plaintext": false} {
		c := start(t, nil, `{"textDocument": {"hover": {"contentFormat": ["`+format+`"]}}}`)
		c.open("a.hoon", ":_(1 2)\n")
		params := c.about("a.hoon")
		params["position"] = position{0, 1}
		got := c.call("textDocument/hover", params)
		wantContains(t, got, ":-(2 1)", format)
		if strings.Contains(got, "```") != hasFences {
			t.Errorf("%s: got %s", format, got)
		}
	}
}

func TestEvaluate(t *testing.T) {
	c := start(t, files{"lib/facts.hoon": library}, `{}`)
	wantContains(t, c.execute("hoon.evaluate", object{"expression": "(add 2 2)"}), `"value":"4"`, `"output":[]`, `"assumed":[]`)
	wantContains(t, c.execute("hoon.evaluate", object{"expression": "nowhere"}), `"error":{"code":"find"`)
	wantContains(t, c.execute("hoon.evaluate", object{"expression": ""}), `"error":{"code":"syntax"`)
	wantContains(t, c.execute("hoon.evaluate", object{"expression": "~&  %hello  !!"}), `"code":"crash"`, `"output":["%hello"]`)

	c.open("gen/a.hoon", "/+  facts\r\n['😀' +(answer:facts)]\r\n")
	argument := c.about("gen/a.hoon")
	argument["range"] = between(1, 6, 1, 21)
	wantContains(t, c.execute("hoon.evaluate", argument), `"value":"43"`)
}

func TestEvaluateWithTheBindingsOfItsArm(t *testing.T) {
	c := start(t, files{"lib/a.hoon": "|%\n++  less\n  |=  [n=@ud m=@ud]\n  (gulf (dec n) m)\n--\n"}, `{}`)
	argument := c.about("lib/a.hoon")
	argument["range"] = between(3, 0, 3, 0)
	wantContains(t, c.execute("hoon.evaluate", argument), `"code":"crash"`, `"arm":"less"`,
		`{"name":"n","type":"@ud","given":false,"blamed":true}`, `"range":{"start":{"line":3,"character":2},"end":{"line":3,"character":18}}`)

	argument["armBindings"] = object{"less": object{"n": "1.001", "m": "0"}, "other": object{"n": "nope"}}
	argument["bindings"] = object{"m": "1.002"}
	argument["width"] = 12
	wantContains(t, c.execute("hoon.evaluate", argument), `"value":"~[1.000 1.001 1.002]"`, `"wrapped":"~[\n  1.000\n`, `"assumed":[]`)
}

func TestEvaluationTimeoutIsALimit(t *testing.T) {
	c := connect(t, nil)
	c.initialize(object{"initializationOptions": object{"evaluationTimeout": 0.05}})
	wantContains(t, c.execute("hoon.evaluate", object{"expression": endless}), `"code":"limit"`)
}

func TestExpand(t *testing.T) {
	wantContains(t, start(t, nil, `{}`).execute("hoon.expand", object{"expression": ":_(1 2)"}), `"steps":[`, ":-(2 1)", `"nock":"[`)
}

func TestUnitTestsOfAFileThatIsNotOpen(t *testing.T) {
	c := start(t, files{"tests/a.hoon": unitTests}, `{}`)
	argument := c.about("tests/a.hoon")
	wantContains(t, c.execute("hoon.test", argument),
		`"test-good","outcome":"pass"`, `"test-bad","outcome":"fail"`, "too small", `"test-boom","outcome":"crash"`)
	argument["arm"] = "test-bad"
	if got := c.execute("hoon.test", argument); strings.Count(got, `"outcome"`) != 1 {
		t.Errorf("got %s", got)
	}
}
