::  Sets are treaps: search trees by +gor and heaps by +mor. The members alone
::  decide the shape, so equal sets are equal nouns.
::
~%  %two  +  ~
|%
::  an unordered collection of distinct items; use +in on it
++  set
  |$  [item]
  $|((tree item) |=(a=(tree) |(=(~ a) ~(apt in a))))
::  the set of the items in list .a
++  silt
  |*  a=(list)
  (~(gas in `(tree _?>(?=(^ a) i.a))`~) a)
::  the operations on set .a, called as (~(put in a) b)
++  in
  ~/  %in
  =|  a=(tree)
  |@
  ::  whether .b is in the set
  ++  has
    ~/  %has
    |*  b=*
    =/  item  ^+(?>(?=(^ a) n.a) b)
    |-  ^-  ?
    ?~  a  |
    |(=(item n.a) $(a ?:((gor item n.a) l.a r.a)))
  ::  the axis of .b within the set's noun, if it is there
  ++  dig
    |=  b=*
    ^-  (unit @)
    ?~  a  ~
    ?:  =(b n.a)  `2
    =/  left  (gor b n.a)
    =/  below  $(a ?:(left l.a r.a))
    ?~(below ~ `(peg ?:(left 6 7) u.below))
  ::  the number of members
  ++  wyt
    =<  $
    ~%  %wyt  +  ~
    |.(`@`(lent tap))
  ::  the members as a list
  ++  tap
    =<  $
    ~/  %tap
    =/  b  `(list _?>(?=(^ a) n.a))`~
    |.  ^+  b
    ::  rotate until the least member is at the top, then take it
    ?~  a  b
    ?~  l.a  $(a r.a, b [n.a b])
    $(a [n.l.a l.l.a n.a r.l.a r.a])
  ::  whether every member passes test .b
  ++  all
    ~/  %all
    |*  b=$-(* ?)
    |-  ^-  ?
    ?~(a & &((b n.a) $(a l.a) $(a r.a)))
  ::  whether some member passes test .b
  ++  any
    ~/  %any
    |*  b=$-(* ?)
    |-  ^-  ?
    ?~(a | |((b n.a) $(a l.a) $(a r.a)))
  ::  whether the tree is in the order that a set must be in
  ++  apt
    =<  $
    ~/  %apt
    =|  b=~
    |.(`?`(valid-treap a))
  ::  the set with .b added
  ++  put
    ~/  %put
    |*  b=*
    |-  ^+  a
    =/  whole  a
    ?~  a  [b ~ ~]
    ?:  =(b n.a)  a
    ?:  (mor b n.a)  [b (bif(a whole) b)]
    ?:((gor b n.a) a(l $(a l.a)) a(r $(a r.a)))
  ::  the set with every item of list .b added
  ++  gas
    ~/  %gas
    |=  b=(list _?>(?=(^ a) n.a))
    |-  ^+  a
    ?^(b $(a (put i.b), b t.b) a)
  ::  the set without .b
  ++  del
    ~/  %del
    |*  b=*
    ^+  a
    =/  sides  (bif b)
    (glue(a l.sides) r.sides)
  ::  the members that go to the left of .b in .l, and to its right in .r
  ++  bif
    ~/  %bif
    |*  b=*
    =/  item  ^+(?>(?=(^ a) n.a) b)
    |-  ^+  [l=a r=a]
    ?~  a  [~ ~]
    ?:  =(item n.a)  [l.a r.a]
    ?:  (gor item n.a)
      =/  sides  $(a l.a)
      [l.sides n.a r.sides r.a]
    =/  sides  $(a r.a)
    [[n.a l.a l.sides] r.sides]
  ::  the set joined to set .b, all of whose members go to its right
  ++  glue
    |*  b=_a
    |-  ^+  a
    ?~  a  b
    ?~  b  a
    ?:((mor n.a n.b) [n.a l.a $(a r.a)] [n.b $(b l.b) r.b])
  ::  the members of either this set or set .b
  ++  uni
    ~/  %uni
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    $(b r.b, a $(b l.b, a (put n.b)))
  ::  the members that are not in set .b
  ++  dif
    ~/  %dif
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    $(b r.b, a $(b l.b, a (del n.b)))
  ::  the members that are also in set .b
  ++  int
    ~/  %int
    |*  b=_a
    ^+  a
    =/  other  b
    ?~  b  ~
    (dif(a other) (dif(a other) a))
  ::  the members folded by gate .b, which takes [member accumulator]
  ++  rep
    ~/  %rep
    |*  b=_=>(~ |=([* *] +<+))
    =/  total  +13.b
    |-  ^+  +13.b
    ?~  a  total
    $(a r.a, total $(a l.a, total (b n.a total)))
  ::  the set of the products of gate .b on each member
  ++  run
    ~/  %run
    |*  b=gate
    =/  made  `(set _?>(?=(^ a) (b n.a)))`~
    |-  ^+  made
    ?~  a  made
    $(a r.a, made $(a l.a, made (~(put in made) (b n.a))))
  --
::  whether no node of tree .a outranks its parent by +mor
++  valid-heap
  |=  a=(tree)
  ^-  ?
  ?~  a  &
  %+  levy  `(list (tree))`~[l.a r.a]
  |=(child=(tree) ?~(child & &((mor n.a n.child) ^$(a child))))
::  whether tree .a is a heap whose nodes rise strictly by +gor from the left
++  valid-treap
  |=  a=(tree)
  ^-  ?
  ?.  (valid-heap a)  |
  =/  falling  ~(tap in a)
  |-  ^-  ?
  ?.  ?=([* ^] falling)  &
  &(!(gor i.falling i.t.falling) $(falling t.falling))
--
