::  Cores: their arms, their payloads and their variance.
::
|%
::
::  Arms
::
++  arms-see-each-other
  =<  (f 1)
  |%
  ++  f  |=(a=@ (g a))
  ++  g  |=(a=@ +(a))
  --
  ::  VALUE 2
++  unused-arm-is-checked
  =<  1
  |%
  ++  f  +([1 2])  ::  ERROR nest-fail
  --
++  arm-names-are-distinct
  |%
  ++  a  1
  ++  a  2  ::  ERROR duplicate-arm
  --
++  arm-names-are-distinct-in-a-large-core
  |%
  ++  a  1
  ++  b  1
  ++  c  1
  ++  d  1
  ++  e  1
  ++  f  1
  ++  g  1
  ++  h  1
  ++  a  2  ::  ERROR duplicate-arm
  --
++  chapter-names-are-distinct
  |%
  +|  %one
  ++  a  1
  +|  %one  ::  ERROR duplicate-chapter
  ++  b  2
  --
++  arms-lie-as-in-a-map
  =<  [- a b c d e f g h i j]
  |%
  ++  a  1
  ++  b  2
  ++  c  3
  ++  d  4
  ++  e  5
  ++  f  6
  ++  g  7
  ++  h  8
  ++  i  9
  ++  j  10
  --
  ::  VALUE [[[1 7] [[1 2] [[1 5] 1 10] [1 4] 1 6] [1 8] [1 9] [1 1] 1 3] 1 2 3 4 5 6 7 8 9 10]
++  chapters-lie-as-in-a-map
  =<  [- a b c d]
  |%
  +|  %first
  ++  a  1
  ++  b  2
  +|  %second
  ++  c  3
  +|  %third
  ++  d  4
  --
  ::  VALUE [[[1 3] [[1 2] 1 1] 1 4] 1 2 3 4]
++  type-may-not-rest-on-itself
  =<  a
  |%
  ++  a  =,(a b)  ::  ERROR rest-loop
  --
++  loop-runs-at-once
  =/(n=@ 0 |-(?:(=(3 n) ~ [n $(n +(n))])))  ::  VALUE [0 [1 [2 ~]]]
++  trap-waits
  =/(t |.(!!) 1)  ::  VALUE 1
++  gate-with-a-given-sample
  =/(g |:([a=5 b='x'] [b a]) [(g) (g 1 'y')])  ::  VALUE [['x' 5] 'y' 1]
++  gate-starts-with-the-default
  (|=([a=@ud b=?] [a b]))  ::  VALUE [0 %.y]
++  kicked-core-has-helpers
  |^  (twice 2)
  ++  twice  |=(a=@ (add a a))
  --
  ::  VALUE 4
++  kicked-core-has-chapters
  |^  [a b]
  +|  %one
  ++  a  1
  +|  %two
  ++  b  2
  --
  ::  VALUE [1 2]
++  own-body-wins-in-a-kicked-core
  |^  1
  ++  $  2
  --
  ::  VALUE 1
++  door-takes-a-sample
  =/  d
    |_  n=@
    ++  next  +(n)
    --
  ~(next d 4)  ::  VALUE 5
++  door-aliases-see-earlier-ones
  =/  d
    |_  n=@
    +*  one  +(n)
        two  +(one)
    ++  both  [one two]
    --
  ~(both d 4)  ::  VALUE [5 6]
::
::  Payloads
::
++  argument-must-fit-the-sample
  (|=(a=@ud a) 'x')  ::  ERROR nest-fail
++  dry-product-ignores-the-argument
  (|=(a=@ [a a]) 'x')  ::  VALUE [120 120]
++  payload-is-checked-only-when-an-arm-runs
  =/(g |=(a=@ a) a:g(a [1 2]))  ::  VALUE [1 2]
++  changed-payload-stops-an-arm
  =/(g |=(a=@ a) $:g(a [1 2]))  ::  ERROR nest-fail
++  context-must-fit-too
  =/(n 1 |-(?:(& n $(n 'a'))))  ::  ERROR nest-fail
