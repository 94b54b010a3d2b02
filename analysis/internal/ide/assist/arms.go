package assist

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// armStart matches a line, up to the word at the cursor, on which an arm may be starting.
var armStart = regexp.MustCompile(`^( *)(\+|\+\+ *)?$`)

// draftArm stands in for the arm that is being typed.
const (
	draftName = "being-typed"
	draftArm  = "++  " + draftName + "  !!"
)

// stub is an arm that a core lacks, with a body that compiles.
type stub struct{ name, text string }

// missingArms offers the arms that a core lacks for its cast, where an arm can start: each alone, and all at once.
// It reports whether there are any.
func (c *completer) missingArms(isUnasked bool) bool {
	start, end := int(browse.LineStart(c.text, int32(c.start))), int(browse.LineEnd(c.text, int32(c.start)))
	match := armStart.FindStringSubmatch(c.text[start:c.start])
	if match == nil || isUnasked || strings.TrimSpace(c.text[c.Span.End:end]) != "" || match[2] == "" && c.prefix != "" {
		return false
	}
	indent, marker := match[1], match[2]
	at := start + len(indent)
	f := browse.Open(c.ctx, c.plan.WithText(c.text[:at]+draftArm+c.text[end:]))
	_, owner := browse.PathTo(f.Tree, int32(at+len(draftArm)))
	// An empty line may as well be in the middle of an arm, which one more arm would break.
	isInterruption := marker == "" && len(f.Tree.Errors()) > len(c.plan.Root.Tree.Errors())
	if owner.Name != draftName || isInterruption {
		return false
	}
	stubs := stubsFor(f, f.At(int32(at+len(draftArm))))
	if len(stubs) == 0 {
		return false
	}
	// After `++  ` only the name is replaced, so that editors match what is typed against names.
	typed := ""
	if strings.HasSuffix(marker, "  ") {
		typed = "++  "
	} else {
		c.Span.Start = int32(at)
	}
	offer := func(label, name, text string) {
		item := Item{Label: label, Kind: Arm, Markdown: markdown.Hoon(text), Filter: strings.TrimPrefix("++  "+name, typed)}
		item.Text = strings.TrimPrefix(strings.ReplaceAll(text, "\n", "\n"+indent), typed)
		item.IsIndented = true
		c.Items = append(c.Items, item)
	}
	var all []string
	for _, missing := range stubs {
		all = append(all, missing.text)
		if c.matches(missing.name) {
			offer(missing.name, missing.name, missing.text)
		}
	}
	if len(stubs) > 1 && c.matches(stubs[0].name) {
		offer(fmt.Sprintf("all %d missing arms", len(stubs)), stubs[0].name, strings.Join(all, "\n"))
		if c.prefix == "" {
			c.Items = append(c.Items[len(c.Items)-1:], c.Items[:len(c.Items)-1]...)
		}
	}
	return len(c.Items) > 0
}

// ArmsToAdd returns the lines that give a core the arms that its cast asks for, and the offset at which they go. They
// are empty if it lacks none, or if its -- does not start a line.
func ArmsToAdd(ctx context.Context, plan *ford.Plan, core ast.Span) (lines string, offset int32) {
	text, closer := plan.Root.Source.Text, core.End-int32(len("--"))
	if closer < core.Start || !strings.HasPrefix(text[closer:], "--") || !browse.StartsLine(text, closer) {
		return "", 0
	}
	offset = browse.LineStart(text, closer)
	indent := text[offset:closer]
	f := browse.Open(ctx, plan.WithText(text[:closer]+draftArm+"\n"+text[offset:]))
	for _, missing := range stubsFor(f, f.At(closer+int32(len(draftArm)))) {
		lines += indent + strings.ReplaceAll(missing.text, "\n", "\n"+indent) + "\n"
	}
	return lines, offset
}

