::  Queues are trees with the newest item leftmost, kept shallow as heaps by +mor.
::
~%  %two  +  ~
|%
::  a first-in, first-out queue; use +to on it
++  qeu
  |$  [item]
  $|((tree item) |=(a=(tree) (valid-heap a)))
::  the operations on queue .a, called as (~(put to a) b)
++  to
  =|  a=(tree)
  |@
  ::  the queue with .b added at the back
  ++  put
    |*  b=*
    |-  ^+  a
    ?~  a  [b ~ ~]
    ?:((mor n.a b) a(l $(a l.a)) [b ~ a])
  ::  the queue with the items of list .b added at the back, in order
  ++  gas
    |=  b=(list _?>(?=(^ a) n.a))
    |-  ^+  a
    ?^(b $(a (put i.b), b t.b) a)
  ::  the item at the front, as a unit
  ++  top
    =/  front  `(unit _?>(?=(^ a) n.a))`~
    |-  ^+  front
    ?~(a front $(a r.a, front `n.a))
  ::  the item at the front in .p and the other items in .q; crashes if empty
  ++  get
    |-  ^+  ?>(?=(^ a) [p=n.a q=*(tree _n.a)])
    ?>  ?=(^ a)
    ?:  =(~ r.a)  [n.a l.a]
    =/  taken  $(a r.a)
    [p.taken n.a l.a q.taken]
  ::  the items as a list, front first
  ++  tap  ~(tap in a)
  ::  the queue without the item at the root of its tree
  ++  nip
    ^+  a
    ?~(a ~ (~(glue in l.a) r.a))
  ::  the queue without the item at the root of its tree; crashes if empty
  ++  nap
    ?>  ?=(^ a)
    ^+  ?:(*? a r.a)
    (~(glue in l.a) r.a)
  ::  the queue with gate .b applied to each item
  ++  run
    |*  b=gate
    |-
    ?^(a [n=(b n.a) l=$(a l.a) r=$(a r.a)] ~)
  ::  the depth of the tree
  ++  dep
    |-  ^-  @
    ?^(a (max +($(a l.a)) +($(a r.a))) 0)
  ::  whether the tree is in the order that a queue must be in
  ++  apt  (valid-heap a)
  ::  the tree with its root rotated down until no child outranks it
  ++  bal
    |-  ^+  a
    ?~  a  ~
    ?:  &(?=(^ l.a) !(mor n.a n.l.a))
      $(a [n.l.a l.l.a $(a [n.a r.l.a r.a])])
    ?:  &(?=(^ r.a) !(mor n.a n.r.a))
      $(a [n.r.a $(a [n.a l.a l.r.a]) r.r.a])
    a
  --
--
