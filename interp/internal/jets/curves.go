package jets

import (
	"bytes"
	"crypto/ed25519"
	"math/big"
	"slices"

	"filippo.io/edwards25519"
	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"github.com/decred/dcrd/dcrec/secp256k1/v4/ecdsa"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// curveSteps is the charge for one operation on a curve.
const curveSteps = 2000

func init() {
	onCurve := func(name string, arity int, f func(m Machine, x []Noun) (Noun, bool)) {
		gate(name, func(m Machine, sample, _ Noun) (Noun, bool) {
			fields, ok := atomTuple(sample, arity)
			if !ok {
				return decline()
			}
			m.Spend(curveSteps)
			return f(m, fields)
		})
	}
	one, base := number(1), noun.FromBytes(edwards25519.NewGeneratorPoint().Bytes())
	onCurve("ed/point-add", 2, func(m Machine, x []Noun) (Noun, bool) { return sumOfMultiples(m, one, x[0], one, x[1]) })
	onCurve("ed/scalarmult", 2, func(m Machine, x []Noun) (Noun, bool) { return sumOfMultiples(m, x...) })
	onCurve("ed/scalarmult-base", 1, func(m Machine, x []Noun) (Noun, bool) { return sumOfMultiples(m, x[0], base) })
	onCurve("ed/add-scalarmult-scalarmult-base", 3, func(m Machine, x []Noun) (Noun, bool) {
		return sumOfMultiples(m, x[0], x[1], x[2], base)
	})
	onCurve("ed/add-double-scalarmult", 4, func(m Machine, x []Noun) (Noun, bool) { return sumOfMultiples(m, x...) })
	onCurve("ed/point-neg", 1, func(m Machine, x []Noun) (Noun, bool) {
		p, ok := edwardsPoint(m, x[0])
		if !ok {
			return decline()
		}
		return noun.FromBytes(p.Negate(p).Bytes()), true
	})
	onCurve("ed/puck", 1, func(m Machine, x []Noun) (Noun, bool) {
		key := ed25519.NewKeyFromSeed(littleEndian(m, x[0], ed25519.SeedSize))
		return noun.FromBytes(key[ed25519.SeedSize:]), x[0].ByteLen() <= ed25519.SeedSize
	})
	onCurve("ed/sign", 2, func(m Machine, x []Noun) (Noun, bool) {
		key := ed25519.NewKeyFromSeed(littleEndian(m, x[1], ed25519.SeedSize))
		return noun.FromBytes(ed25519.Sign(key, x[0].Bytes())), x[1].ByteLen() <= ed25519.SeedSize
	})
	// Kernels differ on which malformed signatures they refuse, so only a yes is given here.
	onCurve("ed/veri", 3, func(m Machine, x []Noun) (Noun, bool) {
		signature, key := littleEndian(m, x[0], ed25519.SignatureSize), littleEndian(m, x[2], ed25519.PublicKeySize)
		fits := x[0].ByteLen() <= len(signature) && x[2].ByteLen() <= len(key)
		return noun.Bool(true), fits && ed25519.Verify(key, x[1].Bytes(), signature)
	})
	onCurve("secp256k1/sign", 2, signSecp256k1)
	onCurve("secp256k1/reco", 4, recoverSecp256k1)
}

// edwardsOrder is the order of the base point.
var edwardsOrder, _ = new(big.Int).SetString("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed", 16)

// edwardsPoint accepts only the canonical encoding of a point.
func edwardsPoint(m Machine, n Noun) (*edwards25519.Point, bool) {
	encoded := littleEndian(m, n, 32)
	p, err := new(edwards25519.Point).SetBytes(encoded)
	return p, err == nil && n.ByteLen() <= 32 && bytes.Equal(p.Bytes(), encoded)
}

func edwardsMultiple(m Machine, p *edwards25519.Point, by *big.Int) *edwards25519.Point {
	reduced := noun.OwnBig(new(big.Int).Mod(by, edwardsOrder))
	scalar, _ := edwards25519.NewScalar().SetCanonicalBytes(littleEndian(m, reduced, 32)) // it is reduced
	return new(edwards25519.Point).ScalarMult(scalar, p)
}

// sumOfMultiples takes scalars and points by turns.
func sumOfMultiples(m Machine, terms ...Noun) (Noun, bool) {
	sum := edwards25519.NewIdentityPoint()
	for term := range slices.Chunk(terms, 2) {
		scalar := view(term[0])
		p, ok := edwardsPoint(m, term[1])
		if !ok {
			return decline()
		}
		// Only some kernels reduce the scalar, which matters for a point outside the base point's group.
		if scalar.Cmp(edwardsOrder) >= 0 && edwardsMultiple(m, p, big.NewInt(-1)).Equal(new(edwards25519.Point).Negate(p)) == 0 {
			return decline()
		}
		sum.Add(sum, edwardsMultiple(m, p, scalar))
	}
	return noun.FromBytes(sum.Bytes()), true
}

// compactOffset is what the compact form of a signature adds to its recovery code.
const compactOffset = 27

func belowSecpOrder(n Noun) bool { return view(n).Cmp(secp256k1.Params().N) < 0 }

func signSecp256k1(m Machine, x []Noun) (Noun, bool) {
	hash, key := x[0], x[1]
	if key.IsZero() || !belowSecpOrder(key) || !belowSecpOrder(hash) {
		return decline()
	}
	signature := ecdsa.SignCompact(secp256k1.PrivKeyFromBytes(bigEndian(m, key, 32)), bigEndian(m, hash, 32), false)
	return noun.Tuple(number(int(signature[0]-compactOffset)), fromBigEndian(signature[1:33]), fromBigEndian(signature[33:])), true
}

func recoverSecp256k1(m Machine, x []Noun) (Noun, bool) {
	hash := x[0]
	code := size(x[1])
	r := x[2]
	s := x[3]
	if code > 3 || !belowSecpOrder(hash) || !belowSecpOrder(r) || !belowSecpOrder(s) {
		return decline()
	}
	signature := slices.Concat([]byte{byte(code) + compactOffset}, bigEndian(m, r, 32), bigEndian(m, s, 32))
	key, _, err := ecdsa.RecoverCompact(signature, bigEndian(m, hash, 32))
	if err != nil {
		return decline()
	}
	return noun.Cons(noun.OwnBig(key.X()), noun.OwnBig(key.Y())), true
}
