::  Which data types nest in which: atoms, cells, unions and recursive types.
::
|%
::
::  Auras
::
++  aura-takes-plain-atom
  ^-(@ux `@`5)  ::  VALUE 0x5
++  plain-atom-takes-aura
  ^-(@ 0x5)  ::  VALUE 5
++  sibling-auras-differ
  ^-(@ux 5)  ::  ERROR nest-fail
++  aura-takes-longer-aura
  ^-(@t %abc)  ::  VALUE 'abc'
++  aura-takes-shorter-aura
  ^-(@tas 'abc')  ::  VALUE %abc
++  size-may-grow
  ^-(@uvI `@uvH`1)  ::  VALUE 0v1
++  size-may-stay
  ^-(@uvH `@uvH`1)  ::  VALUE 0v1
++  size-may-not-shrink
  ^-(@uvH `@uvI`1)  ::  ERROR nest-fail
++  unsized-takes-sized
  ^-(@uv `@uvJ`1)  ::  VALUE 0v1
++  sized-takes-unsized
  ^-(@uvA `@uv`1)  ::  VALUE 0v1
++  first-and-last-letters-are-sizes
  ^-(@uvZ `@uvA`1)  ::  VALUE 0v1
++  last-size-is-largest
  ^-(@uvY `@uvZ`1)  ::  ERROR nest-fail
++  size-alone-may-not-shrink
  ^-(@D `@E`1)  ::  ERROR nest-fail
++  size-alone-fits-any-aura
  ^-(@E `@tD`1)  ::  VALUE 1
++  size-does-not-join-auras
  ^-(@uvI `@uxH`1)  ::  ERROR nest-fail
::
::  Constants
::
++  constant-takes-itself
  ^-(%a %a)  ::  VALUE %a
++  constants-differ
  ^-(%a %b)  ::  ERROR nest-fail
++  constant-refuses-its-aura
  ^-(%5 5)  ::  ERROR nest-fail
++  constant-has-an-aura
  ^-(%0x5 %5)  ::  ERROR nest-fail
++  null-is-not-zero
  ^-(~ %0)  ::  ERROR nest-fail
++  flag-takes-both
  ^-([? ?] [& |])  ::  VALUE [%.y %.n]
++  flag-refuses-a-number
  ^-(? 0)  ::  ERROR nest-fail
++  flag-literal-is-constant
  ^-(%.y |)  ::  ERROR nest-fail
::
::  Nouns and cells
::
++  noun-takes-all
  ^-([* * *] [1 [2 3] 'a'])  ::  VALUE [1 [2 3] 97]
++  atom-refuses-noun
  ^-(@ `*`1)  ::  ERROR nest-fail
++  cell-refuses-noun
  ^-(^ `*`[1 2])  ::  ERROR nest-fail
++  atom-refuses-cell
  ^-(@ [1 2])  ::  ERROR nest-fail
++  cell-refuses-atom
  ^-(^ 1)  ::  ERROR nest-fail
++  atom-or-cell-refuses-noun
  ^-($@(@ ^) `*`1)  ::  ERROR nest-fail
++  head-must-nest
  ^-([@t @] [1 2])  ::  ERROR nest-fail
++  tail-must-nest
  ^-([@ @t] [1 2])  ::  ERROR nest-fail
++  long-tuple-nests
  ^-([@ @ @ @ @ @ @ @ @ @] [1 2 3 4 5 6 7 8 9 10])  ::  VALUE [1 2 3 4 5 6 7 8 9 10]
++  long-tuple-is-compared-to-the-end
  ^-([@ @ @ @ @ @ @ @ @ @t] [1 2 3 4 5 6 7 8 9 10])  ::  ERROR nest-fail
++  faces-are-ignored
  ^-([a=@ b=@] [b=1 c=2])  ::  VALUE [a=1 b=2]
++  labels-are-ignored
  ^-($+(one @ud) ^-($+(other @ud) 1))  ::  VALUE 1
++  void-nests-in-all
  ^-(@ !!)  ::  CRASH
++  void-takes-nothing
  ^+(!! 1)  ::  ERROR nest-fail
++  cell-of-void-is-void
  ^-(@ [1 !!])  ::  CRASH
::
::  Unions
::
++  union-takes-a-member
  ^-(?(%a %b %c) %b)  ::  VALUE %b
++  union-refuses-a-stranger
  ^-(?(%a %b) %c)  ::  ERROR nest-fail
++  union-takes-a-subset
  ^-(?(%a %b %c) `?(%a %c)`%c)  ::  VALUE %c
++  every-case-must-nest
  ^-(?(%a %b) `?(%a %c)`%a)  ::  ERROR nest-fail
++  tag-picks-the-case
  ^-(shape [%box 1 0x2])  ::  VALUE [%box wide=1 high=0x2]
