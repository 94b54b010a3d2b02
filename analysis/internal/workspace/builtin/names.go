package builtin

import (
	"regexp"
	"strings"
	"sync"
)

// The names that some supported kernel has and this library lacks. With no kernel, any other unknown name is a mistake.
const (
	missingAtTop = `
a234 a235 ab ace ag ah alas alf aln alp ames ap arch arvo ax axal axil azimuth-types balk ball bar bas base bass
beak beam behn bend bet bin block bone bool boot boss buc but cab capped-queue card case cell cen checksum chum
cit clay clock cloy coil col cold com comb comp cond cons contain cook core cove crc crib crypto cuff de-beam
de-case de-omen debt deco dem differ dill dit dn dof dog doh doq doss dot duct dun duz easy edge en-beam en-omen
ethereum-types eyre fa face fail fas ff fitz fl flan flip flor fn foot fork format full funk fuss gah gal gall
gang gap gaq gar garb gaw gay germ gift-arvo glue gon goof grow grub gul h135 h136 harden hax heir help hep here
hex hig hike hint hit hobo hoon hoot html http hump hypo ifix inde iny iris jael jest jock json just kel ker ket
khan knee last less lick life like limb link look loot low lss lull lus lust make mask mass maze mes meta mic
mien milly mime mixed-case-symbol moan mop more most move mu musk nail ne next nix nock note note-arvo nud
number of omen on onyx opal ordered-map output ovum page pal palo pam par part pat pave perk pfix pi-heck
pi-mope pi-moth pi-mumm pi-noon pi-tell pica pick plan plot plug plus pock poly port pose pout prn punt qat qit
qut rain rand rash rd ream reck result rh ride rift rlyd rlyh rlyq rlys rn roof rook room roon root rose rq rs
rule rush rust ryld rylh rylq ryls sack scan sear sect seem seer sel seminoun ser sfix sha shal shan shaz shim
shop show sig sign-arvo simu sink skin slab slam slap slew slim slit slob sloe slot slub slug slym so sock soq
soul soz spec sped stag stap star stencil stet stew stip stir stub stun stye styl styx swat sym symp tar
task-arvo tent thunk tic tiki tine tint tis title tome tony tool tope tune turf txt tyke typ typo tyre un unity
unix-task us userlib ut vair vane vane-task vang vast vein ven vere vest vi vial vice view vile viol vise vit
vul wa waif wasp weft what whit whiz wind wing wired wisp wite wonk woof worm wut wynn wyrd zap zuse`
	// missingInCores are those of the cores that both have, such as +co and +ob.
	missingInCores = `
a b c-co dex ed-co eff em-co fee feen feis fen for m ox-co prf r-co raku ro-co s-co sis`
)

var armHeading = regexp.MustCompile(`\+[+$]  ([a-z][a-z0-9-]*)`)

// kernelNames has the library's own too, since a kernel may have them in a layer where the library does not.
var kernelNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.FieldsSeq(missingAtTop + missingInCores) {
		names[name] = true
	}
	for _, file := range layers() {
		for _, heading := range armHeading.FindAllStringSubmatch(file.Text, -1) {
			names[heading[1]] = true
		}
	}
	return names
})

// KernelMayHave reports whether a name that is not found in the library could be found in a real kernel.
func KernelMayHave(name string) bool { return kernelNames()[name] }
