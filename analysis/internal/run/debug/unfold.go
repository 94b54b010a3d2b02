package debug

import (
	"iter"
	"slices"
	"strconv"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// mostItems bounds the count of a collection, since a tree that shares its branches can have any number.
	mostItems = 10_000_000
	keyBytes  = 120
)

// unfold returns the parts of a value. Those of a collection are found only when they are asked for.
func (i *inspector) unfold(whole part, found form) fold {
	var parts []part
	switch found.kind {
	case list, tree:
		return i.collection(whole.Noun, found)
	case untyped:
		parts = []part{{Value: eval.Untyped(whole.Noun.Head()), name: "-"}, {Value: eval.Untyped(whole.Noun.Tail()), name: "+"}}
	case core:
		i.Examine(func(c *check.Checker) { parts = (&reader{Checker: c}).named(found.of.Head, whole.Noun.Tail(), nil) })
	case tuple:
		i.Examine(func(c *check.Checker) { parts = (&reader{c, i.typeOfTypes}).fields(whole, found.of) })
	}
	return foldOf(parts)
}

// fields names a tuple's by face, or else by position. A ~ that has no face only ends a list or starts a unit.
func (r *reader) fields(whole part, t *types.Type) (fields []part) {
	position := 0
	add := func(t *types.Type, value noun.Noun) {
		field := part{Value: eval.Value{Type: t, Noun: value}, name: strconv.Itoa(position)}
		position++
		top := r.settle(t, value, func(t *types.Type) bool { return isNamed(t) || t.Kind == types.Fork })
		switch {
		case top.Kind == types.Atom && top.Name == "n":
			return
		case isNamed(top):
			field.Type, field.name = top.Tail, top.Name
			if whole.wing != "" {
				field.wing = top.Name + "." + whole.wing
			}
		}
		fields = append(fields, field)
	}
	for value := whole.Noun; ; {
		add(t.Head, value.Head())
		value = value.Tail()
		rest := r.form(eval.Value{Type: t.Tail, Noun: value})
		if rest.kind != tuple || isNamed(r.settle(t.Tail, value, isNamed)) || position >= pageSize {
			add(t.Tail, value)
			return fields
		}
		t = rest.of
	}
}

func (i *inspector) collection(value noun.Noun, found form) fold {
	items := listItems(value)
	if found.kind == tree {
		items = treeItems(value)
	}
	count := 0
	for range items {
		count++
		if count == mostItems {
			break
		}
	}
	return fold{count: count, isCollection: true, parts: func(from, to int) (parts []part) {
		index := 0
		for item := range items {
			if index == to {
				break
			}
			if index >= from {
				parts = append(parts, i.item(eval.Value{Type: found.of, Noun: item}, index, found.kind))
			}
			index++
		}
		return parts
	}}
}

// item names an entry of a map by its key, and any other item by its position.
func (i *inspector) item(item eval.Value, index int, kind formKind) part {
	var halves []part
	if kind == tree {
		i.Examine(func(c *check.Checker) { halves = (&reader{Checker: c}).entry(item) })
	}
	if halves == nil {
		return part{Value: item, name: strconv.Itoa(index)}
	}
	return part{Value: halves[1].Value, name: i.PrintWithin(halves[0].Value, keyBytes)}
}

// entry returns the key and the value in a node of a map or of an ordered map, and nil for any other node.
func (r *reader) entry(node eval.Value) []part {
	t := r.settle(node.Type, node.Noun, never)
	if t.Kind != types.Cell || node.Noun.IsAtom() {
		return nil
	}
	key := r.settle(t.Head, node.Noun.Head(), isNamed)
	value := r.settle(t.Tail, node.Noun.Tail(), isNamed)
	if !isNamed(key) || !isNamed(value) || !slices.Contains([]string{"p q", "key val"}, key.Name+" "+value.Name) {
		return nil
	}
	return r.named(t, node.Noun, nil)
}

func listItems(list noun.Noun) iter.Seq[noun.Noun] {
	return func(yield func(noun.Noun) bool) {
		for rest := list; rest.IsCell() && yield(rest.Head()); {
			rest = rest.Tail()
		}
	}
}

// treeItems goes from left to right, as the Dojo prints.
func treeItems(tree noun.Noun) iter.Seq[noun.Noun] {
	return func(yield func(noun.Noun) bool) {
		var pending []noun.Noun
		for node := tree; node.IsCell() || len(pending) > 0; {
			for ; node.IsCell(); node = node.Tail().Head() {
				pending = append(pending, node)
			}
			node, pending = pending[len(pending)-1], pending[:len(pending)-1]
			if !yield(node.Head()) {
				return
			}
			node = node.Tail().Tail()
		}
	}
}
