package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const taskMold = "=>  |%  +$  task  [title=@t done=?]  --\n"

func TestTheCodeThatIsMeant(t *testing.T) {
	for _, c := range []struct{ marked, want, code string }{
		// A cursor.
		{"«»(add 1 (mul 2 3))", "7", "(add 1 (mul 2 3))"},
		{"(add 1 «»(mul 2 3))", "6", "(mul 2 3)"},
		{"(add 1 (m«»ul 2 3))", "6", "(mul 2 3)"},
		{"(add 1 (mul «»2 3))", "6", "(mul 2 3)"},
		{"(add 1 (mul 2 3))«»", "7", "(add 1 (mul 2 3))"},
		{"(add 1 2)  ::  wh«»y", "3", "(add 1 2)"},
		{"=/  n  4\n(add «»n 1)", "4", "n"},
		{"=/  m  (malt ~[[1 2]])\n[(~(g«»ot by m) 1) 0]", "2", "(~(got by m) 1)"},
		{"=/  lib  |%  ++  inc  |=(n=@ +(n))  --\n[(inc:l«»ib 1) 0]", "2", "(inc:lib 1)"},
		{"%+  «»add\n  1\n2", "3", "%+  add\n  1\n2"},
		{"%+  add\n«»  1\n2", "1", "1"},
		{":~  1\n    2\n«»==", "[1 2 ~]", ":~  1\n    2\n=="},
		{"|%\n+«»+  four\n  (mul 2 2)\n--", "4", "(mul 2 2)"},
		{"|%\n++  four  (mul 2 2)«»\n--", "4", "(mul 2 2)"},
		{"«»=/  n  1  +(n)", "2", "=/  n  1  +(n)"},
		{"=/  n  1\n«»\nn", "!syntax", ""},
		{"=/  n  1\n::  wh«»y\nn", "!syntax", ""},
		{"/?  3«»10\n1", "!syntax", ""},
		// A binding.
		{taskMold + "=/  title  'a'\n«»=/  new=task  [title |]\n!!", "[title='a' done=%.n]", "=/  new=task  [title |]"},
		{taskMold + "=/  title  'a'\n=/  new=ta«»sk  [title |]\n!!", "[title='a' done=%.n]", "=/  new=task  [title |]"},
		{taskMold + "=/  title  'a'\n=/  new=task  «»[title |]\n!!", "[title='a' done=%.n]", "=/  new=task  [title |]"},
		{taskMold + "=/  title  'a'\n«=/  new=task  [title |]\n»!!", "[title='a' done=%.n]", "=/  new=task  [title |]"},
		{taskMold + "=/  =task  ['a' |]«»\n!!", "[title='a' done=%.n]", "=/  =task  ['a' |]"},
		{"«»=/  [a=@ux b=@p]  [0x1 ~nec]\n!!", "[a=0x1 b=~nec]", "=/  [a=@ux b=@p]  [0x1 ~nec]"},
		{"«»=/  n\n  (add 1 2)\n!!", "3", "=/  n\n  (add 1 2)"},
		{"«=/  a  1\n=/  b  +(a)»\n!!", "2", "=/  b  +(a)"},
		{"«»=+  a=1\n!!", "a=1", "=+  a=1"},
		{"«»=|  n=@p\n!!", "n=~zod", "=|  n=@p"},
		{"=/  a  1\n=.  «»a  +(a)\n!!", "2", "=.  a  +(a)"},
		{"=/  a  1\n«»=?  a  =(a 5)  9\n!!", "1", "=?  a  =(a 5)  9"},
		{"=/  a  1\n«»=^  b  a  [7 +(a)]\n!!", "[7 2]", "=^  b  a  [7 +(a)]"},
		{"=/  a  1\n«»=*  b  +(a)\n!!", "2", "=*  b  +(a)"},
		{"=+  [a=1 b=2]\n«»=:  a  b\n    b  a\n  ==\n!!", "[2 1]", "=:  a  b\n    b  a"},
		{"«»=/  n=@t  [1 2]\n!!", "!nest-fail", "=/  n=@t  [1 2]"},
		{"«»=/  n  1\n(add 1  2", "1", "=/  n  1"},
		// A selection that cuts something short.
		{"«?:  =(1 2)»\n  3\n4", "4", "?:  =(1 2)\n  3\n4"},
		{"(add «1 (mul» 2 3))", "7", "(add 1 (mul 2 3))"},
		{"=/  total  5\n[«tot»al 1]", "5", "total"},
		{"«=/  a  1\n%+  add»  a\n2", "3", "=/  a  1\n%+  add  a\n2"},
		{"|%\n«++  four\n  %+  mul»  2\n  2\n--", "4", "%+  mul  2\n  2"},
		{"::  «(add 1 2)»\n0", "3", "(add 1 2)"},
	} {
		got, result := outcome(t, builtinWorkspace, selectMarked(builtinWorkspace, "choice", c.marked))
		text := strings.NewReplacer("«", "", "»", "").Replace(c.marked)
		if code := text[result.Code.Start:result.Code.End]; got != c.want || code != c.code {
			t.Errorf("%q gave %s from %q, want %s from %q (%v)", c.marked, got, code, c.want, c.code, result.Error)
		}
	}
}

