::  Specs: the type that each gives, its default, and how its mold normalises a noun.
::
|%
::
::  Defaults
::
++  base-defaults
  [*@ud *@t *? *~ ** *^]  ::  VALUE [0 '' %.y ~ 0 0 0]
++  date-default
  =(*@da ~2000.1.1)  ::  VALUE %.y
++  void-has-no-default
  *!!  ::  CRASH
++  constant-default
  *[%a %5]  ::  VALUE [%a %5]
++  faces-in-a-default
  *[a=@ud b=c=?]  ::  VALUE [a=0 b=c=%.y]
++  tagged-union-defaults-to-its-last
  *shape  ::  VALUE [%box wide=0 high=0x0]
++  plain-union-defaults-to-its-last
  *?(%a %b %c)  ::  VALUE %c
++  atom-or-cell-defaults-to-the-atom
  *$@(@ux [@ @])  ::  VALUE 0x0
++  head-union-defaults-to-the-second
  *$^([^ @] [%a @ux])  ::  VALUE [%a 0x0]
++  given-default
  *$~(7 @ud)  ::  VALUE 7
++  given-default-must-nest
  *$~('x' @ud)  ::  ERROR nest-fail
++  given-default-inside-a-union
  *$%([%a @] [%b $~(7 @ud) c=$~(| ?)])  ::  VALUE [%b 7 c=%.n]
++  given-default-for-a-union
  *$~([%line 2] shape)  ::  VALUE [%line size=2]
++  named-mold-inside-a-union
  *$@(?(%x %y) shape)  ::  VALUE %y
++  example-default
  *_[a=5 'x']  ::  VALUE [a=5 'x']
++  example-inside-a-union
  *$%([%a @] [%b _5])  ::  VALUE [%b 5]
++  label-inside-a-union
  *$%([%a @] $+(last [%b @ux]))  ::  VALUE [%b 0x0]
++  gate-default
  (*$-(@ [@ux ?]) 1)  ::  VALUE [0x0 %.y]
++  checked-default
  *$|($~(5 @ud) |=(a=@ &))  ::  VALUE 5
++  repaired-default
  *$&(@ud |=(a=@ud 5))  ::  VALUE 5
++  filtered-defaults
  [*$>(%box shape) *$<(%dot shape)]  ::  VALUE [[%box wide=0 high=0x0] [%box wide=0 high=0x0]]
++  mold-starts-at-its-default
  [(,$~(7 @ud)) (,[@ux ?]) (,$~([%line 2] shape))]  ::  VALUE [7 [0x0 %.y] [%line size=2]]
++  pinned-default
  =|([a=@ux b=?] [b a])  ::  VALUE [%.y 0x0]
::
::  Types
::
++  example-gives-only-its-type
  ^-(_5 6)  ::  VALUE 6
++  example-type-is-enforced
  ^-(_5 'x')  ::  ERROR nest-fail
++  filter-keeps-a-tag
  =/(a ^-($>(%line shape) [%line 1]) size.a)  ::  VALUE 1
++  filter-refuses-other-tags
  ^-($>(%line shape) `shape`[%line 1])  ::  ERROR nest-fail
++  exclusion-keeps-other-tags
  ^-($<(%line shape) [%dot ~])  ::  VALUE [%dot ~]
++  exclusion-refuses-its-tag
  ^-($<(%line shape) [%line 1])  ::  ERROR nest-fail
++  check-does-not-narrow-the-type
  ^-($|(@ud |=(a=@ =(0 a))) 5)  ::  VALUE 5
++  mold-is-found-through-a-chain
  =/(a b=[c=,@ux] ^-(c:b:a `@`1))  ::  VALUE 0x1
++  gate-is-a-mold
  =/(m |=(a=* 0x1) ^-(m `@`2))  ::  VALUE 0x2
++  expression-is-a-mold
  ^-($;(|=(a=* 0x1)) `@`2)  ::  VALUE 0x2
++  mold-must-be-a-gate
  =/(m 5 ^-(m 1))  ::  ERROR find.$
++  mold-must-exist
  ^-(missing 1)  ::  ERROR find
++  sample-does-not-hide-a-mold
  =/(m ,@ux (,[m=@ n=m] [1 2]))  ::  VALUE [m=1 n=0x2]
++  mold-sees-the-subject-by-axis
  =>([0x1 'x'] [(,[_+2 _+3] [0 0]) *?(%a _+2)])  ::  VALUE [[0x1 'x'] 0x1]
++  default-sees-the-subject-by-axis
  =>([0x1 'x'] [(,$~(+2 @ux)) *$~(+3 @t) *$%([%a $~(+2 @ux)])])  ::  VALUE [0x1 'x' %a 0x1]
++  pattern-sees-the-subject-by-axis
  =>([%1 %2] (,?([_+2 @ux] [_+3 @t]) [2 97]))  ::  VALUE [%2 'a']
::
::  Normalising
::
++  atom-takes-the-aura
  ;;(@ux 5)  ::  VALUE 0x5
++  atom-refuses-a-cell
  ;;(@ [1 2])  ::  CRASH
++  noun-is-unchanged
  ;;(* [1 'x'])  ::  VALUE [1 120]
++  cell-is-unchanged
  ;;(^ [1 2 3])  ::  VALUE [1 [2 3]]
