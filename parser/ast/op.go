package ast

// Op is the kind of a node.
type Op uint8

// A rune's comment lists its Kids. A "test" is a Wing, a Tiki or any other hoon. Irregular forms take the Op of
// the rune that they stand for, and a $ rune written as an expression is an implied KetCol around the spec.
const (
	// Parts of other nodes.

	Hole      Op = iota // stands for text that is missing or does not parse. Kids may hold what did parse inside it.
	Term                // a bare name or %term that is no expression: Name.
	Data                // a jet label or a version range: Value.
	List                // Kids.
	Text                // literal bytes in a tape or an attribute: Name.
	Tiki                // the named test subject of a ? rune, as in ?~(a=b ...): Name, and Kids [Wing or hoon].
	Element             // a Sail tag: Value is its name (an atom, or a cell with a namespace), Kids [List of Attribute, List of Element or Splice].
	Attribute           // Value is its name; Kids are Text or hoons.
	Splice              // an expression among Sail children: Num, and Kids [hoon].

	// Skins.

	SkinTerm // a bare face: Name.
	SkinBase // Num, Name.
	SkinCell // Kids [skin, skin].
	SkinLeaf // Name is the aura, Value the atom.
	SkinName // Name, Kids [skin]. The name starts the span, unless the node is Implied, as in =foo.
	SkinOver // Kids [Wing, skin].
	SkinSpec // Kids [spec, skin].
	SkinWash // strips Num faces.

	// Specs that are not runes.

	SpecBase // Num, Name.
	SpecLeaf // Name is the aura, Value the atom.
	SpecLike // a mold by name, as in a:b: Kids, all Wing.
	SpecLoop // /name: Name.
	SpecMake // a mold builder's call, (list @) or a % rune: Kids [hoon, spec...].
	SpecName // the body of a +$ arm: Name, Kids [spec].
	SpecOver // a spec resolved in a part of the subject: Kids [Wing, spec]. Expansion only.

	// Spec runes.

	BucGar // $>  spec, spec
	BucBar // $|  spec, hoon
	BucCab // $_  hoon
	BucCol // $:  spec...
	BucCen // $%  spec...
	BucGal // $<  spec, spec
	BucHep // $-  spec, spec
	BucKet // $^  spec, spec
	BucLus // $+  Term, spec
	BucMic // $;  hoon
	BucPam // $&  spec, hoon
	BucSig // $~  hoon, spec
	BucTis // $=  SkinTerm, spec
	BucPat // $@  spec, spec
	BucWut // $?  spec...

	// Expressions that are not runes.

	Cell    // Kids [head, tail].
	Axis    // the fragment at Value.
	Base    // the mold of a base type: Num, Name.
	Bust    // the default value of a base type: Num, Name.
	Leaf    // the mold of a constant: Name is the aura, Value the atom.
	Rock    // a constant of constant type, as in %foo: Name is the aura, Value the noun.
	Sand    // a constant of general type, as in 42: Name is the aura, Value the atom.
	Wing    // a name or path into the subject: Wing.
	Name    // a name with no text of its own (%limb): Wing, of one limb.
	Knit    // a tape: Kids are Text or hoons.
	Tell    // <a b>: Kids.
	Yell    // >a b<: Kids.
	Xray    // a Sail tag as an expression: Kids [Element].
	Fits    // tests a wing against an example's type: Kids [hoon, Wing]. Expansion only.
	Lost    // the place that an exhaustive ?- never reaches: Kids [Wing]. Expansion only.
	Note    // names a type: Name, Num, Kids [hoon]. Expansion only.
	Face    // puts the face Name on the subject. Expansion only.
	Alias   // adds Name to the subject as an alias of Kids [hoon]. Expansion only.
	Chars   // conses the bytes of Name onto Kids [hoon]. Expansion only.
	Example // a part of a mold that is not yet worked out: Kids start with its spec. Expansion only.
	Matches // tests a wing against a skin: Kids [skin, Wing]. Expansion only.
	Trust   // gives the second of Kids [hoon, hoon] the type of the first, unchecked. Expansion only.
	Refusal // an expression that cannot compile: Name is the code, Value the reason. Expansion only.

	// Expression runes.

	BarBuc // |$  List of Term, spec
	BarCab // |_  spec, (Term, hoon)... for +*; and Core
	BarCol // |:  hoon, hoon
	BarCen // |%  none; Core
	BarDot // |.  hoon
	BarKet // |^  hoon; and Core
	BarHep // |-  hoon
	BarSig // |~  spec, hoon
	BarTar // |*  spec, hoon
	BarTis // |=  spec, hoon
	BarPat // |@  none; Core
	BarWut // |?  hoon
	ColCab // :_  hoon, hoon
	ColKet // :^  hoon, hoon, hoon, hoon
	ColHep // :-  hoon, hoon
	ColLus // :+  hoon, hoon, hoon
	ColSig // :~  hoon...
	ColTar // :*  hoon...
	CenCab // %_  Wing, (Wing, hoon)...
	CenDot // %.  hoon, hoon
	CenHep // %-  hoon, hoon
	CenCol // %:  hoon, hoon...
	CenTar // %*  Wing, hoon, (Wing, hoon)...
	CenKet // %^  hoon, hoon, hoon, hoon
	CenLus // %+  hoon, hoon, hoon
	CenSig // %~  Wing, hoon, hoon...
	CenTis // %=  Wing, (Wing, hoon)...
	DotKet // .^  spec, implied ColTar
	DotLus // .+  hoon
	DotTar // .*  hoon, hoon
	DotTis // .=  hoon, hoon
	DotWut // .?  hoon
	KetBar // ^|  hoon
	KetDot // ^.  hoon, hoon
	KetLus // ^+  hoon, hoon
	KetHep // ^-  spec, hoon
	KetPam // ^&  hoon
	KetSig // ^~  hoon
	KetTis // ^=  skin, hoon
	KetWut // ^?  hoon
	KetTar // ^*  spec
	KetCol // ^:  spec
	KetCab // ^_  hoon, hoon
	SigBar // ~|  hoon, hoon
	SigCab // ~_  hoon, hoon
	SigCen // ~%  Data, hoon, List of (Term, hoon)..., hoon
	SigFas // ~/  Data, hoon
	SigGal // ~<  Term, optional hoon, hoon
	SigGar // ~>  Term, optional hoon, hoon
	SigBuc // ~$  Term, hoon
	SigLus // ~+  hoon; Num counts the = marks
	SigPam // ~&  hoon, hoon; Num counts the > marks
	SigTis // ~=  hoon, hoon
	SigWut // ~?  hoon, hoon, hoon; Num counts the > marks
	SigZap // ~!  hoon, hoon
	MicTis // ;=  (Element or Splice)...
	MicCol // ;:  hoon, hoon...
	MicFas // ;/  hoon
	MicGal // ;<  spec, hoon, hoon, hoon
	MicSig // ;~  hoon, hoon...
	MicMic // ;;  spec, hoon
	TisBar // =|  spec, hoon
	TisCol // =:  (Wing, hoon)..., hoon
	TisFas // =/  skin, hoon, hoon
	TisMic // =;  skin, hoon, hoon
	TisDot // =.  Wing, hoon, hoon
	TisWut // =?  Wing, hoon, hoon, hoon
	TisGal // =<  hoon, hoon
	TisHep // =-  hoon, hoon
	TisGar // =>  hoon, hoon
	TisKet // =^  skin, Wing, hoon, hoon
	TisLus // =+  hoon, hoon
	TisSig // =~  hoon...
	TisTar // =*  Term, optional spec, hoon, hoon
	TisCom // =,  hoon, hoon
	WutBar // ?|  hoon...
	WutHep // ?-  test, (spec, hoon)...
	WutCol // ?:  hoon, hoon, hoon
	WutDot // ?.  hoon, hoon, hoon
	WutKet // ?^  test, hoon, hoon
	WutGal // ?<  hoon, hoon
	WutGar // ?>  hoon, hoon
	WutLus // ?+  test, hoon, (spec, hoon)...
	WutPam // ?&  hoon...
	WutPat // ?@  test, hoon, hoon
	WutSig // ?~  test, hoon, hoon
	WutHax // ?#  skin, test
	WutTis // ?=  spec, test
	WutZap // ?!  hoon
	ZapCom // !,  hoon, hoon
	ZapGar // !>  hoon
	ZapGal // !<  spec, hoon
	ZapMic // !;  hoon, hoon
	ZapTis // !=  hoon
	ZapPat // !@  List of Wing, hoon, hoon
	ZapWut // !?  Data, hoon
	ZapZap // !!  none
	ZapCol // !:  hoon
	ZapDot // !.  hoon

	// OpCount is one more than the last Op.
	OpCount
)