func TestExpandTakesTheCodeThatIsMeant(t *testing.T) {
	for marked, want := range map[string][]string{
		"[0 :_«»(1 2)]":             {":_(1 2)", ":-(2 1)"},
		"[0 «:_(1» 2)]":             {":_(1 2)", ":-(2 1)"},
		"«»=/  pair  :_(1 2)\n!!":   {":_(1 2)", ":-(2 1)"},
		"«»=/  pair=^  :_(1 2)\n!!": {"^-(^ :_(1 2))"},
	} {
		selection := selectMarked(builtinWorkspace, "choice", marked)
		got, err := builtinWorkspace.Snapshot().Expand(t.Context(), selection)
		if err != nil || got.Error != nil || len(got.Steps) < len(want) || !slices.Equal(got.Steps[:len(want)], want) {
			t.Errorf("%q gave %+v, %v", marked, got, err)
		}
	}
}

func TestCrashNamesItsLineAndItsDefaults(t *testing.T) {
	for marked, want := range map[string]string{
		"=/  a  1\n«~|(%why !!)»":                              "the expression crashed at blame:2:9: why",
		"|=  [n=@ m=@]\n=/  less  (dec n)\n«[less m]»":         "the expression crashed at blame:2:11: decrement-underflow (with the default for `n`)",
		"|=  [n=@ m=@]\n=/  bad  (dec 0)\n«[bad m]»":           "the expression crashed at blame:2:10: decrement-underflow",
		"|=  l=(list @)\n?~  l  0\n=/  first  i.l\n«+(first)»": "the expression crashed at blame:3:1 (with the default for `l`)",
		"|=  [n=@ m=@]\n«?>((gth n m) 1)»":                     "the expression crashed at blame:2:1 (with the default for `n`, `m`)",
	} {
		_, result := outcome(t, builtinWorkspace, selectMarked(builtinWorkspace, "blame", marked))
		if result.Error == nil || result.Error.Message != want || result.Error.Location.Path == "" {
			t.Errorf("%q gave %+v", marked, result.Error)
		}
	}
}

func TestBindings(t *testing.T) {
	type given = map[string]string
	for _, c := range []struct {
		marked        string
		bindings      given
		want, samples string
	}{
		{"|=  [n=@ud m=@ud]\n=/  less  (dec n)\n«[less m]»", given{"n": "(add 2 3)"}, "[4 0]", "[{n @ud true false} {m @ud false false}]"},
		{"|_  n=@ud\n++  next  +(n)\n++  use  «next»\n--", given{"n": "4", "other": "nope"}, "5", "[{n @ud true false}]"},
		{taskMold + "|=  =task\n«task»", given{"task": "task(title 'x')"}, "[title='x' done=%.y]", "[{task task true false}]"},
		{taskMold + "=|  task\n|_  n=@ud\n++  use  «title»\n--", given{"state": "state(title 'x')"}, "'x'", "[{state task true false}]"},
		{"=|  left=@ud\n|_  n=@ud\n++  use  «(dec left)»\n--", nil, "crash: ", "[{left @ud false true}]"},
		{"=|  i=@ud\n|-  «+(i)»", given{"i": "5"}, "1", "[]"},
		{"=/  ten  10\n|=  @ud\n«+6»", given{"+6": "ten"}, "10", "[{+6 @ud true false}]"},
		{"|=  [n=@ud m=@ud]\n«+(n)»", given{"m": "(", "n": " "}, "1", "[{n @ud false false}]"},
		{"|=  [n=@ud m=@ud]\n=/  less  (dec n)\n«[less m]»", nil, "crash: ", "[{n @ud false true} {m @ud false false}]"},
		{"|=  n=@ud\n«+(n)»", given{"n": "[1 2]"}, "nest-fail: in the value given for `n`: it must be @ud, but is [@ud @ud]", "[{n @ud true true}]"},
		{"|=  n=@ud\n«+(n)»", given{"n": "(add 1"}, "syntax: in the value given for `n`: ", "[{n @ud true true}]"},
		{"|=  n=@ud\n«+(n)»", given{"n": "nope"}, "find: in the value given for `n`: ", "[{n @ud true true}]"},
		{"|=  n=@ud\n«+(n)»", given{"n": "(dec 0)"}, "crash: in the value given for `n`: the expression crashed", "[{n @ud true true}]"},
	} {
		selection := selectMarked(builtinWorkspace, "bindings", c.marked)
		result, err := builtinWorkspace.Snapshot().Evaluate(t.Context(), selection, EvaluateOptions{Bindings: c.bindings})
		if err != nil {
			t.Fatal(err)
		}
		isRight := result.Value == c.want
		if result.Error != nil {
			isRight = strings.HasPrefix(result.Error.Code+": "+result.Error.Message, c.want)
		}
		if !isRight || fmt.Sprint(result.Samples) != c.samples {
			t.Errorf("%q with %v gave %s, %v, %v", c.marked, c.bindings, result.Value, result.Error, result.Samples)
		}
	}
}
