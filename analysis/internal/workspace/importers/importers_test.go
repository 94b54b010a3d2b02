package importers

import "testing"

func TestHeaderMayImport(t *testing.T) {
	for _, test := range []struct {
		text, path string
		want       bool
	}{
		{"::  about\n/+  a, *b\n1", "/desk/lib/b.hoon", true},
		{"/+  a,  ::  first\nb\n1", "/desk/lib/b.hoon", true},
		{"/-\n  x=deep-b\n1", "/desk/sur/deep/b.hoon", true},
		{"/=  x  /app/b\n1", "/desk/app/b.hoon", true},
		{"/~  x  *  /gen\n1", "/desk/gen/b.hoon", true},
		{"/%  x  %json\n1", "/desk/mar/txt.hoon", true},
		{"/+  b\n1", "/desk/app/b.hoon", false},
		{"/+  ab, b-c\n1", "/desk/lib/b.hoon", false},
		{"/+  a\n|=  b=@\n  b", "/desk/lib/b.hoon", false},
	} {
		if got := targetOf(test.path).isIn(headerOf(test.text)); got != test.want {
			t.Errorf("%q imports %s: got %v", test.text, test.path, got)
		}
	}
}
