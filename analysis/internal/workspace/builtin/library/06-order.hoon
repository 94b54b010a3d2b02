::  The hash of a noun, and the orders that sets, maps and queues are kept in.
::
~%  %two  +  ~
|%
+|  %hashing
::  the 32-bit MurmurHash3 of .key, padded to .len bytes, with seed .syd
++  muk
  ~/  %muk
  |=  [syd=@ len=@ key=@]
  ^-  @
  ?>  (lte (met 3 key) len)
  =/  times  |=([x=@ y=@] (end 5 (mul x y)))
  =/  rotate  |=([bits=@ x=@] (~(rol fe 5) 0 bits x))
  =/  fold  |=([bits=@ x=@] (mix x (rsh [0 bits] x)))
  =/  hash=@
    =/  [state=@ left=@]  [(end 5 syd) len]
    |-  ^-  @
    =/  word  (end [3 (min 4 left)] key)
    =.  state  (mix state (times 0x1b87.3593 (rotate 15 (times 0xcc9e.2d51 word))))
    ?:  (lth left 4)  (mix state (end 5 len))
    %=  $
      key    (rsh 5 key)
      left   (sub left 4)
      state  (end 5 (add 0xe654.6b64 (mul 5 (rotate 13 state))))
    ==
  (fold 16 (times 0xc2b2.ae35 (fold 13 (times 0x85eb.ca6b (fold 16 hash)))))
::  a 31-bit hash of any noun, never 0; quick, but not secure
++  mug
  ~/  %mug
  |=  a=*
  ^-  @F
  =/  [seed=@ fallback=@ key=@]
    ?@  a  [0xcafe.babe 0x7fff a]
    [0xdead.beef 0xfffe (add $(a -.a) (lsh 5 $(a +.a)))]
  =/  last-seed  (add seed 7)
  |-  ^-  @F
  =/  folded  (dvr (muk seed (met 3 key) key) (bex 31))
  ?.  =(p.folded q.folded)  (mix p.folded q.folded)
  ?:(=(seed last-seed) fallback $(seed +(seed)))
::
+|  %ordering
::  whether .a comes no later than .b: atoms by .less, then cells, head first
++  structural-order
  |=  [less=$-([@ @] ?) a=* b=*]
  ^-  ?
  ?@  a  ?@(b |(=(a b) (less a b)) &)
  ?@  b  |
  ?.(=(-.a -.b) $(a -.a, b -.b) $(a +.a, b +.b))
::  depth order: whether .a comes no later than .b, with atoms by size
++  dor
  ~/  %dor
  |=([a=* b=*] (structural-order lth a b))
::  alphabetical order: whether .a comes no later than .b, with atoms as text
++  aor
  ~/  %aor
  |=  [a=* b=*]
  %^  structural-order
      |=  [x=@ y=@]
      =/  width  (met 3 (max x y))
      (lth (rev 3 width x) (rev 3 width y))
    a
  b
::  mug order: whether .a goes to the left of .b in a set or map
++  gor
  ~/  %gor
  |=([a=* b=*] (dor [(mug a) a] [(mug b) b]))
::  double-mug order: whether .a goes above .b in a set, map or queue
++  mor
  ~/  %mor
  |=([a=* b=*] (dor [(mug (mug a)) a] [(mug (mug b)) b]))
--
