::  Atoms as the text of their literals.
::
~%  %qua  +  ~
|%
::  the literal for an atom at an aura, as a tape: (scow %ud 1.000) is "1.000"
++  scow
  ~/  %scow
  |=  mol=dime
  ^-  tape
  =/  family  (end 3 p.mol)
  =/  variety  (cut 3 [1 1] p.mol)
  =/  value  q.mol
  =/  unknown  |.("0x{(write:numeral 16 1 value)}")
  ?+  family  $:unknown
    %n  "~"
    %f  ?+(value $:unknown %0 ".y", %1 ".n")
    %u  (unsigned:literal variety value)
    %s  (weld ?:((syn:si value) "--" "-") (unsigned:literal variety (abs:si value)))
    %p  ['~' (ship-name:literal value)]
    %q  ['.' '~' (phonetic:literal value)]
    %c  "~-{(trip (wood (tuft value)))}"
  ::
      %d
    ?+  variety  $:unknown
      %a  (instant:literal value)
      %r  (duration:literal value)
    ==
  ::
      %i
    ?+  variety  $:unknown
      %f  (address:literal 10 3 4 value)
      %s  (address:literal 16 4 8 value)
    ==
  ::
      %r
    =/  format  (float-format:literal variety)
    ?~  format  $:unknown
    (weld prefix.u.format (~(write float-text fields.u.format) value))
  ::
      %t
    ?.  =('a' variety)  "~~{(trip (wood value))}"
    ?:(=(%tas (end [3 3] p.mol)) (trip value) "~.{(trip value)}")
  ==
::  the literal for an atom at an aura, as a knot: (scot %p 0) is '~zod'
++  scot
  ~/  %scot
  |=(mol=dime `@ta`(crip (scow mol)))
::  the text of a coin, and of plain numbers: (a-co:co 1.000) is "1000"
++  co
  |_  lot=coin
  ::  the coin as a tape
  ++  rend
    ^-  tape
    ?-  -.lot
      %$     (scow p.lot)
      %blob  "~0{(write:numeral 32 1 (jam p.lot))}"
    ::
        %many
      =/  items  (turn p.lot |=(item=coin "_{(trip (wack rent(lot item)))}"))
      ".{(joined:ascii "" items)}__"
    ==
  ::  the coin as a knot
  ++  rent  `@ta`(crip rend)
  ::  the coin as a tape, followed by .rom
  ++  rear  |=(rom=tape `tape`(weld rend rom))
  ::  .dat in decimal, without dots
  ++  a-co  |=(dat=@ (write:numeral 10 1 dat))
  ::  .dat in decimal, with at least two digits
  ++  y-co  |=(dat=@ (write:numeral 10 2 dat))
  ::  .dat in hexadecimal after 0x, without dots
  ++  z-co  |=(dat=@ `tape`"0x{(write:numeral 16 1 dat)}")
  ::  a gate that writes decimal with at least .min digits
  ++  d-co  |=(min=@ |=(hol=@ (write:numeral 10 min hol)))
  ::  a gate that writes hexadecimal with at least .min digits
  ++  x-co  |=(min=@ |=(hol=@ (write:numeral 16 min hol)))
  ::  a gate that writes base 32 with at least .min digits
  ++  v-co  |=(min=@ |=(hol=@ (write:numeral 32 min hol)))
  ::  a gate that writes base 64 with at least .min digits
  ++  w-co  |=(min=@ |=(hol=@ (write:numeral 64 min hol)))
  --
