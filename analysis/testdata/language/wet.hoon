::  Wet arms: compiled once, and checked again for the sample of each call.
::
|%
::
::  The sample
::
++  product-has-the-types-of-the-call
  (|*([a=* b=*] [b a]) 'x' 0x1)  ::  VALUE [0x1 'x']
++  sample-need-not-nest
  (|*(a=@ a) [1 2])  ::  VALUE [1 2]
++  formal-faces-go-outside
  (|*(a=[p=* q=*] [a q.a]) [x=1 y=2])  ::  VALUE [[p=x=1 q=y=2] y=2]
++  shared-face-is-said-once
  (|*([a=* b=*] +6) a=1 b=c=2)  ::  VALUE [a=a=1 b=b=c=2]
++  shared-run-of-faces-is-said-once
  (|*(a=b=c=* +6) b=c=d=1)  ::  VALUE a=b=c=d=1
++  faces-go-on-each-case
  (|*(a=[p=* q=*] q.a) ?:(& [1 2] [3 4]))  ::  VALUE 2
++  faces-go-through-a-label
  (|*(a=[p=* q=*] q.a) *$+(pair [@ @ux]))  ::  VALUE 0x0
++  faces-go-into-a-product
  (|*(a=[p=* q=*] q.a) |-([1 0x2]))  ::  VALUE 0x2
++  faces-reach-the-top-of-a-recursive-type
  =/  ones  |-(?:(& ~ [0x1 $]))
  (|*(a=(list) ?~(a ~ i.a)) ones)  ::  VALUE ~
++  faces-stop-where-it-recurs
  =/  ones  |-(?:(& ~ [0x1 $]))
  (|*(a=(list) ?~(a ~ ?~(t.a ~ i.t.a))) ones)  ::  ERROR find
++  case-is-picked-by-tag
  (|*(a=$%([%a x=*] [%b y=*]) a) [%b 'v'])  ::  VALUE [%b y='v']
++  case-is-picked-by-tail
  (|*(a=?([x=@ %a] [y=@ %b]) a) [1 %b])  ::  VALUE [y=1 %b]
++  case-is-picked-by-shape
  =/(g |*(a=$@(x=@ [y=* z=*]) a) [(g 1) (g 1 2)])  ::  VALUE [x=a=1 y=1 z=2]
++  core-counts-as-a-cell
  (|*(a=$@(x=@ y=^) ?@(a 0 -.y.a)) |.(5))  ::  VALUE [1 5]
++  impossible-sample-gets-no-faces
  (|*(a=?(%a %b) a) %c)  ::  ERROR find
++  cases-with-other-faces-clash
  (|*(a=?([%a x=@] y=[%a @]) 1) [%a 1])  ::  ERROR redo-match
++  cases-with-the-same-faces-agree
  (|*(a=?(y=[%a @] y=[@ @]) y.a) [%a 1])  ::  VALUE a=[%a 1]
++  three-cases-must-all-agree
  (|*(a=?(y=[%a @] y=[@ %1] z=[@ @]) 1) [%a 1])  ::  ERROR redo-match
++  clash-in-an-inner-union-counts
  =/  inner  ,?(x=[%a @] y=[@ @])
  (|*(a=?(inner [* %1]) 1) [%a 1])  ::  ERROR redo-match
++  impossible-inner-union-is-passed-over
  =/  inner  ,?(x=%x y=%y)
  (|*(a=?(inner z=^) a) [1 2])
++  atom-gets-faces
  (|*(a=b=@ +6) 'x')  ::  VALUE a=b=a='x'
++  core-gets-faces
  (|*([a=$-(@ @) b=*] (a b)) |=(n=@ +(n)) 1)  ::  VALUE 2
++  own-faces-go-on-each-case
  (|*([a=[* *] ~] a) x=?:(& [1 2] [3 0x4]) ~)  ::  VALUE x=[1 2]
