package parser

import (
	"fmt"
	"strings"
	"testing"
)

func repeated(count int, format string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i)))
	}
	return text.String()
}

func manyArms(count int) string {
	return "|%\n" + repeated(count, `::  arm-# adds up a list.
++  arm-#
  |=  [items=(list @ud) total=@ud]
  ^-  @ud
  ?~  items  total
  =/  next  (add total i.items)
  ?:  (gth next 1.000)
    ~|("arm-#: {<next>}" !!)
  $(items t.items, total next)
`) + "--\n"
}

// Each shape is parsed at two sizes, ten times apart, so that MB/s shows whether the cost is linear.
func BenchmarkParse(b *testing.B) {
	for _, shape := range []struct {
		name     string
		generate func(int) string
	}{
		{"arms", manyArms},
		{"chain", func(n int) string { return repeated(n, "=/  a#  (add 1 2)\n") + "1\n" }},
		{"cases", func(n int) string { return "?-  a\n" + repeated(n, "  %c#  (f a)\n") + "==\n" }},
		{"broken-cases", func(n int) string { return "?-  a\n" + repeated(n, "  %c#  (f a)\n") }},
		{"hex", func(n int) string { return "0x1" + repeated(n, ".abcd.ef01") }},
		{"tape", func(n int) string { return `"` + repeated(n, "word # ") + `"` }},
	} {
		for _, size := range []int{500, 5000} {
			text := shape.generate(size)
			b.Run(fmt.Sprint(shape.name, "/", size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					ParseFile("bench", text, Options{})
				}
			})
		}
	}
}

func BenchmarkReparse(b *testing.B) {
	old := ParseFile("bench", manyArms(1500), Options{})
	for name, typed := range map[string]string{"valid": `(add 1 "arm-700:`, "broken": `(add  "arm-700:`} {
		text := strings.Replace(old.Text, `~|("arm-700: {<next>}" !!)`, typed+`")`, 1)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Reparse(old, text, Options{})
			}
		})
	}
}