::  the pieces from which +scow writes each kind of literal
++  literal
  |%
  ::  how a @u of this .variety is written; a group of 0 means no dots
  ++  radix
    |=  variety=@
    ^-  [prefix=tape base=@ group=@]
    ?+  variety  ["" 10 3]
      %b  ["0b" 2 4]
      %i  ["0i" 10 0]
      %v  ["0v" 32 5]
      %w  ["0w" 64 5]
      %x  ["0x" 16 4]
    ==
  ::  how a @r of this .variety is written, and the widths of its fields
  ++  float-format
    |=  variety=@
    ^-  (unit [prefix=tape fields=[@ @]])
    ?+  variety  ~
      %h  `[".~~" 5 10]
      %s  `["." 8 23]
      %d  `[".~" 11 52]
      %q  `[".~~~" 15 112]
    ==
  ::  a @u of any .variety
  ++  unsigned
    |=  [variety=@ value=@]
    ^-  tape
    ?:  =('c' variety)  "0c{(bitcoin value)}"
    =/  style  (radix variety)
    =/  digits  (write:numeral base.style 1 value)
    %+  weld  prefix.style
    ?:(=(0 group.style) digits (group:numeral group.style '.' digits))
  ::  the digits of base 58, which leaves out those that look alike
  ++  base58  '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'
  ::  the four check bytes of a Bitcoin address
  ++  checksum
    |=  value=@
    =/  width  (max 21 (met 3 value))
    (rev 3 4 (shay 32 (shay width (rev 3 width value))))
  ::  a Bitcoin address, in which each leading zero byte is a 1
  ++  bitcoin
    |=  value=@
    ^-  tape
    %+  runt  [(sub 21 (min 21 (met 3 value))) '1']
    %+  turn  (places:numeral 58 (con (lsh 5 value) (checksum value)))
    |=(digit=@ (cut 3 [digit 1] base58))
  ::  an IP address: .count blocks of size .bloq, each in .base after a dot
  ++  address
    |=  [base=@ =bloq count=@ value=@]
    %+  expand:ascii  (flop (gulf 0 (dec count)))
    |=(index=@ ['.' (write:numeral base 1 (cut bloq [index 1] value))])
  ::  sixteen bits as two syllables
  ++  word
    |=  bits=@
    ^-  tape
    (trip (cat 3 (tos:po (rsh 3 bits)) (tod:po (end 3 bits))))
  ::  a @q: words, after a lone suffix if the bytes are odd in number
  ++  phonetic
    |=  value=@
    ^-  tape
    ?:  (lth value 0x100)  (trip (tod:po value))
    ?:  (lth value 0x1.0000)  (word value)
    "{$(value (rsh 4 value))}-{(word (end 4 value))}"
  ::  a @p: words, with a double hyphen before each group of four
  ++  ship-name
    |=  value=@
    ^-  tape
    ?:  (lth value 0x100)  (phonetic value)
    =/  words  (flop (rip 4 (fein:ob value)))
    |-  ^-  tape
    ?~  words  ~
    =/  left  (lent t.words)
    =/  hyphens  ?:(=(0 left) "" ?:(=(0 (mod left 4)) "--" "-"))
    "{(word i.words)}{hyphens}{$(words t.words)}"
  ::  the fractions of a second that end a date or a duration
  ++  fractions
    |=  parts=(list @)
    ^-  tape
    ?:  =(~ parts)  ""
    ['.' (expand:ascii parts |=(part=@ ['.' (write:numeral 16 4 part)]))]
  ::  a @da
  ++  instant
    |=  value=@
    ^-  tape
    =/  when  (yore value)
    =/  field  |=(number=@ `tape`['.' (write:numeral 10 2 number)])
    =/  clock=tape
      ?:  =([0 0 0 ~] +.t.when)  ""
      ['.' (expand:ascii ~[h m s]:t.when field)]
    %+  joined:ascii  ""
    :~  "~{(write:numeral 10 1 y.when)}"
        ?:(a.when "" "-")
        (field m.when)
        (field d.t.when)
        clock
        (fractions f.t.when)
    ==
  ::  a @dr
  ++  duration
    |=  value=@
    ^-  tape
    =/  span  (yell value)
    =/  units=(list tape)
      %+  murn  `(list [@ @])`~[['d' d.span] ['h' h.span] ['m' m.span] ['s' s.span]]
      |=  [letter=@ count=@]
      ?:(=(0 count) ~ (some [letter (write:numeral 10 1 count)]))
    "~{?~(units "s0" (joined:ascii "." units))}{(fractions f.span)}"
  --
::  atom .a in the notations of early Hoon, called as ~(rud at a)
++  at
  |_  a=@
  ::  as a term if it looks like one, else in decimal if small, else in hexadecimal
  ++  r
    ^-  tape
    ?:  &((gth a 0xff) (levy (trip a) |=(c=@ |((lower:ascii c) =('-' c)))))  rtam
    ?:((gth a 0xffff) rux rud)
  ::  as a loobean, & or |; crashes on any other atom
  ++  rf  `tape`~[(snag a "&|")]
  ::  as ~; crashes unless it is 0
  ++  rn  `tape`?>(=(0 a) "~")
  ::  as a cord in single quotes
  ++  rt  `tape`"'{(mesc (trip a))}'"
  ::  as a cord in single quotes, as +rt does
  ++  rta  rt
  ::  as a term after %
  ++  rtam  `tape`"%{(trip a)}"
  ::  in binary, with hyphens
  ++  rub  `tape`"0b{(group:numeral 4 '-' (write:numeral 2 1 a))}"
  ::  in decimal, with commas
  ++  rud  (group:numeral 3 ',' (write:numeral 10 1 a))
  ::  in hexadecimal, with hyphens
  ++  rux  `tape`"0x{(group:numeral 4 '-' (write:numeral 16 1 a))}"
  ::  in base 64, with hyphens
  ++  ruv
    ^-  tape
    =/  digits  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-+'
    "0v{(rum 64 ~ |=(value=@ (cut 3 [value 1] digits)))}"
  ::  in base .b, in groups, with digits from gate .d and followed by tape .c
  ++  rum
    |=  [b=@ c=tape d=$-(@ @)]
    ^-  tape
    =/  digits=tape  ?:(=(0 a) ~[(d 0)] (turn (places:numeral b a) d))
    (weld ?:(=(10 b) (group:numeral 3 ',' digits) (group:numeral 4 '-' digits)) c)
  ::  in syllables, by a scheme older than @p
  ++  rup
    |^  ^-  tape
        =/  words  (flop (rip 5 a))
        ?~  words  "-~"
        =/  first  ?:((gth i.words 0xffff) (long i.words) (short i.words))
        ['-' (joined:ascii "--" first (turn t.words long))]
    ::  up to sixteen bits, in as few syllables as they need
    ++  short
      |=  bits=@
      ^-  tape
      ?:  (gth bits 0xff)  (couplet bits)
      ?:(=(0 bits) "~" (trip (tos:po bits)))
    ::  sixteen bits as two syllables, the second masked by the first
    ++  couplet
      |=  bits=@
      =/  bytes  (dvr bits 0x100)
      (trip (cat 3 (tod:po p.bytes) (tos:po (mix bytes))))
    ::  thirty-two bits as two halves, the second masked by the first
    ++  long
      |=  bits=@
      ^-  tape
      =/  halves  (dvr bits 0x1.0000)
      "{(short p.halves)}-{(couplet (mix halves))}"
    --
  --
--
