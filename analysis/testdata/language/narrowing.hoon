::  What a type test tells the branches of a conditional.
::
|%
::
::  Simple tests
::
++  null-test-opens-a-unit
  =/(a `(unit @ud)``5 ?~(a 0 u.a))  ::  VALUE 5
++  null-branch-has-no-value
  =/(a `(unit @ud)``5 ?~(a u.a 0))  ::  ERROR find
++  cell-test-opens-a-unit
  =/(a `(unit @ud)``5 ?^(a u.a 0))  ::  VALUE 5
++  atom-test-splits-a-noun
  =/(a `*`5 ?@(a +(a) ^-(^ a)))  ::  VALUE 6
++  cell-test-splits-a-noun
  =/(a `*`5 ?:(?=(^ a) ^-(^ a) +(a)))  ::  VALUE 6
++  equality-tells-nothing
  =/(a `(unit @ud)``5 ?:(=(~ a) 0 u.a))  ::  ERROR find-fork
++  assertion-narrows
  =/(a `(unit @ud)``5 ?>(?=(^ a) u.a))  ::  VALUE 5
++  denial-narrows
  =/(a `(unit @ud)``5 ?<(?=(~ a) u.a))  ::  VALUE 5
++  reversed-conditional-narrows
  =/(a `(unit @ud)``5 ?.(?=(^ a) 0 u.a))  ::  VALUE 5
++  hint-stops-narrowing
  =/(a `(unit @ud)``5 ?>(~>(%note ?=(^ a)) u.a))  ::  ERROR find-fork
++  message-stops-narrowing
  =/(a `(unit @ud)``5 ?>(~|(%empty ?=(^ a)) u.a))  ::  ERROR find-fork
++  cast-stops-narrowing
  =/(a `(unit @ud)``5 ?>(`?`?=(^ a) u.a))  ::  ERROR find-fork
++  untraced-test-narrows
  =/(a `(unit @ud)``5 ?>(!.(?=(^ a)) u.a))  ::  VALUE 5
++  traced-test-narrows
  =/(a `(unit @ud)``5 ?>(!:(?=(^ a)) u.a))  ::  VALUE 5
++  narrowing-is-inferred
  =/(g |=(a=(unit @ux) ?~(a !! u.a)) (g `0x5))  ::  VALUE 0x5
++  inference-drops-a-dead-branch
  =/(g |*(a=* ?@(a 'x' 0x1)) [^-(@t (g 1)) ^-(@ux (g 1 2))])  ::  VALUE ['x' 0x1]
::
::  Auras and constants
::
++  narrowing-keeps-the-aura
  =/(a `$@(@ux ^)`0x5 ?@(a a !!))  ::  VALUE 0x5
++  narrowed-aura-is-enforced
  =/(a `$@(@ux ^)`0x5 ?@(a ^-(@t a) !!))  ::  ERROR nest-fail
++  pattern-gives-a-noun-its-aura
  =/(a `*`5 ?>(?=(@ux a) a))  ::  VALUE 0x5
++  plain-atom-stays-plain
  =/(a `@`5 ?>(?=(@ux a) a))  ::  VALUE 5
++  unrelated-aura-is-replaced
  =/(a 5 ?>(?=(@ux a) a))  ::  VALUE 0x5
++  pattern-makes-a-constant
  =/(a `@tas`%b ?>(?=(%b a) ^-(%b a)))  ::  VALUE %b
++  constant-stays-constant
  =/(a `?(%b [@ @])`%b ?>(?=(@ a) ^-(%b a)))  ::  VALUE %b
++  constant-is-taken-away
  =/(a `?(%a %b)`%b ?<(?=(%a a) ^-(%b a)))  ::  VALUE %b
++  union-is-taken-away
  =/(a `?(%a %b %c)`%c ?<(?=(?(%a %b) a) ^-(%c a)))  ::  VALUE %c
++  other-constants-remain
  =/(a `?(%a %b %c)`%c ?<(?=(%a a) ^-(%c a)))  ::  ERROR nest-fail
++  constant-leaves-an-aura-whole
  =/(a 5 ?:(?=(%4 a) 0 a))  ::  VALUE 5
++  value-decides-not-aura
  =/(a `?(%1 %2)`%1 ?:(?=(%0x1 a) 'one' ^-(%2 a)))  ::  VALUE 'one'
++  union-pattern-keeps-each-case
  =/(a `@tas`%b ?>(?=(?(%a %b) a) ^-(?(%a %b) a)))  ::  VALUE %b
::
::  Cells
::
++  tag-narrows-the-whole
  =/(a `shape`[%line 3] ?:(?=(%line -.a) size.a 0))  ::  VALUE 3
++  other-tags-remain
  =/(a `shape`[%line 3] ?:(?=(%dot -.a) 0 size.a))  ::  ERROR find-fork
++  tags-are-taken-away-in-turn
  =/(a `shape`[%line 3] ?:(?=(%dot -.a) 0 ?:(?=(%box -.a) 1 size.a)))  ::  VALUE 3
++  cell-pattern-narrows
  =/(a `shape`[%box 1 0x2] ?>(?=([%box *] a) high.a))  ::  VALUE 0x2
++  cell-pattern-is-taken-away
  =/(a `shape`[%line 3] ?<(?=(?([%dot *] [%box *]) a) size.a))  ::  VALUE 3
++  tail-narrows-too
  =/(a `[@ (unit @ux)]`[1 `0x2] ?>(?=([* ^] a) u.+.a))  ::  VALUE 0x2