++  battery-may-not-be-changed
  =/(t |.(1) $.t(- 5))  ::  ERROR fire-core
++  sample-needs-a-place
  =/(t =>(1 |.(2)) $.t(+6 3))  ::  ERROR fire-core
++  changed-battery-leaves-a-cell
  =>(~ =/(t |.(1) t(- 5)))  ::  VALUE [5 ~]
++  battery-is-a-noun
  =/(t |.(1) ^-(^ -.t))  ::  ERROR nest-fail
++  core-is-a-cell
  =>(a=1 =/(t |.(2) ^-([* @ud] t)))  ::  VALUE [[1 2] 1]
++  core-as-a-cell-checks-its-payload
  =>(a=1 =/(t |.(2) ^-([* @t] t)))  ::  ERROR nest-fail
++  core-has-no-known-head
  =/(t |.(2) ^-([^ *] t))  ::  ERROR nest-fail
++  cell-is-not-a-core
  =/(t |.(2) ^+(t [-.t +.t]))  ::  ERROR nest-fail
::
::  A core that is written under a goal
::
++  new-core-is-not-an-atom
  ^-(@ |.(1))  ::  ERROR nest-fail
++  new-core-is-a-cell
  =>(a=1 ^-([* @] |.(2)))  ::  VALUE [[1 2] 1]
++  new-core-has-no-known-head
  ^-([@ *] |.(1))  ::  ERROR nest-fail
++  every-case-of-the-goal-must-allow-a-core
  ^+(?:(& ~ ^?(|.(1))) |.(2))  ::  ERROR nest-fail
++  cases-of-the-goal-may-have-other-arms
  =/  other
    ^?
    |%
    ++  a  1
    --
  =>(^+(?:(& other ^?(|.(1))) |.(2)) 1)  ::  VALUE 1
++  cases-of-the-goal-need-as-many-chapters
  =/  other
    ^?
    |%
    +|  %one
    ++  a  1
    +|  %two
    ++  b  1
    --
  ^+(?:(& other ^?(|.(1))) |.(2))  ::  ERROR nest-fail
++  goal-may-be-a-union-of-cores
  =>(^+(?:(& ^?(|.('a')) ^?(|.(1))) |.(2)) 1)  ::  VALUE 1
++  new-arm-meets-the-goal-arm
  ^+(^?(|.(1)) |.('a'))  ::  ERROR nest-fail
++  new-core-needs-the-same-arms
  ^+  ^?(|.(1))
  |%  ::  ERROR nest-fail
  ++  other  1
  --
++  new-core-may-not-add-arms
  ^+  ^?(|.(1))
  |%  ::  ERROR nest-fail
  ++  $  1
  ++  other  1
  --
++  new-core-needs-the-same-chapter
  ^+  ^?(|.(1))
  |%  ::  ERROR nest-fail
  +|  %named
  ++  $  1
  --
::
::  The arms of two cores
::
++  products-must-nest
  =/(g |=(a=@ [a a]) ^-($-(@ @) g))  ::  ERROR nest-fail
++  product-may-be-narrower
  =/(g |=(a=@ 'x') (^-($-(@ @) g) 1))  ::  VALUE 120
++  arm-order-does-not-matter
  =/  need
    ^?
    |%
    ++  a  *@
    ++  b  *^
    --
  =/  have
    |%
    ++  b  [1 2]
    ++  a  3
    --
  [a b]:^+(need have)  ::  VALUE [3 1 2]
++  arm-names-must-match
  =/  have
    |%
    ++  a  1
    --
  ^+(^?(|.(1)) have)  ::  ERROR nest-fail
++  arm-counts-must-match
  =/  need
    ^?
    |%
    ++  a  1
    ++  b  2
    --
  =/  have
    |%
    ++  a  1
    --
  ^+(need have)  ::  ERROR nest-fail
++  chapters-must-match
  =/  have
    |%
    +|  %named
    ++  $  1
    --
  ^+(^?(|.(1)) have)  ::  ERROR nest-fail