++  equal-part-keeps-one-face
  (|*([a=[b=@ud c=@ud] d=*] +6) [b=1 c=2] 3)  ::  VALUE [a=[b=1 c=2] d=3]
::
::  The declared sample
::
++  body-needs-its-names
  =>(|*(a=* missing) 1)  ::  ERROR find
++  body-is-not-held-to-casts-until-called
  =>(|*(a=* +(a)) 1)  ::  VALUE 1
++  body-may-have-dead-branches
  =>(|*(a=@ ?^(a 1 2)) 1)  ::  VALUE 1
++  body-may-leave-cases-until-called
  =>(|*(a=@ ?-(a %x 1)) 1)  ::  VALUE 1
::
::  Checks at the call
::
++  increment-is-checked
  (|*(a=* +(a)) [1 2])  ::  ERROR nest-fail
++  increment-passes
  (|*(a=* +(a)) 1)  ::  VALUE 2
++  test-is-checked
  (|*(a=* ?:(a 1 2)) 5)  ::  ERROR nest-fail
++  test-passes
  (|*(a=* ?:(a 1 2)) |)  ::  VALUE 2
++  cast-is-checked
  (|*(a=* ^-(@t a)) 1)  ::  ERROR nest-fail
++  cast-passes
  (|*(a=* ^-(@t a)) %x)  ::  VALUE 'x'
++  cast-meets-the-outer-goal
  (|*(a=* ^-(@t ^+(a a))) 1)  ::  ERROR nest-fail
++  cast-gives-its-own-type
  (|*(a=* =/(b ^-(* a) +(b))) 1)  ::  ERROR nest-fail
++  head-is-checked
  (|*(a=* [+(a) 1]) [1 2])  ::  ERROR nest-fail
++  tail-is-checked
  (|*(a=* [1 +(a)]) [1 2])  ::  ERROR nest-fail
++  cell-keeps-its-order
  (|*(a=* ^-([@t @ux] [a 0x1])) 'x')  ::  VALUE ['x' 0x1]
++  first-branch-is-checked
  (|*(a=* ?:(& +(a) 1)) [1 2])  ::  ERROR nest-fail
++  second-branch-is-checked
  (|*(a=* ?:(& 1 +(a))) [1 2])  ::  ERROR nest-fail
++  branches-make-a-union
  (|*(a=* =/(b ?:(& 1 a) +(b))) [1 2])  ::  ERROR nest-fail
++  unreachable-branch-is-not-checked
  (|*(a=* ?@(a +(a) 0)) [1 2])  ::  VALUE 0
++  equality-checks-its-operands
  (|*(a=* =(1 +(a))) [1 2])  ::  ERROR nest-fail
++  nock-checks-its-operands
  (|*(a=* .*(+(a) [0 1])) [1 2])  ::  ERROR nest-fail
++  equality-is-a-flag
  (|*(a=* ^-(@ud =(a a))) 1)  ::  ERROR nest-fail
++  type-test-is-a-flag
  (|*(a=* ^-(@ud ?=(@ a))) 1)  ::  ERROR nest-fail