++  cell-refuses-an-atom
  ;;(^ 1)  ::  CRASH
++  flag-takes-two-values
  [;;(? 0) ;;(? 1)]  ::  VALUE [%.y %.n]
++  flag-refuses-a-third
  ;;(? 2)  ::  CRASH
++  null-takes-zero
  ;;(~ 0)  ::  VALUE ~
++  null-refuses-one
  ;;(~ 1)  ::  CRASH
++  constant-takes-its-value
  ;;(%a 97)  ::  VALUE %a
++  constant-refuses-another
  ;;(%a 98)  ::  CRASH
++  tuple-goes-part-by-part
  ;;([a=@ux b=@t c=?] [1 97 1])  ::  VALUE [a=0x1 b='a' c=%.n]
++  tag-picks-a-case
  [;;(shape [%dot 0]) ;;(shape [%line 1]) ;;(shape [%box 1 2])]
  ::  VALUE [[%dot ~] [%line size=1] [%box wide=1 high=0x2]]
++  unknown-tag
  ;;(shape [%ring 1])  ::  CRASH
++  tag-commits-to-its-case
  ;;($%([%a @] [%a ^]) [%a 1 2])  ::  CRASH
++  plain-union-tries-each-case
  [;;(?([%a @] [%a ^]) [%a 1 2]) ;;(?(%a %b %c) 98)]  ::  VALUE [[%a 1 2] %b]
++  plain-union-refuses-a-stranger
  ;;(?(%a %b) 99)  ::  CRASH
++  union-of-named-molds
  =+([x y]=[,[%x @ux] ,[%y @t]] [;;($%(x y) [%x 1]) ;;(?(x y) [%y 97])])
  ::  VALUE [[%x 0x1] [%y 'a']]
++  atom-or-cell
  =/(m ,$@(@t [@ux @ux]) [(m 97) (m 1 2)])  ::  VALUE ['a' [0x1 0x2]]
++  head-picks-a-case
  =/(m ,$^([p=^ q=@ux] [%a r=@t]) [(m [1 2] 3) (m %a 97)])  ::  VALUE [[p=[1 2] q=0x3] [%a r='a']]
++  recursive-mold
  ;;((list @ux) [1 2 0])  ::  VALUE ~[0x1 0x2]
++  recursive-mold-checks-the-end
  ;;((list @ux) [1 2 3])  ::  CRASH
++  example-ignores-the-noun
  ;;([_5 @] [6 7])  ::  VALUE [5 7]
++  gate-ignores-the-noun
  (;;($-(@ @ux) 0) 1)  ::  VALUE 0x0
++  gate-takes-its-given-default
  (;;($~(|=(a=@ 0x7) $-(@ @ux)) 0) 1)  ::  VALUE 0x7
++  inner-gate-takes-its-given-default
  (+:;;([@ $~(|=(a=@ 0x7) $-(@ @ux))] [0 0]) 1)  ::  VALUE 0x7
++  default-changes-no-noun
  ;;([$~(7 @ud) $~(8 @ud)] [1 2])  ::  VALUE [1 2]
++  label-changes-no-noun
  ;;($+(count @ux) 1)  ::  VALUE 0x1
++  check-passes
  ;;($|(@ux |=(a=@ =(2 a))) 2)  ::  VALUE 0x2
++  check-fails
  ;;($|(@ux |=(a=@ =(2 a))) 3)  ::  CRASH
++  check-must-give-a-flag
  ;;($|(@ud |=(a=@ 5)) 3)  ::  ERROR nest-fail
++  repair-is-applied
  ;;($&(@ud |=(a=@ud ?:(=(0 a) 5 a))) 0)  ::  VALUE 5
++  repair-may-change-nothing
  ;;($&(@ud |=(a=@ud ?:(=(0 a) 5 a))) 3)  ::  VALUE 3
++  repair-must-settle
  ;;($&(@ud |=(a=@ud +(a))) 0)  ::  CRASH
++  filter-passes
  [;;($>(%line shape) [%line 1]) ;;($<(%line shape) [%dot 0])]  ::  VALUE [[%line size=1] [%dot ~]]
++  filter-fails
  ;;($>(%line shape) [%dot 0])  ::  CRASH
++  exclusion-fails
  ;;($<(%line shape) [%line 1])  ::  CRASH
++  filter-finds-its-tag-in-the-subject
  =/(tag ,%line ;;($>(tag shape) [%line 1]))  ::  VALUE [%line size=1]
++  subject-may-check-auras
  =/  ruth  |=([aura=@ta a=*] ^-(@ ?:(=(%ux aura) 7 8)))
  ;;([@ux @ud] [1 2])  ::  VALUE [0x7 8]
++  bases-and-constants-are-molds
  [(@ux 1) (^ 1 2) (? 1) (* 5)]  ::  VALUE [0x1 [1 2] %.n 5]
++  constant-is-a-mold
  (,%a 97)  ::  VALUE %a
++  loop-needs-a-recursive-structure
  *$%([%a @] /more)  ::  ERROR find  ::  ERROR loop
++  named-mold-keeps-its-parts
  =>  |%
      +$  point  [x=@ud y=@ux z=@t]
      --
  [*point (point 1 2 97)]  ::  VALUE [[x=0 y=0x0 z=''] x=1 y=0x2 z='a']
--