// stubsFor lists the arms that the cast asks of the core around a spot, which is the body of one of its arms.
func stubsFor(f *browse.File, spot *browse.Spot) (stubs []stub) {
	if len(spot.Path) < 2 {
		return nil
	}
	path := spot.Path[:len(spot.Path)-1]
	core := path[len(path)-1].Core
	if core == nil {
		return nil
	}
	isThere := map[string]bool{"": true}
	for _, member := range core.Arms {
		isThere[member.Arm.Name] = true
	}
	f.Solve(func(k *check.Checker) {
		models := browse.Expectation{K: k, Survey: spot.Survey, Path: path}.Options().Bare(k)
		if len(models) != 1 || models[0].Kind != types.Core {
			return
		}
		w := stubWriter{f: f, k: k, subject: spot.Subject, core: path[len(path)-1], model: models[0].Def()}
		for i := range w.model.Len() {
			if name := w.model.Arm(i).Name; !isThere[name] {
				stubs = append(stubs, stub{name, w.arm(i)})
			}
		}
	})
	return stubs
}

// stubWriter writes the arms of a model for a core that must have them.
type stubWriter struct {
	f       *browse.File
	k       *check.Checker
	subject *types.Type
	core    *ast.Node
	model   *types.Def
}

// arm hands the work to a helper among the door's aliases, such as def, if there is one. Otherwise it crashes.
func (w stubWriter) arm(i int) string {
	name := w.model.Arm(i).Name
	for child := 1; w.core.Op == ast.BarCab && child < len(w.core.Kids); child += 2 {
		alias := w.core.Kids[child].Name
		helper := w.k.Bare(w.k.Product(resolve(w.k, w.subject, alias).place))
		if helper.Kind != types.Core {
			continue
		}
		if _, ok := helper.Def().Find(name); ok && helper.Def().Len() == w.model.Len() && !isDraft(helper) {
			return fmt.Sprintf("++  %s  %s:%s", name, name, alias)
		}
	}
	if written := expand.WrittenArm(w.model.Arm(i)); written != nil && (written.Body.Op == ast.BarSig || written.Body.Op == ast.BarTis) {
		return fmt.Sprintf("++  %s\n  |=  %s\n  !!", name, w.sample(written.Body.Kids[0]))
	}
	return fmt.Sprintf("++  %s  !!", name)
}

func isDraft(core *types.Type) bool {
	_, ok := core.Def().Find(draftName)
	return ok
}

// sample writes a model's sample for use here: each mold by a wing that reaches it, and with a face.
//
//	[wire sign]  in agent:gall  becomes  [=wire =sign:agent:gall]
func (w stubWriter) sample(spec *ast.Node) string {
	switch spec.Op {
	case ast.BucCol:
		parts := make([]string, len(spec.Kids))
		for i, part := range spec.Kids {
			parts[i] = w.sample(part)
		}
		return "[" + strings.Join(parts, " ") + "]"
	case ast.BucTis:
		return spec.Kids[0].Name + "=" + strings.TrimPrefix(w.sample(spec.Kids[1]), "=")
	}
	place, ok := w.f.Plan.Locate(spec.Owner, spec.Span)
	switch {
	case ok && spec.Op == ast.SpecBase:
		return place.Text()
	case ok && spec.Op == ast.SpecLike:
		// The mold is in the innermost of the arms around the model that has one of its name, or else in the subject.
		homes := strings.Split(spec.Owner.Path, ":")
		for n := len(homes); n >= 0; n-- {
			if wing := w.wingIn(place.Text(), homes[:n]); wing != "" {
				return "=" + wing
			}
		}
	}
	return "*"
}

// wingIn returns the wing for a mold that is written directly in some nested arms, given outermost first, or "".
func (w stubWriter) wingIn(mold string, arms []string) string {
	wing := ""
	for _, arm := range arms {
		wing = ":" + arm + wing
	}
	found := resolve(w.k, w.subject, mold+wing)
	name, _, _ := strings.Cut(mold, ":")
	written := writtenArm(name, found.binding)
	if found.Kind != Mold || written == nil || wing != "" && written.Path != strings.Join(arms, ":")+":"+name {
		return ""
	}
	return mold + wing
}