++  tag-does-not-excuse-the-rest
  ^-(shape [%box 1 2])  ::  ERROR nest-fail
++  tags-of-related-auras-match
  ^-($%([%'a' @] [%b @]) [%a 1])  ::  VALUE [%'a' 1]
++  union-is-not-spread-over-a-cell
  ^-($%([%a @] [%b @]) [`?(%a %b)`%a 1])  ::  ERROR nest-fail
++  cell-takes-a-union-of-cells
  ^-([?(%a %b) @] `$%([%a @] [%b @])`[%a 1])  ::  VALUE [%a 1]
::
::  Recursive types
::
++  list-takes-a-tuple
  ^-((list @ud) ~[1 2 3])  ::  VALUE ~[1 2 3]
++  list-checks-every-item
  ^-((list @ud) ~[1 2 'c'])  ::  ERROR nest-fail
++  list-must-end-in-null
  ^-((list @ud) [1 2 3])  ::  ERROR nest-fail
++  list-takes-a-narrower-list
  ^-((list @) `(list @ud)`~[1])  ::  VALUE ~[1]
++  list-refuses-another-list
  ^-((list @t) `(list @ud)`~)  ::  ERROR nest-fail
++  tuple-refuses-a-list
  ^-([@ ~] `(list @)`~[1])  ::  ERROR nest-fail
++  recursion-may-be-unrolled
  =>  |%
      +$  pairs  $@(~ [@ @ pairs])
      --
  ^-((list @) `pairs`[1 2 ~])  ::  VALUE ~[1 2]
++  unrolled-recursion-is-narrower
  =>  |%
      +$  pairs  $@(~ [@ @ pairs])
      --
  ^-(pairs `(list @)`~)  ::  ERROR nest-fail
++  bare-loop-offers-no-more
  ^-(@ud =/(a |-(?:(& 1 $)) a))  ::  VALUE 1
++  bare-loop-takes-its-own-cases
  ^+(|-(?:(& 1 $)) 2)
++  bare-loop-takes-no-more
  ^+(|-(?:(& 1 $)) 'a')  ::  ERROR nest-fail
::
::  Where a type is demanded
::
++  test-must-be-a-flag
  ?:(5 1 2)  ::  ERROR nest-fail
++  test-may-be-any-flag
  ?:(=(1 2) 1 2)  ::  VALUE 2
++  later-test-must-be-a-flag
  &(& 5)  ::  ERROR nest-fail
++  assertion-must-be-a-flag
  ?>(~ 1)  ::  ERROR nest-fail
++  increment-wants-an-atom
  +([1 2])  ::  ERROR nest-fail
++  increment-drops-the-aura
  +('a')  ::  VALUE 98
++  increment-is-not-a-cell
  ^-(^ +(1))  ::  ERROR nest-fail
++  equality-is-a-flag
  ^-(@ud =(1 1))  ::  ERROR nest-fail
++  cell-test-is-a-flag
  [.?(1) .?([1 2])]  ::  VALUE [%.n %.y]
++  nock-gives-a-noun
  ^-(@ .*(1 [0 1]))  ::  ERROR nest-fail
++  nock-runs
  .*([1 2] [4 0 3])  ::  VALUE 3
++  first-branch-meets-the-goal
  ^-(@ud ?:(& 'a' 1))  ::  ERROR nest-fail
++  second-branch-meets-the-goal
  ^-(@ud ?:(& 1 'a'))  ::  ERROR nest-fail
++  branches-make-a-union
  =/(a ?:(& 1 'a') ^-(@ud a))  ::  ERROR nest-fail
++  goal-passes-through-a-push
  ^-(@ud =+(1 'a'))  ::  ERROR nest-fail
++  goal-passes-through-a-hint
  ^-(@ud ~>(%note 'a'))  ::  ERROR nest-fail
++  goal-passes-through-a-fold
  ^-(@ud ^~('a'))  ::  ERROR nest-fail
++  cast-meets-the-outer-goal
  ^-(@ud ^-(@t 'a'))  ::  ERROR nest-fail
++  face-hides-a-value-from-the-goal
  ^-(@ud a='a')  ::  VALUE 97
++  cast-by-example
  ^+([a='x' b=0x0] [%y 0x1])  ::  VALUE [a='y' b=0x1]
++  example-is-not-checked
  ^+(^-(@t 1) 'a')  ::  VALUE 'a'
++  cast-through-a-gate
  ^.(|=(a=@ `@ux`a) `@`5)  ::  VALUE 0x5
++  cast-through-a-gate-checks
  ^.(|=(a=@ `@ux`a) 5)  ::  ERROR nest-fail
++  scry-has-its-mold
  =>(|.(^-(@t .^(@ud %a))) 1)  ::  ERROR nest-fail
++  scry-checks-its-path
  =>(|.(.^(@ud +([1 2]))) 1)  ::  ERROR nest-fail
--
