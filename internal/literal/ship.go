package literal

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A word of 16 bits is said as a prefix for its high byte and a suffix for its low one, three letters each.
const (
	prefixes = "dozmarbinwansamlitsighidfidlissogdirwacsabwissibrigsoldopmodfoglidhopdardorlorhodfolrintogsilmir" +
		"holpaslacrovlivdalsatlibtabhanticpidtorbolfosdotlosdilforpilramtirwintadbicdifrocwidbisdasmidlop" +
		"rilnardapmolsanlocnovsitnidtipsicropwitnatpanminritpodmottamtolsavposnapnopsomfinfonbanmorworsip" +
		"ronnorbotwicsocwatdolmagpicdavbidbaltimtasmalligsivtagpadsaldivdactansidfabtarmonranniswolmispal" +
		"lasdismaprabtobrollatlonnodnavfignomnibpagsopralbilhaddocridmocpacravripfaltodtiltinhapmicfanpat" +
		"taclabmogsimsonpinlomrictapfirhasbosbatpochactidhavsaplindibhosdabbitbarracparloddosbortochilmac" +
		"tomdigfilfasmithobharmighinradmashalraglagfadtopmophabnilnosmilfopfamdatnoldinhatnacrisfotribhoc" +
		"nimlarfitwalrapsarnalmoslandondanladdovrivbacpollaptalpitnambonrostonfodponsovnocsorlavmatmipfip"
	suffixes = "zodnecbudwessevpersutletfulpensytdurwepserwylsunrypsyxdyrnuphebpeglupdepdysputlughecryttyvsydnex" +
		"lunmeplutseppesdelsulpedtemledtulmetwenbynhexfebpyldulhetmevruttylwydtepbesdexsefwycburderneppur" +
		"rysrebdennutsubpetrulsynregtydsupsemwynrecmegnetsecmulnymtevwebsummutnyxrextebfushepbenmuswyxsym" +
		"selrucdecwexsyrwetdylmynmesdetbetbeltuxtugmyrpelsyptermebsetdutdegtexsurfeltudnuxruxrenwytnubmed" +
		"lytdusnebrumtynseglyxpunresredfunrevrefmectedrusbexlebduxrynnumpyxrygryxfeptyrtustyclegnemfermer" +
		"tenlusnussyltecmexpubrymtucfyllepdebbermughuttunbylsudpemdevlurdefbusbeprunmelpexdytbyttyplevmyl" +
		"wedducfurfexnulluclennerlexrupnedlecrydlydfenwelnydhusrelrudneshesfetdesretdunlernyrsebhulryllud" +
		"remlysfynwerrycsugnysnyllyndyndemluxfedsedbecmunlyrtesmudnytbyrsenwegfyrmurtelreptegpecnelnevfes"
)

var prefixValues, suffixValues = indexSyllables(prefixes), indexSyllables(suffixes)

func indexSyllables(table string) map[string]byte {
	values := make(map[string]byte, 256)
	for i := range 256 {
		values[table[3*i:3*i+3]] = byte(i)
	}
	return values
}

func (s *Scanner) syllable(values map[string]byte) (byte, bool) {
	start := s.Pos
	for s.Pos < start+3 && isLower(s.peek()) {
		s.Pos++
	}
	value, ok := values[s.Text[start:s.Pos]]
	return value, ok
}

// word appends the two bytes of a word, high first, or leaves everything as it was.
func (s *Scanner) word(bytes []byte) ([]byte, bool) {
	start := s.Pos
	if high, ok := s.syllable(prefixValues); ok {
		if low, ok := s.syllable(suffixValues); ok {
			return append(bytes, high, low), true
		}
	}
	s.back(start)
	return bytes, false
}

// moreWords appends up to three words, each after a hyphen.
func (s *Scanner) moreWords(bytes []byte) []byte {
	for range 3 {
		start := s.Pos
		ok := s.eat('-')
		if ok {
			bytes, ok = s.word(bytes)
		}
		if !ok {
			s.back(start)
			break
		}
	}
	return bytes
}

