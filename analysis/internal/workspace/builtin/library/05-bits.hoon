::  Atoms as strings of bits, least significant first.
::
~%  %two  +  ~
|%
+|  %measuring
::  2 to the power .a
++  bex
  ~/  %bex
  |=(a=bloq `@`(pow 2 a))
::  the number of bits that bite .a spans
++  bite-width
  |=  a=bite
  ^-  @
  ?@(a (bex a) (mul step.a (bex bloq.a)))
::  the number of blocks of size .a that .b fills
++  met
  ~/  %met
  |=  [a=bloq b=@]
  ^-  @
  (lent (rip a b))
::  the number of bits in .a, which is its base-2 logarithm plus one
++  xeb
  ~/  %xeb
  |=(a=@ `@`(met 0 a))
::  how many blocks of size .b it takes to hold the steps of .bite
++  rig
  |=  [=bite b=bloq]
  ^-  step
  ?@  bite  0
  (div (add (bite-width bite) (dec (bex b))) (bex b))
::  the number of zero bits above the highest one in the low bite .a of .b
++  clz
  |=  [a=bite b=@]
  (sub (bite-width a) (xeb (end a b)))
::  the number of zero bits below the lowest one in .a, or 0 if .a is 0
++  ctz
  |=  a=@
  ^-  @ud
  ?:(=(0 a) 0 (dec (xeb (mix a (dec a)))))
::  the number of one bits in .a
++  ham
  |=  a=@
  ^-  @ud
  (roll (rip 0 a) add)
::
+|  %slicing
::  .b shifted towards its high end by bite .a
++  lsh
  ~/  %lsh
  |=([a=bite b=@] (mul (bex (bite-width a)) b))
::  .b without its low bite .a
++  rsh
  ~/  %rsh
  |=([a=bite b=@] (div b (bex (bite-width a))))
::  the low bite .a of .b
++  end
  ~/  %end
  |=([a=bite b=@] (mod b (bex (bite-width a))))
::  the .c blocks of size .a that start at block .b of .d
++  cut
  ~/  %cut
  |=  [a=bloq [b=step c=step] d=@]
  (rsh [a b] (end [a (add b c)] d))
::  .b cut into pieces of bite .a, lowest first
++  rip
  ~/  %rip
  |=  [a=bite b=@]
  =/  base  (bex (bite-width a))
  |-  ^-  (list @)
  ?:  =(0 b)  ~
  =/  parts  (dvr b base)
  [q.parts $(b p.parts)]
::  the products of gate .c on each piece of bite .a in .b
++  rut
  |*([a=bite b=@ c=$-(@ *)] (turn (rip a b) c))
::  a gate that reads .c, from offset .a, into the shape of a tree of widths
++  hew
  |=  [a=bite c=@]
  =/  d=[=bloq =step]  ?@(a [a 0] a)
  |*  b=*
  ^+  [b d]
  ?^  b
    =/  left  $(b -.b)
    =/  right  $(b +.b, d +.left)
    [[-.left -.right] +.right]
  [(cut bloq.d [step.d b] c) d(step (add b step.d))]
::
+|  %joining
::  .c placed just above the last block of size .a in .b
++  cat
  ~/  %cat
  |=  [a=bloq b=@ c=@]
  (add b (lsh [a (met a b)] c))
::  the atoms in .b joined, each taking the .p blocks of size .a stated for it
++  can
  ~/  %can
  |=  [a=bloq b=(list [p=step q=@])]
  =|  [offset=@ joined=@]
  |-  ^-  @
  ?~  b  joined
  =/  piece  (lsh [a offset] (end [a p.i.b] q.i.b))
  $(b t.b, offset (add offset p.i.b), joined (add joined piece))
::  the atoms in .b joined, each taking as many blocks of size .a as it fills
++  rap
  ~/  %rap
  |=  [a=bloq b=(list @)]
  ^-  @
  (can a (turn b |=(piece=@ [(met a piece) piece])))
::  the atoms in .b joined, each taking exactly bite .a
++  rep
  ~/  %rep
  |=  [a=bite b=(list @)]
  ^-  @
  =/  width  (bite-width a)
  (can 0 (turn b |=(piece=@ [width piece])))
::  .b copies of the low block of size .a in .c
++  fil
  ~/  %fil
  |=  [a=bloq b=step c=@]
  ^-  @
  (rep a (reap b c))
::  .b with gate .c applied to each piece of bite .a
++  run
  |=([a=bite b=@ c=$-(@ @)] (rep a (rut a b c)))
::  .e with the .c blocks of size .a that start at block .b replaced by .d
++  sew
  ~/  %sew
  |=  [a=bloq [b=step c=step d=@] e=@]
  ^-  @
  =/  old  (cut a [b c] e)
  (mix e (lsh [a b] (mix old (end [a c] d))))
::  the low .len blocks of size .boz in .dat, in reverse order
++  rev
  ~/  %rev
  |=  [boz=bloq len=@ud dat=@]
  =|  reversed=@
  |-  ^-  @
  ?:  =(0 len)  reversed
  $(len (dec len), dat (rsh boz dat), reversed (add (lsh boz reversed) (end boz dat)))
::  the blocks of size .a in .b, in reverse order
++  swp
  ~/  %swp
  |=([a=bloq b=@] (rev a (met a b) b))
::
+|  %logic
::  the bits that are set in both .a and .b
++  dis
  ~/  %dis
  |=  [a=@ b=@]
  ^-  @
  ?:  |(=(0 a) =(0 b))  0
  (add (mul (mod a 2) (mod b 2)) (mul 2 $(a (div a 2), b (div b 2))))
::  the bits that are set in .a, in .b or in both
++  con
  ~/  %con
  |=([a=@ b=@] `@`(sub (add a b) (dis a b)))
::  the bits that are set in exactly one of .a and .b
++  mix
  ~/  %mix
  |=([a=@ b=@] `@`(sub (con a b) (dis a b)))
::  .c with the bits of its low .b blocks of size .a flipped
++  not
  |=  [a=bloq b=@ c=@]
  (mix (dec (lsh [a b] 1)) c)
::  arithmetic that wraps around within one block of size .a
++  fe
  |_  a=bloq
  ::  the number of values that fit in a block
  ++  out  (lsh a 1)
  ::  .b cut down to a block
  ++  sit  |=(b=@ (mod b out))
  ::  .b plus .c, wrapping
  ++  sum  |=([b=@ c=@] (end a (add b c)))
  ::  .b minus .c, wrapping
  ++  dif  |=([b=@ c=@] (sum b +((inv c))))
  ::  .b with every bit of the block flipped
  ++  inv  |=(b=@ (not a 1 (sit b)))
  ::  .b with the block's bytes in reverse order
  ++  net
    |=  b=@
    ^-  @
    ?:((lth a 3) (sit b) (rev 3 (bex (sub a 3)) b))
  ::  .d rotated towards its high end by .c smaller blocks of size .b
  ++  rol
    |=  [b=bloq c=@ d=@]
    ^-  @
    =/  spilled  (lsh [b (mod c (bex (sub a b)))] (sit d))
    (con (sit spilled) (rsh a spilled))
  ::  .d rotated towards its low end by .c smaller blocks of size .b
  ++  ror
    |=  [b=bloq c=@ d=@]
    ^-  @
    =/  places  (bex (sub a b))
    (rol b (sub places (mod c places)) d)
  --
--