// IsSkin reports whether the op is a pattern that binds faces.
func (op Op) IsSkin() bool { return SkinTerm <= op && op <= SkinWash }

// IsSpec reports whether the op describes a structure.
func (op Op) IsSpec() bool { return SpecBase <= op && op <= BucWut }

// IsExpression reports whether the op computes a value.
func (op Op) IsExpression() bool { return Cell <= op && op < OpCount }

// Glyphs returns a rune's two characters, and "" for any other op.
func (op Op) Glyphs() string { return spellings[op].glyphs }

// String returns the op's name, which for a rune is its spoken name.
func (op Op) String() string { return spellings[op].name }

var spellings = [OpCount]struct{ name, glyphs string }{
	Hole: {"Hole", ""}, Term: {"Term", ""}, Data: {"Data", ""}, List: {"List", ""}, Text: {"Text", ""},
	Tiki: {"Tiki", ""}, Element: {"Element", ""}, Attribute: {"Attribute", ""}, Splice: {"Splice", ""},
	SkinTerm: {"SkinTerm", ""}, SkinBase: {"SkinBase", ""}, SkinCell: {"SkinCell", ""}, SkinLeaf: {"SkinLeaf", ""},
	SkinName: {"SkinName", ""}, SkinOver: {"SkinOver", ""}, SkinSpec: {"SkinSpec", ""}, SkinWash: {"SkinWash", ""},
	SpecBase: {"SpecBase", ""}, SpecLeaf: {"SpecLeaf", ""}, SpecLike: {"SpecLike", ""}, SpecLoop: {"SpecLoop", ""},
	SpecMake: {"SpecMake", ""}, SpecName: {"SpecName", ""}, SpecOver: {"SpecOver", ""}, BucGar: {"BucGar", "$>"},
	BucBar: {"BucBar", "$|"}, BucCab: {"BucCab", "$_"}, BucCol: {"BucCol", "$:"}, BucCen: {"BucCen", "$%"},
	BucGal: {"BucGal", "$<"}, BucHep: {"BucHep", "$-"}, BucKet: {"BucKet", "$^"}, BucLus: {"BucLus", "$+"},
	BucMic: {"BucMic", "$;"}, BucPam: {"BucPam", "$&"}, BucSig: {"BucSig", "$~"}, BucTis: {"BucTis", "$="},
	BucPat: {"BucPat", "$@"}, BucWut: {"BucWut", "$?"}, Cell: {"Cell", ""}, Axis: {"Axis", ""}, Base: {"Base", ""},
	Bust: {"Bust", ""}, Leaf: {"Leaf", ""}, Rock: {"Rock", ""}, Sand: {"Sand", ""}, Wing: {"Wing", ""},
	Name: {"Name", ""}, Knit: {"Knit", ""}, Tell: {"Tell", ""}, Yell: {"Yell", ""}, Xray: {"Xray", ""},
	Fits: {"Fits", ""}, Lost: {"Lost", ""}, Note: {"Note", ""}, Face: {"Face", ""}, Alias: {"Alias", ""},
	Chars: {"Chars", ""}, Example: {"Example", ""},
	Matches: {"Matches", ""}, Trust: {"Trust", ""}, Refusal: {"Refusal", ""}, BarBuc: {"BarBuc", "|$"}, BarCab: {"BarCab", "|_"},
	BarCol: {"BarCol", "|:"}, BarCen: {"BarCen", "|%"}, BarDot: {"BarDot", "|."}, BarKet: {"BarKet", "|^"},
	BarHep: {"BarHep", "|-"}, BarSig: {"BarSig", "|~"}, BarTar: {"BarTar", "|*"}, BarTis: {"BarTis", "|="},
	BarPat: {"BarPat", "|@"}, BarWut: {"BarWut", "|?"}, ColCab: {"ColCab", ":_"}, ColKet: {"ColKet", ":^"},
	ColHep: {"ColHep", ":-"}, ColLus: {"ColLus", ":+"}, ColSig: {"ColSig", ":~"}, ColTar: {"ColTar", ":*"},
	CenCab: {"CenCab", "%_"}, CenDot: {"CenDot", "%."}, CenHep: {"CenHep", "%-"}, CenCol: {"CenCol", "%:"},
	CenTar: {"CenTar", "%*"}, CenKet: {"CenKet", "%^"}, CenLus: {"CenLus", "%+"}, CenSig: {"CenSig", "%~"},
	CenTis: {"CenTis", "%="}, DotKet: {"DotKet", ".^"}, DotLus: {"DotLus", ".+"}, DotTar: {"DotTar", ".*"},
	DotTis: {"DotTis", ".="}, DotWut: {"DotWut", ".?"}, KetBar: {"KetBar", "^|"}, KetDot: {"KetDot", "^."},
	KetLus: {"KetLus", "^+"}, KetHep: {"KetHep", "^-"}, KetPam: {"KetPam", "^&"}, KetSig: {"KetSig", "^~"},
	KetTis: {"KetTis", "^="}, KetWut: {"KetWut", "^?"}, KetTar: {"KetTar", "^*"}, KetCol: {"KetCol", "^:"},
	KetCab: {"KetCab", "^_"}, SigBar: {"SigBar", "~|"}, SigCab: {"SigCab", "~_"}, SigCen: {"SigCen", "~%"},
	SigFas: {"SigFas", "~/"}, SigGal: {"SigGal", "~<"}, SigGar: {"SigGar", "~>"}, SigBuc: {"SigBuc", "~$"},
	SigLus: {"SigLus", "~+"}, SigPam: {"SigPam", "~&"}, SigTis: {"SigTis", "~="}, SigWut: {"SigWut", "~?"},
	SigZap: {"SigZap", "~!"}, MicTis: {"MicTis", ";="}, MicCol: {"MicCol", ";:"}, MicFas: {"MicFas", ";/"},
	MicGal: {"MicGal", ";<"}, MicSig: {"MicSig", ";~"}, MicMic: {"MicMic", ";;"}, TisBar: {"TisBar", "=|"},
	TisCol: {"TisCol", "=:"}, TisFas: {"TisFas", "=/"}, TisMic: {"TisMic", "=;"}, TisDot: {"TisDot", "=."},
	TisWut: {"TisWut", "=?"}, TisGal: {"TisGal", "=<"}, TisHep: {"TisHep", "=-"}, TisGar: {"TisGar", "=>"},
	TisKet: {"TisKet", "=^"}, TisLus: {"TisLus", "=+"}, TisSig: {"TisSig", "=~"}, TisTar: {"TisTar", "=*"},
	TisCom: {"TisCom", "=,"}, WutBar: {"WutBar", "?|"}, WutHep: {"WutHep", "?-"}, WutCol: {"WutCol", "?:"},
	WutDot: {"WutDot", "?."}, WutKet: {"WutKet", "?^"}, WutGal: {"WutGal", "?<"}, WutGar: {"WutGar", "?>"},
	WutLus: {"WutLus", "?+"}, WutPam: {"WutPam", "?&"}, WutPat: {"WutPat", "?@"}, WutSig: {"WutSig", "?~"},
	WutHax: {"WutHax", "?#"}, WutTis: {"WutTis", "?="}, WutZap: {"WutZap", "?!"}, ZapCom: {"ZapCom", "!,"},
	ZapGar: {"ZapGar", "!>"}, ZapGal: {"ZapGal", "!<"}, ZapMic: {"ZapMic", "!;"}, ZapTis: {"ZapTis", "!="},
	ZapPat: {"ZapPat", "!@"}, ZapWut: {"ZapWut", "!?"}, ZapZap: {"ZapZap", "!!"}, ZapCol: {"ZapCol", "!:"},
	ZapDot: {"ZapDot", "!."},
}
