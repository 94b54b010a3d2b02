::  A noun as one atom. Read from the low end, 0 starts an atom, 1 0 a cell, and
::  1 1 the offset of an earlier copy of the same noun.
::
~%  %two  +  ~
|%
::  atom .a behind a prefix that gives its length: .p bits in all, in .q
++  mat
  ~/  %mat
  |=  a=@
  ^-  [p=@ q=@]
  ?:  =(0 a)  [1 1]
  =/  size  (xeb a)
  =/  zeros  (xeb size)
  :-  (add size (mul 2 zeros))
  (can 0 ~[[zeros 0] [1 1] [(dec zeros) size] [size a]])
::  the atom .q that +mat wrote at bit .a of .b, and the .p bits that it took
++  rub
  ~/  %rub
  |=  [a=@ b=@]
  ^-  [p=@ q=@]
  =/  stream  (rsh [0 a] b)
  ?<  =(0 stream)
  =/  zeros  (ctz stream)
  ?:  =(0 zeros)  [1 0]
  =/  size  (con (bex (dec zeros)) (cut 0 [+(zeros) (dec zeros)] stream))
  =/  prefix  (mul 2 zeros)
  [(add prefix size) (cut 0 [prefix size] stream)]
::  noun .a packed into an atom, which +cue unpacks
++  jam
  ~/  %jam
  |=  a=*
  =/  pending=(list)  ~[a]
  =|  [offset=@ packed=@ seen=(map * @)]
  |-  ^-  @
  ?~  pending  packed
  =/  next  i.pending
  =/  earlier  (~(get by seen) next)
  =/  [tag=[p=@ q=@] body=[p=@ q=@] children=(list)]
    ?:  &(?=(^ earlier) ?^(next & (gth (xeb next) (xeb u.earlier))))
      [[2 3] (mat u.earlier) ~]
    ?@(next [[1 0] (mat next) ~] [[2 1] [0 0] ~[-.next +.next]])
  %=  $
    pending  (weld children t.pending)
    offset   :(add offset p.tag p.body)
    packed   (con packed (lsh [0 offset] (can 0 ~[tag body])))
    seen     ?^(earlier seen (~(put by seen) next offset))
  ==
::  the noun that +jam packed into .a
++  cue
  ~/  %cue
  |=  a=@
  ^-  *
  =|  reader=[offset=@ seen=(map @ *)]
  =<  -
  |-  ^+  [** reader]
  =/  start  offset.reader
  =/  tag  (cut 0 [start 2] a)
  ?:  =(3 tag)
    =/  target  (rub (add start 2) a)
    [(~(got by seen.reader) q.target) reader(offset :(add start 2 p.target))]
  =^  found=*  reader
    ?.  =(1 tag)
      =/  number  (rub +(start) a)
      [q.number reader(offset (add +(start) p.number))]
    =^  left  reader  $(offset.reader (add start 2))
    =^  right  reader  $
    [[left right] reader]
  [found reader(seen (~(put by seen.reader) start found))]
--
