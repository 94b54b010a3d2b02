package types

import (
	"reflect"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A lens says how much of some code goes into its hash.
type lens uint8

const (
	// skeleton leaves out what inference never reads, such as the body under a cast. Two cores with one skeleton
	// give every expression the same type, and this is all that makes checking incremental.
	skeleton lens = iota
	// placed takes in everything, with positions: a wet arm is read whole at each call, and errors point into it.
	placed
	// compiled takes in everything, and pins the nodes that put their positions into the compiled code.
	compiled
	// pinned takes in everything, and pins every node to the one tree that it is in.
	pinned
	// verbatim takes in everything but positions, which edits further up would move. It is not cached.
	verbatim
)

var lensFor = [...]lens{Checking: skeleton, Compiling: compiled, Browsing: pinned}

// Identity returns a hash that is equal for cores that the universe need not tell apart.
func (u *Universe) Identity(def *Def) uint64 {
	cached := &def.identities[u.Purpose]
	if cached.Load() == 0 {
		hash := u.digestCore(def.Node, lensFor[u.Purpose])
		cached.Store(memo.MixString(memo.MixString(hash, def.Node.Owner.File), def.Node.Owner.Path))
	}
	return cached.Load()
}

// expressionHash identifies an alias or a bridge.
func (u *Universe) expressionHash(origin, expression *ast.Node) uint64 {
	if u.Purpose != Checking {
		return u.digest(expression, lensFor[u.Purpose])
	}
	return memo.MixString(memo.MixString(u.digest(expression, verbatim), origin.Owner.File), origin.Owner.Path)
}

func placeHash(n *ast.Node) uint64 {
	if n == nil {
		return 0
	}
	// The address is safe to use: whatever keeps the hash also keeps the node, so it cannot be given out again.
	return memo.Mix(uint64(reflect.ValueOf(n.Owner).Pointer()), spanHash(n.Span))
}

func spanHash(span ast.Span) uint64 { return uint64(span.Start)<<32 | uint64(span.End) }

func (u *Universe) digestCore(n *ast.Node, l lens) uint64 {
	if l == skeleton && n.Op == ast.BarPat {
		l = placed
	}
	hash := memo.Mix(uint64(n.Op), uint64(len(n.Core.Chapters)))
	if l == pinned {
		hash = memo.Mix(hash, placeHash(n))
	}
	for _, member := range n.Core.Arms {
		if member.Chapter >= 0 {
			hash = memo.MixString(hash, n.Core.Chapters[member.Chapter].Name)
		}
		hash = memo.Mix(memo.MixString(hash, member.Arm.Name), u.digestArm(member.Arm, l))
	}
	return hash
}

func (u *Universe) digestArm(arm *ast.Arm, l lens) uint64 {
	if l == verbatim {
		return u.digestFields(arm.Body, l)
	}
	cached := &arm.Digests[l]
	if cached.Load() == 0 {
		if arm.Length > 0 {
			cached.Store(u.digestFields(arm.Body, l))
		} else {
			cached.Store(u.digest(arm.Body, l))
		}
	}
	return cached.Load()
}

// digest hashes gates and loops through their expansions, whose arms cache the result. A long chain of nested
// gates would otherwise be hashed once for each of them.
func (u *Universe) digest(n *ast.Node, l lens) uint64 {
	if l != verbatim {
		switch n.Op {
		case ast.BarTis, ast.BarHep, ast.BarDot, ast.MicGal:
			return u.digest(expand.Step(u.Dialect, n), l)
		}
	}
	return u.digestFields(n, l)
}

func (u *Universe) digestFields(n *ast.Node, l lens) uint64 {
	kids := n.Kids
	switch {
	case n.Op == ast.Hole:
		kids = nil
	case l == skeleton:
		switch n.Op {
		case ast.KetHep, ast.KetLus:
			kids = kids[:1]
		case ast.SigBar, ast.SigCab, ast.SigPam, ast.SigGar, ast.SigBuc, ast.SigTis:
			return u.digest(n.Last(), l)
		case ast.DotLus, ast.DotTar, ast.DotTis, ast.DotWut:
			kids = nil
		case ast.BarTar, ast.BarBuc:
			l = placed
		}
	}

	hash := uint64(n.Op) | uint64(uint32(n.Num))<<8 | uint64(len(kids))<<40
	switch {
	case l == placed:
		hash = memo.Mix(hash, spanHash(n.Span))
	case l == pinned || l == compiled && n.Traced:
		hash = memo.Mix(hash, placeHash(n))
	}
	if n.Name != "" {
		hash = memo.MixString(hash, n.Name)
	}
	if !n.Value.IsZero() {
		hash = mixNoun(hash, n.Value)
	}
	for i := range n.Wing {
		limb := &n.Wing[i]
		hash = memo.MixString(hash+uint64(limb.Kind)+uint64(limb.Skip)<<2, limb.Name)
		if limb.Kind == ast.ByAxis {
			hash = mixNoun(hash, limb.Axis)
		}
	}
	for _, kid := range kids {
		if n.Op == ast.BarCab && kid != kids[0] || n.Op == ast.Alias || n.Op == ast.TisTar && kid != n.Last() || n.Op == ast.TisCom && kid == kids[0] {
			// An alias is compiled, not merely inferred, wherever it is used.
			hash = memo.Mix(hash, u.digest(kid, whole(l)))
		} else {
			hash = memo.Mix(hash, u.digest(kid, l))
		}
	}
	if n.Core != nil {
		hash = memo.Mix(hash, u.digestCore(n, l))
	}
	return hash | 1<<63
}

func whole(l lens) lens {
	if l == skeleton {
		return verbatim
	}
	return l
}

func mixNoun(hash uint64, n noun.Noun) uint64 {
	for n.IsCell() {
		hash, n = mixNoun(hash+1, n.Head()), n.Tail()
	}
	if small, ok := n.Uint64(); ok {
		return memo.Mix(hash, small)
	}
	return memo.MixString(hash+2, n.Text())
}
