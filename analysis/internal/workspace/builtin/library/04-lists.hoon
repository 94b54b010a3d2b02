::  Lists. An arm that starts by passing a list through +homo accepts a literal
::  such as ~[1 2 3]; the others want a value that is already typed as a list.
::
~%  %two  +  ~
|%
+|  %typing
::  .a typed as a list of any length whose items are like its first
++  homo
  |*  a=(list)
  ^+  |-(?:(*? ~ [i=(snag 0 a) t=$]))
  a
::  null-terminated tuple .a typed as a list, keeping the type of every item
++  limo
  |*  a=*
  ^+  =<  suffixes
      |@
      ::  the type of a list that repeats the head of .a, then moves on
      ++  suffixes
        ?~  a  ~
        ?.(*? suffixes(a +.a) [i=-.a t=suffixes])
      --
  a
::
+|  %making
::  a list whose only item is .a
++  lure  |*(a=* [i=a t=~])
::  the numbers from .a to .b inclusive; crashes if .a is greater
++  gulf
  |=  [a=@ b=@]
  ?<  (gth a b)
  =|  above=(list @)
  |-  ^-  (list @)
  ?:  =(a b)  [b above]
  $(b (dec b), above [b above])
::  a list of .a copies of .b
++  reap
  ~/  %reap
  |*  [a=@ b=*]
  =/  copies  `(list _b)`~
  |-  ^+  copies
  ?:(=(0 a) copies $(a (dec a), copies [b copies]))
::  list .a in reverse
++  flop
  ~/  %flop
  |*  a=(list)
  =/  rest  (homo a)
  =/  reversed  ^+(rest ~)
  |-  ^+  rest
  ?^(rest $(rest t.rest, reversed [i.rest reversed]) reversed)
::  list .a followed by list .b, typed as .b is
++  weld
  ~/  %weld
  |*  [a=(list) b=(list)]
  =/  joined  ^.(homo b)
  =/  waiting  (flop a)
  |-  ^+  joined
  ?~  waiting  joined
  $(joined [i.waiting joined], waiting t.waiting)
::  one null-terminated tuple followed by another, keeping every item's type
++  welp
  ~/  %welp
  |*  [* *]
  =/  both  [front=+12 back=+13]
  ?~  front.both  back.both
  ::  changing the cell, rather than making a new one, keeps its faces
  =/  joined  $(+12 +.front.both)
  front.both(+ joined)
::  the lists in a list, joined end to end
++  zing
  ~/  %zing
  |*  *
  =/  lists  +6
  ?~  lists  lists
  =/  first  -.lists
  ?~  first  $(+6 +.lists)
  first(+ $(+6 [+.first +.lists]))
::  list .a with .b added at the end
++  snoc
  |*  [a=(list) b=*]
  =/  last  ^+(a [b ~])
  (weld a last)
::  list .lit with .sep between each item and the next
++  join
  |*  [sep=* lit=(list)]
  =/  between  ^+(?>(?=(^ lit) i.lit) sep)
  ?~  lit  ~
  |-  ^-  (list _between)
  :-  i.lit
  ?~(t.lit ~ [between $(lit t.lit)])
::
+|  %asking
::  the number of items in list .a
++  lent
  ~/  %lent
  |=  a=(list)
  =|  count=@
  |-  ^-  @
  ?^(a $(a t.a, count +(count)) count)
::  the item of list .b at index .a, from 0; crashes if .b is too short
++  snag
  ~/  %snag
  |*  [a=@ b=(list)]
  ^+  ?>(?=(^ b) i.b)
  =/  rest  (slag a b)
  ~_  leaf+"snag-fail"
  ?>(?=(^ rest) i.rest)
::  the last item of list .a; crashes if it is empty
++  rear
  ~/  %rear
  |*  a=(list)
  ^+  ?>(?=(^ a) i.a)
  ?~  a  !!
  ?.(=(~ t.a) $(a t.a) i.a)
::  whether every item of list .a passes test .b
++  levy
  ~/  %levy
  |*  [a=(list) b=$-(* ?)]
  |-  ^-  ?
  ?~(a & &((b i.a) $(a t.a)))
::  whether some item of list .a passes test .b
++  lien
  ~/  %lien
  |*  [a=(list) b=$-(* ?)]
  |-  ^-  ?
  ?~(a | |((b i.a) $(a t.a)))
