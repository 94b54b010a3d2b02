::  Maps are treaps of [key value] pairs, ordered by key as sets are. Jars and
::  jugs are maps whose values are lists and sets.
::
~%  %two  +  ~
|%
+|  %molds
::  a table from keys to values; use +by on it
++  map
  |$  [key value]
  $|((tree (pair key value)) |=(a=(tree (pair)) |(=(~ a) ~(apt by a))))
::  a map from keys to lists of values; use +ja on it
++  jar  |$([key value] (map key (list value)))
::  a map from keys to sets of values; use +ju on it
++  jug  |$([key value] (map key (set value)))
::
+|  %making
::  the map of the [p=key q=value] pairs in list .a
++  molt
  |*  a=(list (pair))
  =/  empty  `(tree [p=_p.i.-.a q=_q.i.-.a])`~
  (~(gas by empty) a)
::  the map of the [key value] cells in list .a, whatever their faces
++  malt
  |*  a=(list)
  =/  pairs  `(list [p=_-<.a q=_->.a])`a
  (molt pairs)
::  the list of the items in a null-terminated tuple
++  ly  le:nl
::  the map of the [key value] cells in a null-terminated tuple
++  my  my:nl
::  the set of the items in a null-terminated tuple
++  sy  si:nl
::  containers from null-terminated tuples, which need no cast first
++  nl
  |%
  ::  tuple .a as a list whose items may have any of its items' types
  ++  le  |*(a=(list) ^+(|-(?:(*? ~ [i=(snag 0 a) t=$])) a))
  ::  the map of the [key value] cells in tuple .a
  ++  my
    |*  a=(list (pair))
    =/  pairs  (le a)
    (~(gas by `(map _p.i.-.pairs _q.i.-.pairs)`~) pairs)
  ::  the set of the items in tuple .a
  ++  si
    |*  a=(list)
    =/  items  (le a)
    (~(gas in `(set _i.-.items)`~) items)
  ::  the item of tuple .b at index .a, typed as any of its items
  ++  snag
    |*  [a=@ b=(list)]
    ?^  b  ?:(=(0 a) i.b $(a (dec a), b t.b))
    ~_(leaf+"snag-fail" !!)
  ::  tuple .a followed by tuple .b, as a list of both kinds of item
  ++  weld
    |*  [a=(list) b=(list)]
    =/  front  (le a)
    =/  back  (le b)
    |-
    ?^(front [i=i.front t=$(front t.front)] back)
  --