++  core-may-produce-itself
  =/  need  ^?(|.(^?(.)))
  =/  have  |.(.)
  =>(^+(need have) 1)  ::  VALUE 1
++  same-code-compares-payloads
  =/(g |=(a=@ a) =>(^+(g g(a 'x')) 1))  ::  VALUE 1
++  same-code-refuses-a-wider-payload
  =/(g |=(a=@ a) ^+(g g(a [1 2])))  ::  ERROR nest-fail
++  given-core-must-fit-its-own-arms
  =/(g |=(a=@ a) ^-($-(@ @) g(a [1 2])))  ::  ERROR nest-fail
++  needed-payload-may-not-be-narrowed
  =+  [g h]=[^|(|=(a=@ 1)) |=(a=@ 2)]
  ^+(g(+6 %5) h)  ::  ERROR nest-fail
++  needed-payload-may-not-be-widened
  =+  [g h]=[^|(|=(a=@ 1)) |=(a=@ 2)]
  ^+(g(+6 **) h)  ::  ERROR nest-fail
++  wet-is-not-dry
  =/(g |*(a=@ a) ^-($-(@ *) g))  ::  ERROR nest-fail
++  dry-is-not-wet
  =+([w d]=[|*(a=@ a) |=(a=@ a)] ^+(w d))  ::  ERROR nest-fail
++  wet-core-nests-in-itself
  =/(w |*(a=@ a) =>(^+(^?(w) w) 1))  ::  VALUE 1
++  equal-wet-bodies-nest
  =/  v  !.(|*(a=@ [a 1]))
  =/  w  =>(+ !.(|*(a=@ [a 1])))
  =>(^+(^?(v) w) 1)  ::  VALUE 1
++  wet-bodies-must-be-equal
  =+([v w]=[|*(a=@ 1) |*(a=@ 2)] ^+(v w))  ::  ERROR nest-fail
::
::  Gold
::
++  gold-takes-an-equal-payload
  =+([g h]=[|=(a=@ 1) |=(b=@ 2)] (^+(g h) 0))  ::  VALUE 2
++  gold-refuses-a-wider-sample
  =+([g h]=[|=(a=@ 1) |=(a=* 2)] ^+(g h))  ::  ERROR nest-fail
++  gold-refuses-a-narrower-sample
  =+([g h]=[|=(a=* 1) |=(a=@ 2)] ^+(g h))  ::  ERROR nest-fail
++  gold-refuses-another-context
  =+([g h]=[=>(1 |.(1)) =>('a' |.(1))] ^+(g h))  ::  ERROR nest-fail
++  gold-refuses-iron
  =+([g h]=[|=(a=@ 1) |~(a=@ 2)] ^+(g h))  ::  ERROR nest-fail
++  gold-context-is-open
  =/(g =>(n=1 |=(a=@ n)) [n.g (g(n 2) 0)])  ::  VALUE [1 2]
::
::  Iron
::
++  iron-takes-a-wider-sample
  =/(g |=(a=* 1) (^-($-(@ @) g) 3))  ::  VALUE 1
++  iron-refuses-a-narrower-sample
  =/(g |=(a=@ 1) ^-($-(* @) g))  ::  ERROR nest-fail
++  iron-takes-iron
  =/(g |~(a=* 1) (^-($-(@ @) g) 3))  ::  VALUE 1
++  iron-refuses-zinc
  =/(g ^&(|=(a=@ 1)) ^-($-(@ @) g))  ::  ERROR nest-fail
++  iron-refuses-lead
  =/(g ^?(|=(a=@ 1)) ^-($-(@ @) g))  ::  ERROR nest-fail
++  iron-sample-is-written-by-name
  =/(g |~(a=@ a) $:g(a 5))  ::  VALUE 5
++  iron-sample-is-not-read-by-name
  =/(g |~(a=@ a) a.g)  ::  ERROR find
++  iron-sample-reads-as-a-noun
  =/(g |~(a=@ux a) +6.g)  ::  VALUE 0