++  tail-is-taken-away-under-a-whole-head
  =/(a `[@ (unit @ux)]`[1 `0x2] ?<(?=([@ ~] a) u.+.a))  ::  VALUE 0x2
++  head-is-never-taken-away
  =/(a `[(unit @) @]`[`1 2] ?<(?=([~ *] a) u.-.a))  ::  ERROR find-fork
++  constant-in-the-tail-is-no-tag
  =/(a `$%([%a %b] [%b %a])`[%a %b] ?>(?=(%b +.a) ^-(%a -.a)))  ::  VALUE %a
++  test-under-the-head-is-no-tag
  =/(a `$^([[%x @] @] [%y @])`[[%x 1] 2] ?>(?=(%x -<.a) ->.a))  ::  VALUE 1
++  tag-test-passes-over-atoms
  =/(a `$@(~ shape)`[%line 3] ?>(?=(%line -.a) size.a))  ::  VALUE 3
++  tag-under-a-face-is-narrowed
  =/(a `?([t=%a x=@] [t=%b y=@])`[%b 1] ?<(?=(%a t.a) y.a))  ::  VALUE 1
++  open-tag-is-kept
  =/(a `?([%a x=@] [@tas y=^])`[%b 1 2] ?>(?=(%b -.a) y.a))  ::  VALUE [1 2]
++  aura-pattern-is-no-tag
  =/(a `?([%a x=@] [^ y=@])`[%a 1] ?>(?=(@ -.a) x.a))  ::  VALUE 1
++  own-faces-are-kept
  =/(a `[x=* y=*]`[1 2] ?>(?=([p=@ q=@] a) a))  ::  VALUE [x=p=1 y=q=2]
++  noun-takes-the-faces-of-the-pattern
  =/(a `*`[1 2] ?>(?=([p=@ q=@] a) q.a))  ::  VALUE 2
++  named-mold-is-a-pattern
  =/(a `*`[%line 3] ?>(?=(shape a) a))  ::  VALUE [%line size=3]
++  named-mold-is-taken-away
  =/(a `?(%none shape)`%none ?<(?=(shape a) ^-(%none a)))  ::  VALUE %none
++  core-narrows-to-a-cell
  =/(t |.(1) ?>(?=([^ *] t) $:t))  ::  ERROR find.$
++  sample-is-narrowed-inside-its-core
  =/(g |=(a=(unit @) 1) ?~(a.g 0 u.a.g))  ::  VALUE 0
::
::  And, or
::
++  and-narrows-its-later-tests
  =/(a `(unit @ud)``5 &(?=(^ a) =(5 u.a)))  ::  VALUE %.y
++  and-narrows-by-every-test
  =/([a=(unit @) b=(unit @)] [`1 `2] ?:(&(?=(^ a) ?=(^ b)) [u.a u.b] ~))  ::  VALUE [1 2]
++  and-narrows-through-an-inner-and
  =/([a=(unit @) b=(unit @)] [`1 `2] ?>(&(&(?=(^ a)) &(?=(^ b))) [u.a u.b]))  ::  VALUE [1 2]
++  and-tells-nothing-when-false
  =/(a `(unit @ud)``5 ?:(&(?=(~ a) &) 0 u.a))  ::  ERROR find-fork
++  or-narrows-its-later-tests
  =/(a `(unit @ud)``5 |(?=(~ a) =(4 u.a)))  ::  VALUE %.n
++  or-narrows-by-every-test
  =/([a=(unit @) b=(unit @)] [`1 `2] ?:(|(?=(~ a) ?=(~ b)) ~ [u.a u.b]))  ::  VALUE [1 2]
++  or-narrows-through-an-inner-or
  =/([a=(unit @) b=(unit @)] [`1 `2] ?<(|(|(?=(~ a)) |(?=(~ b))) [u.a u.b]))  ::  VALUE [1 2]
++  or-tells-nothing-when-true
  =/(a `(unit @ud)``5 ?:(|(?=(^ a) |) u.a 0))  ::  ERROR find-fork
++  and-stops-at-the-first-no
  [&(& | !!) &(& &)]  ::  VALUE [%.n %.y]
++  or-stops-at-the-first-yes
  [|(| & !!) |(| |)]  ::  VALUE [%.y %.n]
++  not-reverses
  [!& !|]  ::  VALUE [%.n %.y]
