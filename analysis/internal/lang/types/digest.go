package types

import (
	"crypto/sha256"
	"encoding/binary"
	"reflect"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Digest is the SHA-256 of some code, written out so that no two trees give the same bytes. It is the one hash that
// is trusted without a comparison.
type Digest [4]uint64

// A lens says how much of some code goes into its digest.
type lens uint8

const (
	// skeleton leaves out what inference never reads, such as the body under a cast. Two cores with one skeleton
	// give every expression the same type. TestEqualSkeletonsInferEqualTypes holds that for every rune.
	skeleton lens = iota
	// placed takes in everything, with positions: a wet arm is read whole at each call, and errors point into it.
	placed
	// compiled takes in everything, and pins the nodes that put their positions into the compiled code.
	compiled
	// pinned takes in everything, and pins every node to the one tree that it is in.
	pinned
	// verbatim takes in everything but positions, which edits further up would move. It is not cached.
	verbatim
	// traced is verbatim with the places that the real parser leaves in its tree. It is not cached.
	traced
	// ownSkeleton and ownCode are skeleton and verbatim, but stop at written arms. They are not cached.
	ownSkeleton
	ownCode

	cachedLenses = verbatim
)

var lensFor = [...]lens{Checking: skeleton, Compiling: compiled, Browsing: pinned}

// identity is equal for cores that the universe need not tell apart.
func (u *Universe) identity(def *Def) *Digest {
	if file := u.fixedFileOf(def); file != nil {
		return u.textDigest(def, file)
	}
	l := lensFor[u.Purpose]
	if known := def.digests[l].Load(); known != nil {
		return known
	}
	digestOf(u.Dialect, func(w *digester) { w.core(def.Node, l) })
	return def.digests[l].Load()
}

// fixedFileOf returns the fixed file at whose top level a large core is written, or nil.
func (u *Universe) fixedFileOf(def *Def) *ast.File {
	const large = 8
	if def.Len() < large {
		return nil
	}
	for _, file := range u.Fixed {
		if file.Root == def.Node.Owner {
			return file
		}
	}
	return nil
}

// textDigest identifies a core by its text. That is far quicker than by its trees, most of which are never needed.
func (u *Universe) textDigest(def *Def, file *ast.File) *Digest {
	if def.textDigest.Load() == nil {
		span := def.Node.Span
		def.textDigest.Store(new(digestOf(u.Dialect, func(w *digester) {
			w.home(file.Root)
			w.span(span)
			w.text(file.Text[span.Start:span.End])
		})))
	}
	return def.textDigest.Load()
}

// Identity returns a hash that is equal for cores that the universe need not tell apart.
func (u *Universe) Identity(def *Def) uint64 { return u.identity(def)[0] }

func (u *Universe) sameIdentity(a, b *Def) bool { return a == b || *u.identity(a) == *u.identity(b) }

// sameWetArms compares wet arms as the real compiler does: the same code, and the same place if that is traced.
func (u *Universe) sameWetArms(a, b *Def) bool {
	whole := func(def *Def) Digest {
		return digestOf(u.Dialect, func(w *digester) { w.core(def.Node, traced) })
	}
	return u.sameIdentity(a, b) || whole(a) == whole(b)
}

// expressionDigest identifies the expression of an alias or a bridge.
func (u *Universe) expressionDigest(expression *ast.Node) Digest {
	return digestOf(u.Dialect, func(w *digester) { w.node(expression, lensFor[u.Purpose].whole()) })
}

// whole returns the lens for code that is compiled, and not merely inferred, wherever it is used.
func (l lens) whole() lens {
	if l == skeleton || l == ownSkeleton {
		return verbatim
	}
	return l
}

// digester writes code out for hashing.
type digester struct {
	dialect dialect.Dialect
	bytes   []byte
}

var digesters = sync.Pool{New: func() any { return &digester{} }}

func digestOf(d dialect.Dialect, write func(*digester)) Digest {
	w := digesters.Get().(*digester)
	*w = digester{dialect: d, bytes: w.bytes[:0]}
	write(w)
	digest := w.take(0)
	digesters.Put(w)
	return digest
}

// take removes what was written from start on, and returns its digest.
func (w *digester) take(start int) (digest Digest) {
	sum := sha256.Sum256(w.bytes[start:])
	w.bytes = w.bytes[:start]
	for i := range digest {
		digest[i] = binary.LittleEndian.Uint64(sum[8*i:])
	}
	return digest
}

func (w *digester) number(n uint64) { w.bytes = binary.AppendUvarint(w.bytes, n) }

func (w *digester) flag(isSet bool) {
	if isSet {
		w.number(1)
	} else {
		w.number(0)
	}
}

func (w *digester) text(s string) {
	w.number(uint64(len(s)))
	w.bytes = append(w.bytes, s...)
}

func (w *digester) digest(d *Digest) {
	for _, word := range d {
		w.bytes = binary.LittleEndian.AppendUint64(w.bytes, word)
	}
}

func (w *digester) noun(n noun.Noun) {
	const isCell, isSmall, isLarge = 0, 1, 2
	for ; n.IsCell(); n = n.Tail() {
		w.number(isCell)
		w.noun(n.Head())
	}
	if small, ok := n.Uint64(); ok {
		w.number(isSmall)
		w.number(small)
	} else {
		w.number(isLarge)
		w.text(n.Text())
	}
}

func (w *digester) span(span ast.Span) {
	w.number(uint64(span.Start))
	w.number(uint64(span.End))
}

func (w *digester) home(owner *ast.Arm) {
	w.text(owner.File)
	w.text(owner.Path)
}

// address is safe to use: whatever keeps the digest also keeps the arm, so it cannot be given out again.
func (w *digester) address(arm *ast.Arm) { w.number(uint64(reflect.ValueOf(arm).Pointer())) }

func (w *digester) core(n *ast.Node, l lens) {
	if l >= cachedLenses {
		w.arms(n, l)
		return
	}
	cached := &DefOf(n).digests[l]
	if cached.Load() == nil {
		start := len(w.bytes)
		w.home(n.Owner)
		if l == pinned {
			w.address(n.Owner)
			w.span(n.Span)
		}
		w.arms(n, l)
		cached.Store(new(w.take(start)))
	}
	w.digest(cached.Load())
}

func (w *digester) arms(n *ast.Node, l lens) {
	if l == skeleton && n.Op == ast.BarPat {
		l = placed
	}
	// A door shares its arms with the core that it expands to, and either may be the first to be digested.
	w.flag(n.Op == ast.BarPat)
	if l == ownSkeleton || l == ownCode {
		w.flag(len(n.Core.Arms) > 0)
		w.number(uint64(len(n.Core.Chapters)))
		for _, chapter := range n.Core.Chapters {
			w.text(chapter.Name)
		}
		return
	}
	w.number(uint64(len(n.Core.Chapters)))
	w.number(uint64(len(n.Core.Arms)))
	for _, member := range n.Core.Arms {
		w.flag(member.Chapter >= 0)
		if member.Chapter >= 0 {
			w.text(n.Core.Chapters[member.Chapter].Name)
		}
		w.text(member.Arm.Name)
		w.flag(member.Arm.IsMold)
		w.arm(member.Arm, l)
	}
}

func (w *digester) arm(arm *ast.Arm, l lens) {
	isWritten := arm.Length > 0
	switch {
	case l == skeleton && isWritten:
		w.number(1)
		w.armSkeleton(arm)
	case l == pinned && isWritten:
		w.number(1)
		w.address(arm)
	default:
		w.number(0)
		w.node(arm.Body, l)
	}
}

// armSkeleton keeps the digest on the arm, which outlasts edits to the rest of its core.
func (w *digester) armSkeleton(arm *ast.Arm) {
	var digest Digest
	if arm.Digests[0].Load() != 0 {
		for i := range digest {
			digest[i] = arm.Digests[i].Load()
		}
	} else {
		start := len(w.bytes)
		w.fields(arm.Body, skeleton)
		digest = w.take(start)
		// The first word says that the rest are there, so it goes last.
		for i := len(digest) - 1; i >= 0; i-- {
			arm.Digests[i].Store(digest[i])
		}
	}
	w.digest(&digest)
}

// node writes gates and loops through their expansions, whose cores cache the result. A long chain of nested gates
// would otherwise be written once for each of them.
func (w *digester) node(n *ast.Node, l lens) {
	if l < cachedLenses {
		switch n.Op {
		case ast.BarTis, ast.BarHep, ast.BarDot, ast.MicGal:
			w.number(uint64(n.Op))
			w.place(n, l)
			n = expand.Step(w.dialect, n)
		}
	}
	w.number(uint64(ast.OpCount))
	w.fields(n, l)
}

// inferredKids returns the children that inference reads.
func inferredKids(n *ast.Node) []*ast.Node {
	switch n.Op {
	case ast.KetHep, ast.KetLus:
		return n.Kids[:1]
	case ast.SigBar, ast.SigCab, ast.SigPam, ast.SigGar, ast.SigBuc, ast.SigTis:
		// What a hint says is not read, but that it is there is: a type test under a hint narrows nothing.
		return n.Kids[len(n.Kids)-1:]
	case ast.DotLus, ast.DotTar, ast.DotTis, ast.DotWut:
		return nil
	}
	return n.Kids
}

// isAliasBody reports whether a child is the expression of an alias or a bridge.
func isAliasBody(n *ast.Node, kid int) bool {
	switch n.Op {
	case ast.Alias:
		return true
	case ast.BarCab:
		return kid > 0
	case ast.TisTar:
		return kid < len(n.Kids)-1
	case ast.TisCom:
		return kid == 0
	}
	return false
}

func (w *digester) fields(n *ast.Node, l lens) {
	kids := n.Kids
	switch {
	case n.Op == ast.Hole:
		kids = nil
	case l != skeleton && l != ownSkeleton:
	case n.Op != ast.BarTar && n.Op != ast.BarBuc:
		kids = inferredKids(n)
	case l == skeleton:
		l = placed
	default:
		l = verbatim
	}

	w.number(uint64(n.Op))
	w.number(uint64(uint32(n.Num)))
	w.place(n, l)
	w.text(n.Name)
	w.noun(n.Value)
	w.wing(n.Wing)
	w.number(uint64(len(kids)))
	for i, kid := range kids {
		if isAliasBody(n, i) {
			w.node(kid, l.whole())
		} else {
			w.node(kid, l)
		}
	}
	w.flag(n.Core != nil)
	if n.Core != nil {
		w.core(n, l)
	}
}

func (w *digester) place(n *ast.Node, l lens) {
	if l == compiled || l == traced {
		w.flag(n.Traced)
	}
	switch {
	case l == placed:
		w.span(n.Span)
	case l == pinned, l == compiled && n.Traced:
		w.address(n.Owner)
		w.span(n.Span)
	case l == traced && n.Traced:
		w.home(n.Owner)
		w.span(n.Span)
	}
}

func (w *digester) wing(wing ast.Limbs) {
	w.number(uint64(len(wing)))
	for i := range wing {
		limb := &wing[i]
		w.number(uint64(limb.Skip)<<2 | uint64(limb.Kind))
		if limb.Kind == ast.ByAxis {
			w.noun(limb.Axis)
		} else {
			w.text(limb.Name)
		}
	}
}