++  iron-context-is-not-read-by-name
  =/(g =>(n=1 |~(a=@ a)) n.g)  ::  ERROR find
++  iron-context-is-not-written-by-name
  =/(g =>(n=1 |~(a=@ a)) g(n 2))  ::  ERROR find
++  iron-context-is-not-written-by-axis
  =/(g =>(n=1 |~(a=@ a)) g(+7 2))  ::  ERROR payload-block
++  iron-payload-is-not-written-whole
  =/(g =>(n=1 |~(a=@ a)) g(+3 [1 2]))  ::  ERROR payload-block
::
::  Zinc
::
++  zinc-takes-a-narrower-sample
  =+([g h]=[^&(|=(a=* 1)) |=(a=@ 2)] $:^+(g h))  ::  VALUE 2
++  zinc-refuses-a-wider-sample
  =+([g h]=[^&(|=(a=@ 1)) |=(a=* 2)] ^+(g h))  ::  ERROR nest-fail
++  zinc-refuses-iron
  =+([g h]=[^&(|=(a=@ 1)) |~(a=@ 2)] ^+(g h))  ::  ERROR nest-fail
++  zinc-sample-is-read
  =/(g ^&(|=(a=@ux a)) [a.g +6.g])  ::  VALUE [0x0 a=0x0]
++  zinc-payload-shows-only-the-sample
  =/(g =>(n='x' ^&(|=(a=@ux a))) +3.g)  ::  VALUE [a=0x0 120]
++  zinc-sample-is-not-written
  =/(g ^&(|=(a=@ a)) (g 1))  ::  ERROR payload-block
++  zinc-context-is-not-read
  =/(g =>(n=1 ^&(|=(a=@ a))) n.g)  ::  ERROR find
::
::  Lead
::
++  lead-takes-any-payload
  =+([g h]=[|?(1) |~(a=^ 2)] $:^+(g h))  ::  VALUE 2
++  lead-still-compares-products
  =+([g h]=[|?(1) |.('a')] ^+(g h))  ::  ERROR nest-fail
++  lead-sample-is-not-read
  =/(g ^?(|=(a=@ a)) a.g)  ::  ERROR find
++  lead-sample-is-not-written
  =/(g ^?(|=(a=@ a)) (g 1))  ::  ERROR payload-block
++  lead-payload-reads-as-nouns
  =/(g =>('x' ^?(|=(a=@ux a))) +3.g)  ::  VALUE [0 120]
::
::  Changing variance
::
++  only-gold-becomes-iron
  ^|(^?(|.(1)))  ::  ERROR wrap
++  only-gold-becomes-zinc
  ^&(|~(a=@ 1))  ::  ERROR wrap
++  any-core-becomes-lead
  $:^?(|~(a=@ 1))  ::  VALUE 1
++  variance-reaches-into-a-head
  =/(p ^|([g=|=(a=@ a) 1]) a.g.p)  ::  ERROR find
++  variance-reaches-into-a-tail
  =/(p ^|([1 g=|=(a=@ a)]) a.g.p)  ::  ERROR find
++  variance-reaches-into-a-union
  =/(g ^|(?:(& |=(a=@ 1) |=(a=@ 2))) a.g)  ::  ERROR find
++  variance-reaches-into-a-product
  =/(g ^|(|-(|=(a=@ 1))) a.g)  ::  ERROR find
++  variance-leaves-data-alone
  ^|([a=1 'b'])  ::  VALUE [a=1 'b']
++  variance-is-inferred
  =/(t |.(^&(|=(a=@ux a))) a:(t))  ::  VALUE 0x0
::
::  Samples that are unions
::
++  arguments-fill-a-case
  (|=(s=shape -.s) %box 1 0x2)  ::  VALUE %box
++  arguments-fill-no-case
  (|=(s=shape -.s) %line 1 0x2)  ::  ERROR nest-fail
++  arguments-outnumber-the-places-of-every-case
  (|=(s=shape -.s) %box 1 0x2 3)  ::  ERROR find
--
