::  Text: cords and tapes, Unicode, and the escapes that make text fit a knot.
::
~%  %qua  +  ~
|%
+|  %characters
::  tests and tools for ASCII, shared by the arms that read and write text
++  ascii
  |%
  ::  whether .c is one of a to z
  ++  lower  |=(c=@ &((gte c 'a') (lte c 'z')))
  ::  whether .c is one of A to Z
  ++  upper  |=(c=@ &((gte c 'A') (lte c 'Z')))
  ::  whether .c is one of 0 to 9
  ++  digit  |=(c=@ &((gte c '0') (lte c '9')))
  ::  whether .c may follow the first letter of a term
  ++  symbolic  |=(c=@ |((lower c) (digit c) =('-' c)))
  ::  .text with each byte replaced by the tape that .rewrite gives for it
  ++  expand
    |=  [text=(list @) rewrite=$-(@ tape)]
    ^-  tape
    ?~(text ~ (weld (rewrite i.text) $(text t.text)))
  ::  .pieces joined, with .glue between each and the next
  ++  joined
    |=  [glue=tape pieces=(list tape)]
    ^-  tape
    ?~  pieces  ~
    ?~  t.pieces  i.pieces
    (weld i.pieces (weld glue $(pieces t.pieces)))
  ::  the pieces of .text between occurrences of .glue; there is always one
  ++  split
    |=  [glue=tape text=tape]
    ^-  (list tape)
    =/  found  (find glue text)
    ?~  found  ~[text]
    [(scag u.found text) $(text (slag (add u.found (lent glue)) text))]
  ::  what follows .prefix in .text, if it starts that way
  ++  after
    |=  [prefix=tape text=tape]
    ^-  (unit tape)
    =/  halves  (trim (lent prefix) text)
    ?:(=(prefix p.halves) `q.halves ~)
  --
::  whole numbers as digits, in any base up to 64
++  numeral
  |%
  ::  the digits in order of value
  ++  alphabet  '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-~'
  ::  the values of the digits of .number in .base, highest first; none for 0
  ++  places
    |=  [base=@ number=@]
    =|  lower=(list @)
    |-  ^-  (list @)
    ?:  =(0 number)  lower
    =/  parts  (dvr number base)
    $(number p.parts, lower [q.parts lower])
  ::  the number whose digits in .base have these .values, highest first
  ++  total
    |=  [base=@ values=(list @)]
    ^-  @
    (roll values |=([value=@ higher=@] (add value (mul base higher))))
  ::  .number in .base, padded with zeros to at least .width digits
  ++  write
    |=  [base=@ width=@ number=@]
    ^-  tape
    =/  digits=tape  (turn (places base number) |=(value=@ (cut 3 [value 1] alphabet)))
    (runt [(sub width (min width (lent digits))) '0'] digits)
  ::  the number that .digits spell in .base, if there are some and all belong
  ++  read
    |=  [base=@ digits=tape]
    ^-  (unit @)
    =/  allowed  (rip 3 (end [3 base] alphabet))
    =/  values  (murn digits |=(c=@ (find ~[c] allowed)))
    ?.  &(!=(~ digits) =((lent values) (lent digits)))  ~
    `(total base values)
  ::  .digits with .mark between groups of .size, counted from the right
  ++  group
    |=  [size=@ mark=@ digits=tape]
    =/  left  (lent digits)
    |-  ^-  tape
    ?~  digits  ~
    =/  rest  $(digits t.digits, left (dec left))
    :-  i.digits
    ?:(&((gth left 1) =(0 (mod (dec left) size))) [mark rest] rest)
  --
::
+|  %tapes
::  the bytes of cord .a as a tape
++  trip
  ~/  %trip
  |=(a=@ `tape`(rip 3 a))
::  tape .a as a cord
++  crip  |=(a=tape ^-(@t (rap 3 a)))
::  tape .vib with A to Z in lower case
++  cass
  |=  vib=tape
  ^-  tape
  (turn vib |=(c=@ ?:((upper:ascii c) (con c 32) c)))
::  tape .vib with a to z in upper case
++  cuss
  |=  vib=tape
  ^-  tape
  (turn vib |=(c=@ ?:((lower:ascii c) (mix c 32) c)))
::  tape .c with .a copies of character .b in front
++  runt
  |=  [[a=@ b=@] c=tape]
  ^-  tape
  (weld (reap a b) c)
::  tape .vib with backslashes, single quotes and unprintable bytes escaped
++  mesc
  |=  vib=tape
  %+  expand:ascii  vib
  |=  c=@
  ^-  tape
  ?:  =('\\' c)  "\\\\"
  ?:  &((gte c ' ') (lte c '~') !=('\'' c))  ~[c]
  "\\0x{(group:numeral 4 '-' (write:numeral 16 1 c))}/"
::
+|  %validity
::  a gate that says whether an atom is valid text of aura .a
++  sane
  |=  a=@ta
  |=  b=@
  ^-  ?
  =/  bytes  (rip 3 b)
  ?:  =(%tas a)
    |(=(0 b) &((lower:ascii (end 3 b)) (levy bytes symbolic:ascii)))
  ?:  =(%ta a)
    (levy bytes |=(c=@ |((symbolic:ascii c) ?=(?(%'.' %'_' %'~') c))))
  ?.  =('t' (end 3 a))  &
  =|  owed=@
  |-  ^-  ?
  ?~  bytes  =(0 owed)
  ?.  =(0 owed)  &((gte i.bytes 128) $(bytes t.bytes, owed (dec owed)))
  &(|((gte i.bytes 32) =(10 i.bytes)) $(bytes t.bytes, owed (dec (teff i.bytes))))
::  a gate that wraps an atom in a unit if it is valid text of aura .a
++  sand  |=(a=@ta (flit (sane a)))
::  noun .b, which must be an atom, for use at aura .a
++  ruth  |=([a=@ta b=*] `@`?>(?=(@ b) b))
::
+|  %unicode
::  the length in bytes of the first character of .a; crashes on a control code
++  teff
  |=  a=@t
  ^-  @
  ?:  =('' a)  0
  =/  first  (end 3 a)
  ?<  &((lth first 32) !=(10 first))
  +((lent (skim `(list @)`~[0x80 0xe0 0xf0] |=(bound=@ (gte first bound)))))
::  UTF-8 cord .a as UTF-32; crashes if it is malformed
++  taft
  |=  a=@t
  ^-  @c
  =/  width  (teff a)
  ?:  =(0 width)  `@`0
  =/  bytes  (end [3 width] a)
  =/  point=@
    ?:  =(1 width)  bytes
    =/  trailing  (rut 3 (rsh 3 bytes) |=(byte=@ (end [0 6] byte)))
    (total:numeral 64 (end [0 (sub 7 width)] bytes) trailing)
  ?>  =(bytes (tuft point))
  (con point (lsh 5 $(a (rsh [3 width] a))))
::  UTF-32 atom .a as a UTF-8 cord
++  tuft
  |=  a=@c
  ^-  @t
  %+  rap  3
  %^  rut  5  a
  |=  point=@
  ^-  @
  ?:  (lth point 0x80)  point
  =/  trailing  ?:((lth point 0x800) 1 ?:((lth point 0x1.0000) 2 3))
  =/  marker  (end 3 (lsh [0 (sub 7 trailing)] 0xff))
  %+  rap  3
  :-  (con marker (cut 0 [(mul 6 trailing) (sub 6 trailing)] point))
  %+  turn  (flop (gulf 0 (dec trailing)))
  |=(place=@ (con 0x80 (cut 0 [(mul 6 place) 6] point)))
::  UTF-8 tape .a as a list of code points
++  tuba  |=(a=tape `(list @c)`(rip 5 (taft (crip a))))
::  the code points in .a as a UTF-8 tape
++  tufa  |=(a=(list @c) (expand:ascii a |=(point=@ (trip (tuft point)))))
::
+|  %escapes
::  cord .a escaped into a knot: a space is ., and other characters ~hex.
++  wood
  |=  a=@t
  ^-  @ta
  %-  crip
  %+  expand:ascii  (rip 5 (taft a))
  |=  point=@
  ^-  tape
  ?:  (symbolic:ascii point)  ~[point]
  ?:  =(' ' point)  "."
  ?:  |(=('.' point) =('~' point))  ~['~' point]
  "~{(write:numeral 16 1 point)}."
::  the cord that +wood escaped into knot .a; crashes on a bad escape
++  woad
  |=  a=@ta
  ^-  @t
  (need (unescape-knot (trip a)))
::  the cord that +wood escaped into .text, if its escapes are well formed
++  unescape-knot
  |=  text=tape
  =|  pieces=(list @)
  |-  ^-  (unit @t)
  ?~  text  `(rap 3 (flop pieces))
  ?.  =('~' i.text)
    $(text t.text, pieces [?:(=('.' i.text) ' ' i.text) pieces])
  ?:  ?=([?(%'.' %'~') *] t.text)
    $(text t.t.text, pieces [i.t.text pieces])
  =/  rest=tape  t.text
  =/  close  (find "." rest)
  ?~  close  ~
  =/  point  (read:numeral 16 (scag u.close rest))
  ?~  point  ~
  $(text (slag +(u.close) rest), pieces [(tuft u.point) pieces])
::  knot .a with ~ and _ escaped, so that _ can separate it from its neighbours
++  wack
  |=  a=@ta
  ^-  @ta
  %-  crip
  %+  expand:ascii  (trip a)
  |=(c=@ `tape`?+(c ~[c] %'~' "~~", %'_' "~-"))
::  the knot that +wack escaped into .a, if its escapes are well formed
++  wick
  |=  a=@
  ^-  (unit @ta)
  ?:  =(0 a)  `%$
  =/  [width=@ first=(unit @)]
    ?+  (end 4 a)  [1 ?:(=('~' (end 3 a)) ~ `(end 3 a))]
      %'~~'  [2 `'~']
      %'~-'  [2 `'_']
    ==
  =/  rest  $(a (rsh [3 width] a))
  ?.  &(?=(^ first) ?=(^ rest))  ~
  `(cat 3 u.first u.rest)
--