::  the first index at which list .nedl occurs within list .hstk
++  find
  ~/  %find
  |=  [nedl=(list) hstk=(list)]
  ^-  (unit @ud)
  ?:  =(~ nedl)  ~
  =/  width  (lent nedl)
  =|  index=@ud
  |-  ^-  (unit @ud)
  ?:  =(nedl (scag width hstk))  `index
  ?~(hstk ~ $(hstk t.hstk, index +(index)))
::  every index at which list .nedl occurs within list .hstk
++  fand
  ~/  %fand
  |=  [nedl=(list) hstk=(list)]
  =|  passed=@ud
  |-  ^-  (list @ud)
  =/  found  (find nedl hstk)
  ?~  found  ~
  =/  index  (add passed u.found)
  [index $(hstk (slag +(u.found) hstk), passed +(index))]
::
+|  %slicing
::  the first .a items of list .b
++  scag
  ~/  %scag
  |*  [a=@ b=(list)]
  |-  ^+  b
  ?~  b  ~
  ?:(=(0 a) ~ [i.b $(a (dec a), b t.b)])
::  list .b without its first .a items
++  slag
  ~/  %slag
  |*  [a=@ b=(list)]
  |-  ^+  b
  ?.  =(0 a)
    ?^(b $(a (dec a), b t.b) ~)
  b
::  the first .a items of list .b in .p, and the others in .q
++  trim
  |*  [a=@ b=(list)]
  ^+  [p=b q=b]
  [(scag a b) (slag a b)]
::  the .b items of list .c that start at index .a
++  swag
  |*  [[a=@ b=@] c=(list)]
  ::  by address, since the caller's own faces may stand on the range
  (scag +25 (slag +24 c))
::  list .c without the .b items that start at index .a
++  oust
  ~/  %oust
  |*  [[a=@ b=@] c=(list)]
  (weld (scag +24 c) (slag +25 (slag +24 c)))
::  list .a without its last item
++  snip
  ~/  %snip
  |*  a=(list)
  ^+  a
  ?~  a  ~
  ?.(=(~ t.a) [i.a $(a t.a)] ~)
::  list .a with .c inserted at index .b
++  into
  ~/  %into
  |*  [a=(list) b=@ c=*]
  ^+  a
  =/  halves  (trim b a)
  (weld p.halves [c q.halves])
::  list .a with the item at index .b replaced by .c
++  snap
  ~/  %snap
  |*  [a=(list) b=@ c=*]
  ^+  a
  =/  halves  (trim b a)
  (weld p.halves [c (slag 1 q.halves)])
::
+|  %transforming
::  the products of gate .b on each item of list .a
++  turn
  ~/  %turn
  |*  [a=(list) b=gate]
  =/  rest  (homo a)
  =/  done  `(list _?>(?=(^ rest) (b i.rest)))`~
  =/  latest  done
  ::  the products pile up latest first, and are then moved across to .done
  |-  ^+  done
  ?^  rest  $(rest t.rest, latest [(b i.rest) latest])
  |-  ^+  done
  ?~  latest  done
  $(latest t.latest, done [i.latest done])
::  the values in the units that gate .b makes from the items of list .a
++  murn
  ~/  %murn
  |*  [a=(list) b=$-(* (unit))]
  =/  rest  (homo a)
  =/  none  `(list _?>(?=(^ rest) (need (b i.rest))))`~
  |-  ^+  none
  ?~  rest  none
  (welp (drop (b i.rest)) $(rest t.rest))
::  the items of list .a that pass test .b in .p, and the others in .q
++  skid
  ~/  %skid
  |*  [a=(list) b=$-(* ?)]
  =/  sides  ^+([p=a q=a] [~ ~])
  |-  ^+  sides
  ?~  a  sides
  =.  sides
    ?:  (b i.a)
      [[i.a p.sides] q.sides]
    [p.sides [i.a q.sides]]
  ?.  =(~ t.a)  $(a t.a)
  [(flop p.sides) (flop q.sides)]
::  the items of list .a that pass test .b
++  skim
  ~/  %skim
  |*([a=(list) b=$-(* ?)] ^+(a p:(skid a b)))
::  the items of list .a that fail test .b
++  skip
  ~/  %skip
  |*([a=(list) b=$-(* ?)] ^+(a q:(skid a b)))
::  list .a in order, where .b says whether its first argument goes first
++  sort
  ~/  %sort
  |*  [a=(list) b=$-([* *] ?)]
  =/  rest  ^.(homo a)
  =/  sorted  ^+(rest ~)
  ::  each item goes into a search tree, which is then read from the right
  =/  ranked  `(tree _(snag 0 rest))`~
  =.  ranked
    |-  ^+  ranked
    ?~  rest  ranked
    =;  grown  $(rest t.rest, ranked grown)
    |-  ^+  ranked
    ?~  ranked  [i.rest ~ ~]
    ?:  (b i.rest n.ranked)
      ranked(l $(ranked l.ranked))
    ranked(r $(ranked r.ranked))
  |-  ^+  rest
  ?~  ranked  sorted
  $(ranked l.ranked, sorted [n.ranked $(ranked r.ranked)])
::
+|  %folding
::  list .a folded from the left by gate .b, which takes [item accumulator]
++  roll
  ~/  %roll
  |*  [a=(list) b=_=>(~ |=([* *] +<+))]
  =/  total  +13.b
  |-  ^+  ,.+13.b
  ?^(a $(a t.a, total (b i.a total)) total)
::  list .a folded from the right by gate .b, which takes [item accumulator]
++  reel
  ~/  %reel
  |*  [a=(list) b=_=>(~ |=([* *] +<+))]
  =/  reversed  `(list _?>(?=(^ a) i.a))`~
  |-  ^+  ,.+13.b
  ?~  a  +13.b
  =.  reversed  [i.a reversed]
  ?:(=(~ t.a) (roll reversed b) $(a t.a))
::  list .a mapped by gate .c while it threads state .b; gives both results
++  spin
  ~/  %spin
  |*  [a=(list) b=* c=_|=(^ [** +<+])]
  =/  step=$-([_?>(?=(^ a) i.a) _b] [_-:(c) _b])  c
  |-  ^-  (pair (list _-:(step)) _b)
  ?~  a  [~ b]
  =^  first  b  (step i.a b)
  =^  others  b  $(a t.a)
  [[first others] b]
::  list .a mapped by gate .b while it threads a state, which starts as its bunt
++  spun
  ~/  %spun
  |*  [a=(list) b=_|=(^ [** +<+])]
  p:(spin a +13.b b)
--