::
::  What is tested
::
++  alias-of-a-leg-is-narrowed
  =/(a `(unit @ud)``5 =*(b a ?~(b 0 u.a)))  ::  VALUE 5
++  computed-alias-is-tested-but-not-narrowed
  =*(b `(unit @ud)``5 ?:(?=(~ b) 0 u.b))  ::  ERROR find-fork
++  computed-alias-is-tested
  =*(b `(unit @ud)``5 ?:(?=(~ b) 0 1))  ::  VALUE 1
++  arm-is-tested
  =/(t |.(`*`5) [?=(@ $.t) ?=(^ $.t)])  ::  VALUE [%.y %.n]
++  expression-is-pinned-out-of-sight
  =>([1 2] ?~(`@`5 +2 +3))  ::  VALUE 2
++  expression-is-pinned-under-a-name
  ?~(a=`(unit @ud)``5 0 u.a)  ::  VALUE 5
++  wing-is-given-a-name
  =/(a `(unit @ud)``5 ?~(b=a 0 [u.b u.a]))  ::  VALUE [5 5]
++  pattern-is-found-beside-the-pin
  =>([%b 2] [?=(_+2 `@`%b) ?=(_+2 `@`%c)])  ::  VALUE [%.y %.n]
++  switch-pins-an-expression
  =>([1 2] ?+(`@tas`%b +2 %a 0, %b +3))  ::  VALUE 2
::
::  Dead branches
::
++  dead-first-branch
  =/(a 5 ?^(a 1 2))  ::  ERROR mint-vain
++  dead-second-branch
  =/(a 5 ?@(a 1 2))  ::  ERROR mint-vain
++  dead-branch-may-crash
  =/(a 5 [?^(a !! 2) ?@(a 3 !!)])  ::  VALUE [2 3]
++  dead-branch-may-crash-with-a-trace
  =/(a 5 ?^(a !:(!!) 2))  ::  VALUE 2
++  both-branches-may-be-dead
  =>(~ !=(=>(a=|-(!!) ?@(a 1 2))))  ::  VALUE [7 [8 [1 0 0] 9 2 0 1] 0 0]
++  void-pattern-takes-nothing-away
  =/(a 1 ?:(?=(_!! a) !! a))  ::  VALUE 1
++  constant-test-kills-no-branch
  ?:(& 3 4)  ::  VALUE 3
++  different-constants-never-match
  =/(a %a ?:(?=(%b a) 1 2))  ::  ERROR mint-vain
++  noun-pattern-always-matches
  =/(a `*`1 ?:(?=(* a) 1 2))  ::  ERROR mint-vain
++  code-after-a-crash
  =>(!! 1)  ::  ERROR mint-vain
::
::  Switches
::
++  switch-takes-each-case
  =/  g  |=(a=shape ?-(-.a %dot 0, %line size.a, %box wide.a))
  [(g %dot ~) (g %line 1) (g %box 2 0x3)]  ::  VALUE [0 1 2]
++  switch-must-cover-every-case
  =/(a `?(%x %y)`%x ?-(a %x 1))  ::  ERROR mint-lost
++  switch-may-not-repeat-a-case
  =/(a `?(%x %y)`%x ?-(a %x 1, %x 2, %y 3))  ::  ERROR mint-vain
++  switch-is-inferred-as-a-union
  =/(g |=(a=?(%x %y) ?-(a %x 1, %y 'b')) ^-(@ud (g %x)))  ::  ERROR nest-fail
++  switch-has-a-default
  =/(g |=(a=@tas ?+(a 0 %x 1, %y 2)) [(g %x) (g %y) (g %z)])  ::  VALUE [1 2 0]
++  default-must-be-reachable
  =/(a `?(%x %y)`%x ?+(a 0 %x 1, %y 2))  ::  ERROR mint-vain
::
::  Patterns
::
++  recursive-pattern
  =/(a `*`0 ?=((list @) a))  ::  ERROR fish-loop
++  core-pattern
  =/(a `*`0 ?=($-(@ @) a))  ::  ERROR fish-core
++  core-in-a-head
  =/(a `*`0 ?=([$-(@ @) @] a))  ::  ERROR fish-core
++  core-in-a-tail
  =/(a `*`0 ?=([@ g=$-(@ @)] a))  ::  ERROR fish-core
++  core-in-a-union
  =/(a `*`0 ?=((unit $-(@ @)) a))  ::  ERROR fish-core
++  pattern-tests-every-part
  =/(g |=(a=* ?=([%a @ ^] a)) [(g %a 1 2 3) (g %b 1 2 3) (g %a 1 2) (g %a [1 2] 2 3) (g 0)])
  ::  VALUE [%.y %.n %.n %.n %.n]
++  void-pattern-matches-nothing
  =/(a `*`0 ?=(_!! a))  ::  VALUE %.n
++  bare-loop-is-not-narrowed
  =/(a |-(?:(& 1 $)) ?>(?=(@ a) a))  ::  ERROR crop  ::  ERROR fuse-loop
--
