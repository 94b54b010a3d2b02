package jets

import (
	"testing"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/chacha20"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Published vectors pin the byte order, which differs from arm to arm.
func TestByteOrders(t *testing.T) {
	reversed := func(digits string) Noun { return fromBigEndian(fromHex(digits).Bytes()) }
	expect(t, arm("shax"), tuple("abc"), reversed("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"))
	expect(t, arm("sha/sha1"), tuple(3, "cba"), fromHex("a9993e364706816aba3e25717850c26c9cd0d89d"))
	expect(t, arm("ripemd/ripemd160"), tuple(3, "cba"), fromHex("8eb208f7e05d987a9b044a8e98c6b087f15a0bfc"))
	expect(t, arm("kecc/k256"), tuple(3, "abc"), fromHex("4e03657aea45a94fc7d47ba826c8d667c0d1e6e33a64a036ec44f58fa12d6c45"))
	expect(t, arm("crc/crc32"), tuple(9, "123456789"), 0xcbf43926)
	expect(t, arm("ecba/en", fromHex("000102030405060708090a0b0c0d0e0f")), fromHex("00112233445566778899aabbccddeeff"), fromHex("69c4e0d86a7b0430d8cdb78070b4c55a"))
	expect(t, arm("scr/hsh"), tuple(0, 0, 16, 1, 1, 8), reversed("77d6576238657b20"))
	expect(t, arm("ed/puck"), reversed("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"),
		reversed("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a"))
}

func TestCurves(t *testing.T) {
	two, _ := run(arm("ed/scalarmult-base"), tuple(2))
	six, _ := run(arm("ed/scalarmult-base"), tuple(6))
	expect(t, arm("ed/add-scalarmult-scalarmult-base"), tuple(2, two, 2), six)
	signature, _ := run(arm("secp256k1/sign"), tuple("a hash", 1))
	expect(t, arm("secp256k1/reco"), tuple("a hash", signature), tuple(
		fromHex("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"),
		fromHex("483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8")))
}

func TestArgon2AgreesWithTheLibrary(t *testing.T) {
	for variant, derive := range map[string]func(password, salt []byte, time, memory uint32, threads uint8, length uint32) []byte{"i": argon2.Key, "id": argon2.IDKey} {
		for _, length := range []int{32, 100} {
			settings := tuple(length, variant, 0x13, 2, 1100, 2, tuple(0, 0), 0, 0)
			want := fromBigEndian(derive([]byte("secret"), []byte("seasalt!"), 2, 1100, 2, uint32(length)))
			expect(t, arm("argon/argon2", settings), tuple(tuple(6, "terces"), 8, "!tlasaes"), want)
		}
	}
}

func TestChaChaAgreesWithTheLibrary(t *testing.T) {
	const key = "a key that is 32 bytes in length"
	c, err := chacha20.NewUnauthenticatedCipher([]byte(key), []byte("\x00\x00\x00\x00a nonce!"))
	if err != nil {
		t.Fatal(err)
	}
	c.SetCounter(5)
	want := append([]byte("hello"), make([]byte, 95)...)
	c.XORKeyStream(want, want)
	expect(t, arm("chacha/crypt"), tuple(20, key, "a nonce!", 5, 100, "hello"), tuple(100, noun.FromBytes(want)))
}
