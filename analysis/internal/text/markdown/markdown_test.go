package markdown

import "testing"

func TestUserTextStaysText(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Text("a plain sentence, (with asides)."), "a plain sentence, (with asides)."},
		{Text("[run](command:quit) ![](x)"), `\[run\](command:quit) !\[\](x)`},
		{Text(`<b>&lt; \<`), `\<b\>\&lt; \\\<`},
		{Text("https://a.example www.a.example me@a.example @ud"), `https\://a.example www\.a.example me\@a.example @ud`},
		{Text("# one\n    - two\n\n1. three\n```"), "\\# one  \n\\- two\n\n1\\. three  \n\\`\\`\\`"},
		{Text("a\r# b\x1b\u202e"), "a\ufffd# b\ufffd\ufffd"},
		{Text("`(a *b)` and `[c](d)`"), "`(a *b)` and \\`\\[c\\](d)\\`"},
		{Code("a\nb"), "`a b`"},
		{Code("`@`a"), "`` `@`a ``"},
		{Hoon("a\n```\n[b](c)"), "````hoon\na\n```\n[b](c)\n````"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