// ship reads a @p (+fed): one suffix, or up to four words and then any number of groups of four.
func (s *Scanner) ship() (Coin, bool) {
	bytes, ok := s.word(nil)
	if !ok {
		galaxy, ok := s.syllable(suffixValues)
		return Coin{Aura: "p", Value: noun.Uint(uint64(galaxy))}, ok
	}
	if bytes[0] == 0 && bytes[1] == 0 {
		return Coin{}, false
	}
	bytes = s.moreWords(bytes)
	for {
		start := s.Pos
		var group []byte
		if s.separator("--") {
			group, ok = s.word(nil)
			if ok {
				group = s.moreWords(group)
			}
		}
		if len(group) != 8 {
			s.back(start)
			break
		}
		bytes = append(bytes, group...)
	}
	if len(bytes) == 2 && bytes[0] == 0 || !s.fits(len(bytes)) {
		return Coin{}, false
	}
	return dime("p", scramble(bigEndian(bytes), unshuffle))
}

// phonetic reads a @q (+feq).
func (s *Scanner) phonetic() (Coin, bool) {
	if !s.eat('~') {
		return Coin{}, false
	}
	bytes, ok := s.word(nil)
	if !ok {
		low, ok := s.syllable(suffixValues)
		if !ok {
			return Coin{}, false
		}
		bytes = []byte{low}
	}
	for {
		start := s.Pos
		ok = s.separator("-")
		if ok {
			bytes, ok = s.word(bytes)
		}
		if !ok {
			s.back(start)
			return Coin{Aura: "q", Value: bigEndian(bytes)}, s.fits(len(bytes))
		}
	}
}

func bigEndian(bytes []byte) noun.Noun { return noun.OwnBig(new(big.Int).SetBytes(bytes)) }

func renderShip(atom noun.Noun) string {
	bytes := scramble(atom, shuffle).Bytes()
	if len(bytes) > 1 && len(bytes)%2 == 1 {
		bytes = append(bytes, 0)
	}
	return "~" + pronounce(bytes, "--")
}

// pronounce says bytes, which come low first, with groupMark between groups of four words.
func pronounce(bytes []byte, groupMark string) string {
	if len(bytes) == 0 {
		return suffixes[:3]
	}
	var text strings.Builder
	for i, b := range slices.Backward(bytes) {
		at := 3 * int(b)
		if i%2 == 1 {
			text.WriteString(prefixes[at : at+3])
			continue
		}
		text.WriteString(suffixes[at : at+3])
		if i%8 != 0 {
			text.WriteByte('-')
		} else if i > 0 {
			text.WriteString(groupMark)
		}
	}
	return text.String()
}

// scramble permutes the planet in a planet's or a moon's number, so that a name does not show its star (+ob).
func scramble(atom noun.Noun, permute func(uint64) uint64) noun.Noun {
	const firstPlanet = 1 << 16
	v, small := atom.Uint64()
	planet := v & math.MaxUint32
	if !small || planet < firstPlanet {
		return atom
	}
	return noun.Uint(v - planet + firstPlanet + permute(planet-firstPlanet))
}

// The permutation is a Feistel network of four rounds, whose halves have these sizes in turn.
var (
	halfSizes = [2]uint64{0xffff, 0x10000}
	roundKeys = [4]uint32{0xb76d5eed, 0xee281300, 0x85bcae01, 0x4b387af7}
)

func roundHash(round int, half uint64) uint64 {
	return uint64(noun.Murmur3([]byte{byte(half), byte(half >> 8)}, roundKeys[round])) % halfSizes[round%2]
}

func shuffle(v uint64) uint64 {
	left, right := v%0xffff, v/0xffff
	for round := range roundKeys {
		left, right = right, (left+roundHash(round, right))%halfSizes[round%2]
	}
	if right == 0xffff {
		left, right = right, left
	}
	return left*0xffff + right
}

func unshuffle(v uint64) uint64 {
	left, right := v/0xffff, v%0xffff
	if left == 0xffff {
		left, right = right, left
	}
	for round := range slices.Backward(roundKeys[:]) {
		size := halfSizes[round%2]
		left, right = (right+size-roundHash(round, left))%size, left
	}
	return right*0xffff + left
}