::
+|  %operations
::  the operations on map .a, called as (~(get by a) b)
++  by
  ~/  %by
  =|  a=(tree (pair))
  |@
  ::  the value at key .b, as a unit
  ++  get
    ~/  %get
    |*  b=*
    ^-  (unit _?>(?=(^ a) q.n.a))
    =/  wanted  ^+(?>(?=(^ a) p.n.a) b)
    =;  subtree  ?~(subtree ~ `q.n.subtree)
    |-  ^+  a
    ?:  |(?=(~ a) =(wanted p.n.a))  a
    $(a ?:((gor wanted p.n.a) l.a r.a))
  ::  the value at key .b; crashes if there is none
  ++  got  |*(b=* (need (get b)))
  ::  the value at key .b, or .c if there is none
  ++  gut  |*([b=* c=*] (fall (get b) c))
  ::  whether the map has key .b
  ++  has
    ~/  %has
    |*(b=* `?`.?((get b)))
  ::  the axis of the pair with key .b within the map's noun, if it is there
  ++  dig  |=(b=* (~(dig in (key-tree a)) b))
  ::  the number of pairs
  ++  wyt
    =<  $
    ~%  %wyt  +  ~
    |.(`@`(lent tap))
  ::  the [key value] pairs as a list
  ++  tap
    =<  $
    ~/  %tap
    =/  b  `(list _?>(?=(^ a) n.a))`~
    |.(^+(b ~(tap in a)))
  ::  the keys as a set
  ++  key
    =<  $
    ~/  %key
    =/  b  `(set _?>(?=(^ a) p.n.a))`~
    |.  ^+  b
    ?~(a ~ [p.n.a $(a l.a) $(a r.a)])
  ::  the values as a list
  ++  val
    =/  pairs  tap
    |-  ^-  (list _?>(?=(^ a) q.n.a))
    ?~(pairs ~ [+.i.pairs $(pairs t.pairs)])
  ::  whether every value passes test .b
  ++  all
    ~/  %all
    |*  b=$-(* ?)
    |-  ^-  ?
    ?~(a & &((b q.n.a) $(a l.a) $(a r.a)))
  ::  whether some value passes test .b
  ++  any
    ~/  %any
    |*  b=$-(* ?)
    |-  ^-  ?
    ?~(a | |((b q.n.a) $(a l.a) $(a r.a)))
  ::  whether the tree is in the order that a map must be in
  ++  apt
    =<  $
    ~/  %apt
    =|  b=~
    |.(`?`(valid-treap (key-tree a)))
  ::  the map with value .c at key .b
  ++  put
    ~/  %put
    |*  [b=* c=*]
    |-  ^+  a
    =/  whole  a
    ?~  a  [[b c] ~ ~]
    ?:  =(b p.n.a)  [[b c] l.a r.a]
    ?:  (mor b p.n.a)  [[b c] (bif(a whole) b)]
    ?:((gor b p.n.a) a(l $(a l.a)) a(r $(a r.a)))
  ::  the map with every [key value] pair of list .b put in, in order
  ++  gas
    ~/  %gas
    |*  b=(list [p=* q=*])
    =/  pairs  `(list _?>(?=(^ a) n.a))`b
    ^+  a
    ?:  =(~ pairs)  a
    %+  roll  pairs
    |:  [entry=?>(?=(^ pairs) i.pairs) grown=a]
    (~(put by grown) -.entry +.entry)
  ::  the map without key .b
  ++  del
    ~/  %del
    |*  b=*
    ^+  a
    =/  sides  (bif ^+(?>(?=(^ a) p.n.a) b))
    (glue(a l.sides) r.sides)
  ::  the map with the value in unit .c at key .b, or without .b if .c is ~
  ++  mar
    |*  [b=* c=(unit *)]
    ?^(c (put b u.c) (del b))
  ::  the map with gate .fun applied to the value at .key; crashes if there is none
  ++  jab
    ~/  %jab
    |*  [key=_?>(?=(^ a) p.n.a) fun=$-(_?>(?=(^ a) q.n.a) _?>(?=(^ a) q.n.a))]
    ^+  a
    (put key (fun (got key)))
  ::  the pairs whose keys go to the left of .b in .l, and to its right in .r
  ++  bif
    ~/  %bif
    |*  b=*
    |-  ^+  [l=a r=a]
    ?~  a  [~ ~]
    ?:  =(b p.n.a)  [l.a r.a]
    ?:  (gor b p.n.a)
      =/  sides  $(a l.a)
      [l.sides n.a r.sides r.a]
    =/  sides  $(a r.a)
    [[n.a l.a l.sides] r.sides]
  ::  the map joined to map .b, all of whose keys go to its right
  ++  glue
    |*  b=_a
    |-  ^+  a
    ?~  a  b
    ?~  b  a
    ?:((mor p.n.a p.n.b) [n.a l.a $(a r.a)] [n.b $(b l.b) r.b])
  ::  the pairs of both this map and map .b, whose values win
  ++  uni
    ~/  %uni
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    $(b r.b, a $(b l.b, a (put p.n.b q.n.b)))
  ::  a gate that unites this map with .b, settling clashes by (meg key ours theirs)
  ++  uno
    |*  b=_a
    |*  meg=$-([* * *] *)
    |-  ^+  a
    ?~  b  a
    =/  ours  (get p.n.b)
    =/  value  ?~(ours q.n.b (meg p.n.b u.ours q.n.b))
    $(b r.b, a $(b l.b, a (put p.n.b value)))
  ::  the pairs whose keys are not in map .b
  ++  dif
    ~/  %dif
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    =/  sides  (bif p.n.b)
    $(b r.b, a $(b l.b, a (glue(a l.sides) r.sides)))
  ::  the pairs of map .b whose keys are also in this map
  ++  int
    ~/  %int
    |*  b=_a
    |-  ^+  a
    ?~  b  ~
    =/  left  $(b l.b)
    =/  right  $(b r.b)
    ?:((has p.n.b) [n.b left right] (glue(a left) right))
  ::  the pairs folded by gate .b, which takes [pair accumulator]
  ++  rep
    ~/  %rep
    |*  b=_=>(~ |=([* *] +<+))
    =/  total  +13.b
    |-  ^+  +13.b
    ?~  a  total
    $(a r.a, total $(a l.a, total (b n.a total)))
  ::  state .b and the map, after gate .c turns each [pair state] into [state pair]
  ++  rib
    |*  [b=* c=gate]
    ^+  [b a]
    =;  done  [+.done -.done]
    |-  ^+  [a b]
    ?~  a  [~ b]
    =^  entry  b  =/(made (c n.a b) [+.made -.made])
    =^  left  b  $(a l.a)
    =^  right  b  $(a r.a)
    [[entry left right] b]
  ::  the map with gate .b applied to each value
  ++  run
    ~/  %run
    |*  b=gate
    (urn |*([key=* value=*] (b value)))
  ::  the map with each value replaced by the product of .b on its key and value
  ++  urn
    ~/  %urn
    |*  b=$-([* *] *)
    |-
    ?~  a  ~
    =/  value  (b p.n.a q.n.a)
    =/  below  [left=$(a l.a) right=$(a r.a)]
    a(q.n value, l left.below, r right.below)
  --
::  tree .a with each pair replaced by its key
++  key-tree
  |=  a=(tree (pair))
  ^-  (tree)
  ?~(a ~ [p.n.a $(a l.a) $(a r.a)])
::  the operations on jar .a, called as (~(add ja a) b c)
++  ja
  =|  a=(tree (pair * (list)))
  |@
  ::  the list at key .b, which is empty if there is none
  ++  get  |*(b=* =/(found (~(get by a) b) ?^(found u.found ~)))
  ::  the jar with .c at the front of the list at key .b
  ++  add  |*([b=* c=*] (~(put by a) b [c (get b)]))
  ::  a [key item] pair for every item of every list
  ++  zip
    =/  pairs  `(list _?>(?=([[* ^] *] a) [p=p.n.a q=i.q.n.a]))`~
    |-  ^+  pairs
    ?~  a  pairs
    =.  pairs  $(a l.a)
    =/  items  (flop q.n.a)
    |-  ^+  pairs
    ?~  items  ^$(a r.a)
    $(items t.items, pairs [[p.n.a i.items] pairs])
  --
::  the operations on jug .a, called as (~(put ju a) b c)
++  ju
  =|  a=(tree (pair * (tree)))
  |@
  ::  the set at key .b, which is empty if there is none
  ++  get  |*(b=* =/(found (~(get by a) b) ?^(found u.found ~)))
  ::  whether .c is in the set at key .b
  ++  has  |*([b=* c=*] `?`(~(has in (get b)) c))
  ::  the jug with .c added to the set at key .b
  ++  put
    |*  [b=* c=*]
    ^+  a
    (~(put by a) b (~(put in (get b)) c))
  ::  the jug with every [key item] pair of list .b put in
  ++  gas
    |*  b=(list [p=* q=*])
    =/  pairs  `(list _?>(?=([[* ^] ^] a) [p.n.a n.q.n.a]))`b
    ^+  a
    ?:  =(~ pairs)  a
    %+  roll  pairs
    |:  [entry=?>(?=(^ pairs) i.pairs) grown=a]
    (~(put ju grown) -.entry +.entry)
  ::  the jug without .c at key .b, and without the key if nothing is left there
  ++  del
    |*  [b=* c=*]
    ^+  a
    =/  left  (~(del in (get b)) c)
    (~(mar by a) b ?~(left ~ `left))
  --
--
