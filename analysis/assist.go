package analysis

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/assist"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
)

// Kind is the sort of thing that a completion or a symbol is.
type Kind int

const (
	KindFace Kind = iota
	// KindArm is an arm that is not evidently a gate, a mold or a core.
	KindArm
	KindGate
	KindMold
	KindCore
	KindChapter
	KindTag
	KindRune
	KindAura
	KindFile
)

var (
	itemKinds = [...]Kind{
		assist.Face: KindFace, assist.Arm: KindArm, assist.Gate: KindGate, assist.Mold: KindMold, assist.Core: KindCore,
		assist.Tag: KindTag, assist.Rune: KindRune, assist.Aura: KindAura, assist.File: KindFile,
	}
	shapeKinds = [...]Kind{
		browse.Value: KindArm, browse.Gate: KindGate, browse.Mold: KindMold, browse.Door: KindCore, browse.Core: KindCore,
	}
)

// Completion lists what could take the place of a range, the likeliest first.
type Completion struct {
	Range
	Items []CompletionItem
	// IsPartial says that a longer prefix may bring more items, or more of their details.
	IsPartial bool
}

// CompletionItem is one thing that could be typed.
type CompletionItem struct {
	Label string
	Kind  Kind
	// Detail is one line of plain text, and Markdown says more. Origin names the door that an arm is offered with.
	Detail, Markdown, Origin string
	// Filter is what to match the typed text against, and Text and Snippet what to insert. Each is empty where the
	// one before it, or the label, serves.
	Filter, Text, Snippet string
	// IsDeferred marks a name in a long list whose Detail and Markdown are left for DescribeCompletion.
	IsDeferred bool
	// IsIndented marks a Text of several lines whose later ones already have all their indentation.
	IsIndented bool
}

// CompletionTriggers lists the characters after which an editor should call Complete of its own accord.
func CompletionTriggers() []string { return assist.Triggers() }

// Complete lists what could be typed at an offset. Set isUnasked if the user has only typed a character, rather than
// asked; nothing is then offered where that character may well end an expression.
func (s *Snapshot) Complete(ctx context.Context, path string, offset int, isUnasked bool) (*Completion, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	found := assist.Complete(ctx, plan, s.view, int(within(plan.Root.Syntax, offset)), isUnasked)
	completion := &Completion{rangeOf(found.Span), make([]CompletionItem, len(found.Items)), found.IsPartial}
	for i, item := range found.Items {
		completion.Items[i] = CompletionItem{
			Label: item.Label, Kind: itemKinds[item.Kind], Detail: item.Detail, Markdown: item.Markdown, Origin: item.Origin,
			Filter: item.Filter, Text: item.Text, Snippet: item.Snippet, IsDeferred: item.IsDeferred, IsIndented: item.IsIndented,
		}
	}
	return completion, ctx.Err()
}

// DescribeCompletion fills in the Detail and Markdown of a name, given its Label and Origin and the Start of its
// Completion. It leaves them alone if the name can no longer be reached there.
func (s *Snapshot) DescribeCompletion(ctx context.Context, path string, start int, item CompletionItem) (CompletionItem, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return item, err
	}
	found := assist.Describe(ctx, plan, int(within(plan.Root.Syntax, start)), assist.Item{Label: item.Label, Origin: item.Origin, IsDeferred: true})
	if !found.IsDeferred {
		item.Detail = found.Detail
		item.Markdown = found.Markdown
		item.IsDeferred = false
	}
	return item, ctx.Err()
}

// Signature shows what a call or a rune takes.
type Signature struct {
	Label, Markdown string
	// Parameters are ranges of Label, and Active is the one that the cursor is in.
	Parameters []Range
	Active     int
}

// Signature describes the innermost call or rune around an offset, or gives nil.
func (s *Snapshot) Signature(ctx context.Context, path string, offset int) (*Signature, error) {
	return s.signature(ctx, path, offset, false)
}

// SignatureWhileTyping is Signature for help that nobody asked for, which keeps to the forms that start on the line.
func (s *Snapshot) SignatureWhileTyping(ctx context.Context, path string, offset int) (*Signature, error) {
	return s.signature(ctx, path, offset, true)
}

func (s *Snapshot) signature(ctx context.Context, path string, offset int, isUnasked bool) (*Signature, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	found := assist.SignatureAt(ctx, plan, int(within(plan.Root.Syntax, offset)), isUnasked)
	if found == nil {
		return nil, ctx.Err()
	}
	signature := &Signature{Label: found.Label, Markdown: found.Markdown, Active: found.Active}
	for _, span := range found.Parameters {
		signature.Parameters = append(signature.Parameters, rangeOf(span))
	}
	return signature, ctx.Err()
}
