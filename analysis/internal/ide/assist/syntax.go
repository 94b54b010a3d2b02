package assist

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file completes what needs no types: runes, auras and imports.

// runesByGlyph offers the runes that start with the glyphs before the cursor, and reports whether there are any.
func (c *completer) runesByGlyph(glyphs string) bool {
	for _, r := range runes.All() {
		if strings.HasPrefix(r.Glyphs, glyphs) {
			c.offerRune(r, r.Glyphs)
		}
	}
	if len(c.Items) > 0 {
		c.Span.Start -= int32(len(glyphs))
	}
	return len(c.Items) > 0
}

func (c *completer) runesByName() {
	for _, r := range runes.All() {
		if strings.HasPrefix(r.Name, c.prefix) {
			c.offerRune(r, r.Name)
		}
	}
}

var childName = regexp.MustCompile(`[a-z]+`)

// runeForm is a rune in its tall or its wide form.
type runeForm struct {
	*runes.Rune
	isWide bool
}

// runeItems has an item for each form that can be offered. A list with no prefix holds half of them.
var runeItems = sync.OnceValue(func() map[runeForm]Item {
	items := map[runeForm]Item{}
	for _, r := range runes.All() {
		if len(r.Children) == 0 && r.Kind == runes.Marker {
			continue
		}
		items[runeForm{r, false}] = runeItem(r, false)
		if r.Wide != "" {
			items[runeForm{r, true}] = runeItem(r, true)
		}
	}
	return items
})

func (c *completer) offerRune(r *runes.Rune, filter string) {
	if item, ok := runeItems()[runeForm{r, c.isWide}]; ok {
		item.Filter = filter
		c.Items = append(c.Items, item)
	}
}

func runeItem(r *runes.Rune, isWide bool) Item {
	item := Item{Label: r.Glyphs, Kind: Rune, Detail: r.Name, Text: r.Glyphs + "  ", Snippet: r.Snippet}
	shape := r.Tall
	if isWide {
		count := 0
		shape, item.Text = r.Wide, r.Glyphs
		item.Snippet = strings.NewReplacer(", ...", "", " ...", "", "$", `\$`).Replace(r.Wide)
		item.Snippet = childName.ReplaceAllStringFunc(item.Snippet, func(name string) string {
			count++
			return fmt.Sprintf("${%d:%s}", count, name)
		})
	}
	item.Markdown = r.Summary + "\n\n" + markdown.Hoon(shape)
	return item
}

func (c *completer) auras() {
	c.Span.Start--
	for _, aura := range runes.Auras() {
		if item := (Item{Label: "@" + aura.Name, Kind: Aura, Detail: aura.Summary}); c.matches(aura.Name) {
			if aura.Example != "" {
				item.Markdown = markdown.Hoon(aura.Example)
			}
			c.Items = append(c.Items, item)
		}
	}
}

// Each matches the text before a word that is a part of an import.
var (
	namedImport = regexp.MustCompile(`(?:^|\n)/([-+#])\s+(?:(?:\*|[a-z0-9-]+=)?[a-z0-9-]+,(?:\s|::.*)*)*(?:\*|[a-z0-9-]+=)?$`)
	markImport  = regexp.MustCompile(`(?:^|\n)/[%$*] +[a-z0-9-]+(?: +%[a-z0-9-]+)? +%$`)
	pathImport  = regexp.MustCompile(`(?:^|\n)/[=~] +\S.* (/(?:[a-z0-9-]+/)*)$`)
)

var importFolders = map[string]string{"-": "sur", "+": "lib", "#": "dat"}

// imports offers what can be imported, and reports whether the cursor is at such a place.
func (c *completer) imports() bool {
	if nested := c.plan.Root.Tree.Root.Nested; len(nested) > 0 && int(nested[0].Offset) < c.start {
		return false
	}
	before := c.text[:c.start]
	before = before[max(0, strings.LastIndex(before, "\n/")):]
	if !strings.HasPrefix(strings.TrimPrefix(before, "\n"), "/") {
		return false
	}
	if match := namedImport.FindStringSubmatch(before); match != nil {
		c.offerFiles(importFolders[match[1]])
	} else if markImport.MatchString(before) {
		c.offerFiles("mar")
	} else if match := pathImport.FindStringSubmatch(before); match != nil {
		c.offerSegments(match[1])
	} else {
		return false
	}
	return true
}

func (c *completer) offerFiles(folder string) {
	for _, name := range c.plan.Context.ImportNames(folder) {
		if !c.matches(name) {
			continue
		}
		if path, ok := c.plan.Context.FindNamed(folder, name); ok && path != c.plan.Root.Path {
			item := Item{Label: name, Kind: File, Detail: c.plan.Name(path)}
			if source, err := c.view.Read(path); err == nil {
				item.Markdown = markdown.Text(browse.FileDoc(&ast.File{Text: source.Text}))
			}
			c.Items = append(c.Items, item)
		}
	}
}

// offerSegments offers the files and folders in a folder of any desk that is searched.
func (c *completer) offerSegments(folder string) {
	var names []string
	for _, desk := range c.plan.Context.Searched() {
		top := filepath.Join(desk, folder)
		for _, path := range c.view.HoonFilesUnder(top) {
			rest, _ := filepath.Rel(top, path)
			name, _, _ := strings.Cut(filepath.ToSlash(rest), "/")
			names = append(names, strings.TrimSuffix(name, ".hoon"))
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if c.matches(name) {
			c.Items = append(c.Items, Item{Label: name, Kind: File})
		}
	}
}
