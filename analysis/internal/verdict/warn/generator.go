package warn

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const sampleHelp = "the Dojo passes `[[now eny bec] [argument ... ~] [option ... ~]]`; with one argument, write `[* [n=@ud ~] ~]`"

// checkGenerator holds a generator's gate to the way that the Dojo calls it and reads its product.
func (f *finder) checkGenerator() {
	product := f.Bare(f.plan.CheckedType(&ford.Part{File: f.plan.Root}))
	if product.Kind != types.Cell || len(f.plan.Root.Errors) > 0 {
		return
	}
	tag, isTagged := f.Bare(product.Head).Constant()
	gate := f.Bare(product.Tail)
	if !isTagged || gate.Kind == types.Unknown || gate.Kind == types.Fork {
		return
	}
	root, kind := f.arms[0], tag.Text()
	sample, body := generatorParts(root.arm.Body)
	call, isGate := 0, gate.Kind == types.Core
	if isGate {
		call, isGate = gate.Def().Find("")
	}
	isKnownKind := kind == "say" || kind == "ask"
	switch {
	case !isKnownKind && isGate:
		f.warn(root, sample, codes.Generator, "the Dojo runs a generator that is tagged %%say or %%ask, and refuses this one")
	case !isKnownKind:
	case !isGate:
		f.warn(root, sample, codes.Generator, "the Dojo cannot call this generator: what follows %%%s must be a gate", kind).Help = sampleHelp
	case f.Bare(gate.Head).Kind != types.Cell:
	default:
		if why := f.whyNotCallable(f.Bare(gate.Head).Head); why != "" {
			f.warn(root, sample, codes.Generator, "the Dojo cannot call this generator: %s", why).Help = sampleHelp
		} else if made := f.Hold(gate, call); !gate.Def().IsWet() && f.isUnprintable(kind, made) {
			f.warnOfProduct(root, body, kind, made)
		}
	}
}

func (f *finder) warnOfProduct(root placedArm, body *ast.Node, kind string, made *types.Type) {
	wanted, help := "a mark and a value", "put a mark before the value, as in `[%noun value]`"
	if kind == "ask" {
		wanted, help = "a sole-result", "end with `produce`, `prompt` or `no-product`, from lib/generators"
	}
	f.warn(root, body, codes.Generator,
		"the Dojo cannot print this: a %%%s generator must produce %s, but this is %s", kind, wanted, f.describe(made)).Help = help
}

// generatorParts returns the places to blame for a generator's sample and for its product.
func generatorParts(file *ast.Node) (sample, body *ast.Node) {
	sample, body = file, file
	ast.Inspect(file, func(n *ast.Node) bool {
		if !isTuple(n) || len(flatten(n)) != 2 || flatten(n)[0].Op != ast.Rock || sample != file {
			return sample == file
		}
		sample, body = flatten(n)[0], flatten(n)[0]
		if gate := result(flatten(n)[1]); gate.Op == ast.BarTis {
			sample, body = gate.Kids[0], result(gate.Kids[1])
		}
		return false
	})
	return sample, body
}

// whyNotCallable says why no command line gives a value that fits a sample, or returns "".
func (f *finder) whyNotCallable(sample *types.Type) string {
	whole := f.Bare(sample)
	if whole.Kind == types.Atom || whole.Kind == types.Cell && f.Bare(whole.Tail).Kind == types.Atom {
		return "its sample must have three parts, but is " + f.describe(sample)
	}
	if whole.Kind != types.Cell {
		return ""
	}
	event := f.Infer(f.plan.CheckedType(nil), f.plan.Library.Glue("[now=*@da eny=*@uvJ bec=*beak]"))
	if !f.Nests(whole.Head, event) {
		return "the first part of its sample gets `[now=@da eny=@uvJ bec=beak]`, but is " + f.describe(whole.Head)
	}
	if rest := f.Bare(whole.Tail); rest.Kind == types.Cell && !f.mayEndInNull(rest.Head, map[*types.Type]bool{}) {
		return "the second part of its sample gets the arguments and then ~, but is " + f.describe(rest.Head)
	}
	return ""
}

func (f *finder) mayEndInNull(t *types.Type, isSeen map[*types.Type]bool) bool {
	const longest = 64
	if isSeen[t] {
		return false
	}
	isSeen[t] = true
	if len(isSeen) > longest || f.Nests(t, f.ConstantAtom("n", noun.Uint(0))) {
		return true
	}
	return slices.ContainsFunc(f.Alternatives(t), func(option *types.Type) bool {
		return option.Kind == types.Cell && f.mayEndInNull(option.Tail, isSeen)
	})
}

// isUnprintable reports whether no value of a type is what a generator of some kind must produce.
func (f *finder) isUnprintable(kind string, made *types.Type) bool {
	mayBeMark := func(head *types.Type) bool {
		isText := head.Name == "" || strings.HasPrefix(head.Name, "t") && head.Name != "tD"
		return head.Kind == types.Atom && isText || head.Kind == types.Noun || head.Kind == types.Unknown
	}
	options := f.Alternatives(made)
	return len(options) > 0 && !slices.ContainsFunc(options, func(option *types.Type) bool {
		if option.Kind == types.Cell {
			return kind == "ask" || slices.ContainsFunc(f.Alternatives(option.Head), mayBeMark)
		}
		return option.Kind != types.Atom && option.Kind != types.Core
	})
}
