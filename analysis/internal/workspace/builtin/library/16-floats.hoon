::  IEEE 754 binary floats to and from decimal text. Both directions work on
::  exact fractions, measured in units of the smallest subnormal number.
::
~%  %qua  +  ~
|%
::  the text of floats that have .exponent and .fraction bits in those fields
++  float-text
  |_  [exponent=@ fraction=@]
  ::  the sign bit
  ++  negative  (bex (add exponent fraction))
  ::  the bits of positive infinity
  ++  infinity  (lsh [0 fraction] (dec (bex exponent)))
  ::  the number 1, in units of the smallest subnormal number
  ++  one  (bex (sub (add (bex (dec exponent)) fraction) 2))
  ::  10 to the signed .power, as a fraction
  ++  ten-to
    |=  power=@s
    ^-  [over=@ under=@]
    =/  size  (pow 10 (abs:si power))
    ?:((syn:si power) [size 1] [1 size])
  ::  the shortest text that reads back as .bits
  ++  write
    |=  bits=@
    ^-  tape
    =/  size  (mod bits negative)
    ?:  (gth size infinity)  "nan"
    %+  weld  ?:(=(0 (dis bits negative)) "" "-")
    ?:  =(size infinity)  "inf"
    ?:  =(0 size)  "0"
    (place-point (shortest size))
  ::  the fewest .digits for which digits * 10^power is within half a gap of .bits
  ++  shortest
    |=  bits=@
    =/  scale  (dec (max 1 (rsh [0 fraction] bits)))
    =/  gap  (bex scale)
    =/  value  (mul gap (sub bits (lsh [0 fraction] scale)))
    ::  below a power of two, floats lie twice as close together
    =/  crowding  ?:(&(!=(0 scale) =(0 (end [0 fraction] bits))) 4 2)
    =/  doublings  (dif:si (sun:si (xeb value)) (sun:si (xeb one)))
    =/  power  (sum:si --2 (fra:si (pro:si doublings --30.103) --100.000))
    |-  ^-  [digits=@ power=@s]
    =/  ratio  (ten-to power)
    =/  stride  (mul one over.ratio)
    =/  slack  (mul gap under.ratio)
    =/  parts  (dvr (mul value under.ratio) stride)
    =/  down  (lth (mul crowding q.parts) slack)
    =/  up  (lth (mul 2 (sub stride q.parts)) slack)
    ?.  |(down up)  $(power (dif:si power --1))
    ?:  &(down |(!up (lte (mul 2 q.parts) stride)))  [p.parts power]
    [+(p.parts) power]
  ::  digits * 10^power, with an exponent only if it is very large or small
  ++  place-point
    |=  [digits=@ power=@s]
    ^-  tape
    =/  text  (write:numeral 10 1 digits)
    =/  leading  (sum:si power (sun:si (dec (lent text))))
    =/  pointed
      |=  whole=@
      ^-  tape
      ?:((lth whole (lent text)) (into text whole '.') text)
    ?:  |(=(--1 (cmp:si power --2)) =(-1 (cmp:si leading -2)))
      =/  sign  ?:((syn:si leading) "" "-")
      "{(pointed 1)}e{sign}{(write:numeral 10 1 (abs:si leading))}"
    ?:  (syn:si power)  (weld text `tape`(reap (abs:si power) '0'))
    ?:  (syn:si leading)  (pointed +((abs:si leading)))
    "0.{(runt [(dec (abs:si leading)) '0'] text)}"
  ::  the float nearest to the number that .text spells, if it spells one
  ++  read
    |=  text=tape
    ^-  (unit @)
    ?:  =("nan" text)  `(con infinity (bex (dec fraction)))
    =/  negated  (after:ascii "-" text)
    =.  text  (fall negated text)
    %+  bind  ?:(=("inf" text) `infinity (bind (read-decimal text) nearest))
    |=(size=@ ?~(negated size (con negative size)))
  ::  unsigned .text as digits * 10^power
  ++  read-decimal
    |=  text=tape
    ^-  (unit [digits=@ power=@s])
    =/  parts  (split:ascii "e" text)
    =/  sides  (split:ascii "." (snag 0 parts))
    ?:  |((gth (lent parts) 2) (gth (lent sides) 2))  ~
    =/  stated=tape  ?:(=(1 (lent parts)) "0" (rear parts))
    =/  negated  (after:ascii "-" stated)
    =/  power  (read-plain (fall negated stated))
    =/  digits  (read:numeral 10 (joined:ascii "" sides))
    ?:  |(=(~ (read-plain (snag 0 sides))) =(~ (rear sides)))  ~
    ?.  &(?=(^ digits) ?=(^ power))  ~
    =/  decimals  ?:(=(1 (lent sides)) 0 (lent (rear sides)))
    `[u.digits (dif:si (new:si =(~ negated) u.power) (sun:si decimals))]
  ::  the float nearest to digits * 10^power; a tie goes to the even one
  ++  nearest
    |=  [digits=@ power=@s]
    ^-  @
    =/  ratio  (ten-to power)
    =/  value  :(mul digits over.ratio one)
    =/  scale  (xeb (rsh [0 +(fraction)] (div value under.ratio)))
    =/  gap  (lsh [0 scale] under.ratio)
    =/  parts  (dvr value gap)
    =/  rounding  ?:((gth (add (mul 2 q.parts) (mod p.parts 2)) gap) 1 0)
    (min infinity :(add (lsh [0 fraction] scale) p.parts rounding))
  --
::  the number that .text spells in decimal, with no dots and no leading zeros
++  read-plain
  |=  text=tape
  ^-  (unit @)
  ?:  ?=([%'0' ^] text)  ~
  (read:numeral 10 text)
--