++  skin-test-is-a-flag
  (|*(a=* ^-(@ud ?#(@ a))) 1)  ::  ERROR nest-fail
++  increment-is-an-atom
  (|*(a=* ^-(^ +(a))) 1)  ::  ERROR nest-fail
++  literal-meets-the-goal
  (|*(a=* ^+(a 'x')) 1)  ::  ERROR nest-fail
++  axis-meets-the-goal
  (|*(* ^-(@t +6)) 1)  ::  ERROR nest-fail
++  hinted-code-is-checked
  (|*(a=* ~>(%note +(a))) [1 2])  ::  ERROR nest-fail
++  clue-is-not-checked-again
  =>(|.((|*(a=* ~>(%note.+(a) 1)) [1 2])) 1)  ::  VALUE 1
++  folded-code-is-checked
  (|*(a=* ^~(+(a))) [1 2])  ::  ERROR nest-fail
++  labelled-code-is-checked
  (|*(a=* ^-(^ *$+(same _a))) 1)  ::  ERROR nest-fail
++  tape-is-checked
  (|*(a=* "x{a}") 1)  ::  ERROR nest-fail
++  tape-passes
  (|*(a=* "x{a}z") "y")  ::  VALUE "xyz"
++  scry-path-is-checked
  (|*(a=* .^(@ +(a))) [1 2])  ::  ERROR nest-fail
++  scry-meets-the-goal
  (|*(a=* ^-(@t .^(@ud a))) 1)  ::  ERROR nest-fail
++  vase-is-checked
  (|*(a=* !;(0 +(a))) [1 2])  ::  ERROR nest-fail
++  vase-has-both-types
  (|*(a=* +:^-([@ux @t] !;(0x0 a))) 'x')  ::  VALUE 'x'
++  quotation-has-its-example
  (|*(a=* ^-(@t !,(a 1))) 1)  ::  ERROR nest-fail
++  variance-is-kept
  (|*(a=* =/(g ^|(|=(b=@ a)) ^+(|=(b=@ a) g))) 1)  ::  ERROR nest-fail
++  alias-is-followed
  (|*(a=* =*(b a ^-(@t b))) 'x')  ::  VALUE 'x'
++  bridge-is-followed
  (|*(a=[b=* c=*] =,(a ^-(@t c))) 1 'x')  ::  VALUE 'x'
++  change-is-checked
  (|*(a=[b=* c=*] a(b +(c.a))) 1 2 3)  ::  ERROR nest-fail
++  second-change-counts
  (|*(a=[b=* c=*] ^-([@t @t] a(b 'x', c 'y'))) 1 2)  ::  VALUE ['x' 'y']
++  dry-call-is-checked
  (|*(a=* (add a 1)) [1 2])  ::  ERROR nest-fail
++  dry-call-passes
  (|*(a=* (add a 1)) 2)  ::  VALUE 3
++  checks-go-on-after-a-call
  (|*(a=* [(add 1 1) +(a)]) [1 2])  ::  ERROR nest-fail
++  inner-dry-arm-is-checked
  (|*(a=* |.(+(a))) [1 2])  ::  ERROR nest-fail
++  inner-wet-arm-waits
  =>((|*(a=* |*(b=* +(a))) [1 2]) 1)  ::  VALUE 1
++  inner-wet-call-is-checked
  (|*(a=* (|*(b=* +(b)) a)) [1 2])  ::  ERROR nest-fail
++  loop-holds-the-sample-to-its-type
  (|*(a=(list) |-(?~(a 0 $(a t.a)))) ~[1 2])  ::  ERROR nest-fail
++  wet-recursion-takes-a-new-type
  (|*(a=(list) ?~(a ~ [[i.a i.a] $(a t.a)])) ~[1 'x'])  ::  VALUE [[1 1] ['x' 'x'] ~]
++  wet-recursion-ends-on-a-list
  (|*(a=(list) ?~(a 0 +($(a t.a)))) `(list @)`~[1 2])  ::  VALUE 2
++  wet-recursion-is-checked-at-each-depth
  (|*(a=(list) ?~(a ~ [+(i.a) $(a t.a)])) ~[1 2 [3 4]])  ::  ERROR nest-fail
++  each-call-is-checked
  =/  g  |*(a=* +(a))
  :+  (g 1)
    (g [1 2])  ::  ERROR nest-fail
  (g 1)
++  same-mistake-is-refused-each-time
  =/  g  |*(a=* +(a))
  :-  (g [1 2])  ::  ERROR nest-fail
  (g [1 2])  ::  ERROR nest-fail
++  each-arm-is-checked-apart
  =/  core
    =|  a=*
    |@
    ++  same  a
    ++  next  +(a)
    --
  :-  same.core(a [1 2])
  next.core(a [1 2])  ::  ERROR nest-fail
++  call-in-an-example-is-not-checked
  ^+((|*(a=* +(a)) [1 2]) 3)  ::  VALUE 3
::
::  One formula must serve both samples
::
++  first-branch-has-no-code
  (|*(a=^ ?@(a 1 2)) 5)  ::  ERROR mull-bonk-b
++  second-branch-has-no-code
  (|*(a=@ ?@(a 1 2)) [3 3])  ::  ERROR mull-bonk-c
++  branch-dead-for-both
  (|*(a=@ ?@(a 1 2)) 3)  ::  VALUE 1
++  switch-must-cover-the-sample
  (|*(a=@ ?-(a %x 1)) %y)  ::  ERROR mull-skip
++  switch-covers-the-sample
  (|*(a=@ ?-(a %x 1)) %x)  ::  VALUE 1
++  subject-must-have-a-value
  (|*(a=* =>(-.a 1)) 5)  ::  ERROR mull-none
++  pattern-must-be-the-same
  (|*([a=* b=*] ?=(_a b)) %1 1)  ::  ERROR mull-bonk-a
++  pattern-may-differ-in-aura
  (|*([a=@ b=*] ?=(_a b)) 'x' 1)  ::  VALUE %.y
++  tested-leg-must-stay
  =/(a 1 (|*(* ?=(@ a)) a=2))  ::  ERROR mull-bonk-a
++  pattern-must-be-testable
  (|*([a=* b=*] ?=(_a b)) |.(1) 1)  ::  ERROR fish-core
++  tested-wing-must-be-a-leg
  (|*(a=* =*(b [a a] ?=(^ b))) 1)  ::  ERROR cove
++  tested-alias-of-a-leg
  (|*(a=* =*(b a ?=(^ b))) 1)  ::  VALUE %.n
++  matched-leg-must-stay
  =/(a 1 (|*(* ?#(@ a)) a=2))  ::  ERROR mull-bonk-x
++  matched-leg-must-nest
  (|*(a=@ ?#(@ a)) [1 2])  ::  ERROR nest-fail
++  matched-leg-passes
  (|*(a=* ?#(@ a)) [1 2])  ::  VALUE %.n
++  leg-may-not-become-an-arm
  =/  core
    |%
    ++  b  1
    --
  =/(b 2 (|*(* b) core))  ::  ERROR mull-bonk-e
++  arm-may-not-move
  =/  two
    |%
    ++  $  1
    ++  b  2
    --
  (|*(a=_|.(1) $.a) two)  ::  ERROR mull-bonk-e
++  changed-part-may-not-move
  (|*(a=_=>([b=1 c=2] |.(1)) a(b 5)) =>([c=1 b=2] |.(1)))  ::  ERROR mull-bonk-e
++  presence-must-be-the-same
  (|*(a=* !@(b.a 1 2)) b=1)  ::  ERROR mull-bonk-f
++  presence-is-the-same
  (|*(a=* !@(b.a +(a) +(a))) 1)  ::  VALUE 2
++  and-goes-on-past-a-test-that-cannot-hold
  (|*([a=* b=*] ?:(&(?=(^ a) ?=(@ b)) 1 2)) 5 6)  ::  ERROR find
++  or-goes-on-past-a-test-that-cannot-fail
  (|*([a=* b=*] ?:(|(?=(@ a) ?=(@ b)) 1 2)) 5 6)  ::  ERROR find
::
::  Mold builders
::
++  builder-takes-molds
  =/(m |$([x y] [y x]) *(m @ux @t))  ::  VALUE ['' 0x0]
++  builder-normalises
  =/(m |$([x] [x x]) ((m @ux) [1 2]))  ::  VALUE [0x1 0x2]
++  builder-defaults-to-nouns
  =/(m |$([x] [x x]) ((m) [1 2 3]))  ::  VALUE [1 [2 3]]
--
