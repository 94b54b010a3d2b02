::  How a wing is found, and how its target is changed.
::
|%
::
::  Faces
::
++  newest-face-wins
  =/(a 1 =/(a 2 a))  ::  VALUE 2
++  caret-skips-a-match
  =/(a 1 =/(a 2 =/(a 3 [a ^a ^^a])))  ::  VALUE [3 2 1]
++  caret-runs-out
  =>(a=1 ^a)  ::  ERROR find
++  head-comes-before-tail
  =>([[x=1 a=2] a=3] a)  ::  VALUE 2
++  missing-name
  =/(a 1 b)  ::  ERROR find
++  wing-goes-through-faces
  =/(a [b=[c=5]] c.b.a)  ::  VALUE 5
++  face-hides-the-names-inside
  =/(a [b=[c=5]] c.a)  ::  ERROR find
++  skipped-face-hides-them-too
  =>([a=[a=1] a=2] ^a)  ::  VALUE 2
++  comma-takes-off-one-face
  =/(a p=q=3 [,.a ,.,.a])  ::  VALUE [q=3 3]
++  comma-leaves-a-bare-value
  =/(a [p=1 q=2] ,.a)  ::  VALUE [p=1 q=2]
++  name-far-down-a-subject
  =/  far  [[a=1 b=2] 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 a=3 b=4]
  =/  farther  [0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 far]
  [a.farther ^a.farther b.farther ^b.farther a.far]  ::  VALUE [1 3 2 4 1]
::
::  Axes
::
++  axis-keeps-faces
  =>([a=1 b=2 c=3] [+2 +6 +7 -.+ &2 |2])  ::  VALUE [a=1 b=2 c=3 b=2 b=2 c=3]
++  there-is-no-axis-zero
  =>([1 2] +0)  ::  ERROR find
++  axis-goes-through-a-face
  =/(a b=[1 'x'] +.a)  ::  VALUE 'x'
++  axis-of-a-noun-is-a-noun
  =/(a `*`[[1 2] 3] -<.a)  ::  VALUE 1
++  axis-of-an-atom-is-void
  =/(a 1 ^-(^ -.a))  ::  CRASH
++  axis-of-a-union-is-a-union
  =/(a ?:(& [1 2] ['x' 3]) ^-(@ud -.a))  ::  ERROR nest-fail
++  axis-drops-the-cases-without-it
  =/(a `(list @ux)`~[0x1] -.a)  ::  VALUE i=0x1
++  axis-of-a-bare-loop
  =/(a |-(?:(& [1 0x2] $)) +.a)  ::  VALUE 0x2
::
::  Arms
::
++  arm-comes-before-the-payload
  =>  a=1
  =<  [a ^a]
  |%
  ++  a  2
  --
  ::  VALUE [2 1]
++  large-core-is-searched-alike
  =>  [a=1 z=9]
  =<  [z a ^a z a ^a ,:a]
  |%
  ++  a  2
  ++  b  3
  ++  c  4
  ++  d  5
  ++  e  6
  --
  ::  VALUE [9 2 1 9 2 1 2]
++  large-core-lacks-other-names
  =>  ~
  =<  z  ::  ERROR find
  |%
  ++  a  2
  ++  b  3
  ++  c  4
  ++  d  5
  ++  e  6
  --
++  dot-after-an-arm-looks-in-its-core
  =>  n=1
  =<  [n.a n:a]
  |%
  ++  a  n=2
  --
  ::  VALUE [1 2]
++  outer-loop-is-reached-by-caret
  =/(n=@ 0 |-(?:(=(2 n) n |-(^$(n +(n))))))  ::  VALUE 2
++  only-a-core-can-be-called
  (1 2)  ::  ERROR find.$
::
::  Unions
::
++  union-agrees-on-a-place
  =/(a ?:(& [k=1 2] [k='x' 3]) ^-(@ k.a))  ::  VALUE 1
++  found-type-is-a-union
  =/(a ?:(& [k=1 2] [k='x' 3]) ^-(@ud k.a))  ::  ERROR nest-fail
++  union-disagrees-on-a-place
  =/(a ?:(& [k=1 2] [3 k=4]) k.a)  ::  ERROR find-fork
++  name-is-missing-from-a-case
  =/(a `(unit @)`~ u.a)  ::  ERROR find-fork
++  name-is-missing-from-every-case
  =/(a `(unit @)`~ v.a)  ::  ERROR find
++  search-goes-past-a-union
  =>([?:(& [a=1 2] [b=1 2]) c=3] c)  ::  VALUE 3
++  cases-must-skip-alike
  =>([?:(& [a=1 2] [b=1 2]) a=3] ^a)  ::  ERROR find-fork
++  cases-that-skip-alike-pass
  =>([?:(& [a=1 2] [2 a=1]) a=3] ^a)  ::  VALUE 3
++  search-goes-past-a-recursive-type
  =>([|-(?:(& ~ [1 $])) c=3] c)  ::  VALUE 3
++  union-of-cores-pulls-each-arm
  =/(t ?:(& |.(1) |.('x')) ^-(@ud (t)))  ::  ERROR nest-fail
++  union-of-gates-is-called
  =/(g ?:(| |=(a=@ a) |=(a=@ +(a))) (g 1))  ::  VALUE 2
++  each-gate-checks-the-argument
  =/(g ?:(| |=(a=@ a) |=(a=@t a)) (g 1))  ::  ERROR nest-fail
++  arm-must-lie-alike-in-each-core
  =/  two
    |%
    ++  $  1
    ++  b  2
    --
  $:?:(& two |.(1))  ::  ERROR find-fork
++  leg-and-arm-disagree
  =/  core
    |%
    ++  a  1
    --
  a:?:(& core a=1)  ::  ERROR find-fork
++  changed-part-must-lie-alike
  =/  g  ?:(& |=([a=@ b=@] 1) |=([b=@ a=@] 2))
  $.g(a 1)  ::  ERROR mate
++  changed-part-lies-alike
  =/  g  ?:(& |=([a=@ b=@] a) |=([a=@ c=@] 2))
  $.g(a 1)  ::  VALUE 1
::
::  Aliases
::
++  alias-is-computed-at-each-use
  =/(a 1 =*(b +(a) =.(a 7 b)))  ::  VALUE 8
++  alias-of-a-leg-is-assigned
  =/(a [1 2] =*(b -.a =.(b 9 a)))  ::  VALUE [9 2]
++  alias-of-an-axis-is-assigned
  =>([1 2] =*(b +3 =.(b 9 [+2 +3])))  ::  VALUE [1 9]
++  untraced-alias-is-still-a-leg
  =/(a [1 2] =*(b !.(-.a) =.(b 9 a)))  ::  VALUE [9 2]
++  alias-is-found-deep-in-the-subject
  =/(a [1 2] =*(b +.a =/(c 0 =*(d c =.(b 9 a)))))  ::  VALUE [1 9]
++  alias-of-an-arm-is-changed
  =/(g |=(a=@ +(a)) =*(run $.g run(a 4)))  ::  VALUE 5
++  computed-alias-is-not-assigned
  =/(a 1 =*(b +(a) =.(b 3 a)))  ::  ERROR tack
++  computed-alias-has-no-parts-to-change
  =*(b [x=1 y=2] b(x 3))  ::  ERROR tack
++  computed-alias-has-parts-to-read
  =*(b [x=1 y=[z=2]] [x.b z.y.b -.b])  ::  VALUE [1 2 x=1]
++  alias-may-have-a-mold
  =/(a `@`1 =*(b=@ux a b))  ::  VALUE 0x1
++  alias-is-held-to-its-mold
  =/(a 1 =*(b=@t a b))  ::  ERROR nest-fail
++  unused-alias-is-not-checked
  =*(b missing 1)  ::  VALUE 1
++  used-alias-is-checked
  =*(b missing b)  ::  ERROR find
++  alias-is-skipped-by-caret
  =/(a 1 =*(a 2 [a ^a]))  ::  VALUE [2 1]
++  alias-hides-no-other-name
  =/(a 1 =*(b 2 a))  ::  VALUE 1
++  cases-agree-on-an-alias
  =/(s =*(b 2 .) b:?:(& [1 s] ['x' s]))  ::  VALUE 2
++  cases-disagree-on-an-alias
  b:?:(& =>(~ =*(b 1 .)) =>(~ =*(b 2 .)))  ::  ERROR find-fork
++  cases-agree-on-a-bridge
  =/(s =>(z=[b=1 c=2] =,(z .)) c:?:(& [1 s] ['x' s]))  ::  VALUE 2
++  cases-must-put-an-alias-alike
  =/(s =>(~ =*(b 2 .)) b:?:(& [1 s] [s 1]))  ::  ERROR find-fork
++  aliases-of-legs-must-agree
  =>([x=1 y=2] b:?:(& =*(b x .) =*(b y .)))  ::  ERROR find-fork
++  cases-must-pass-the-same-aliases
  a:?:(& =>(a=1 =*(b 1 .)) a=1)  ::  ERROR find-fork
::
::  Bridges
::
++  bridge-exposes-names
  =/(a [b=1 c=2] =,(a [c b]))  ::  VALUE [2 1]
++  bridge-comes-first
  =/(b 0 =/(a [b=1 c=2] =,(a [b ^b])))  ::  VALUE [1 0]
++  bridge-exposes-arms
  =/  core
    |%
    ++  next  |=(a=@ +(a))
    --
  =,(core =/(n 1 (next n)))  ::  VALUE 2
++  bridged-name-is-not-assigned
  =/(a [b=1 c=2] =,(a =.(b 5 a)))  ::  ERROR tack
++  name-past-a-bridge-is-assigned
  =/(n 1 =/(a b=1 =,(a =.(n 5 n))))  ::  VALUE 5
++  bridge-is-inferred
  =/(t |.(=,([b='x' c=2] b)) (t))  ::  VALUE 'x'
::
::  Changes
::
++  change-may-alter-the-type
  =/(a [b=1 c=2] a(b 'x'))  ::  VALUE [b='x' c=2]
++  changes-see-the-old-subject
  =/(a [b=1 c=2] a(b c.a, c b.a))  ::  VALUE [b=2 c=1]
++  changes-are-inferred
  =/(a [b=1 c=2] =/(t |.(a(b 'x', c 0x1)) (t)))  ::  VALUE [b='x' c=0x1]
++  change-by-axis-drops-the-face
  =/(a [b=1 c=2] a(- 5))  ::  VALUE [5 c=2]
++  change-makes-a-noun-a-cell
  =/(a `*`[1 2] a(+ 'x'))  ::  VALUE [1 'x']
++  change-reaches-every-case
  =/(a ?:(& [k=1 2] [k=1 'x']) a(k 0x1))  ::  VALUE [k=0x1 '\02']
++  change-reaches-into-a-product
  =/(a |-([b=1 c=2]) a(c 'x'))  ::  VALUE [b=1 c='x']
++  change-goes-through-a-label
  =/(a *$+(pair [b=@ c=@]) a(c 'x'))  ::  VALUE [b=0 c='x']
++  change-goes-through-a-labelled-face
  =/(a *$+(one b=@) a(b 'x'))  ::  VALUE b='x'
++  change-needs-the-name
  =/(a [b=1 c=2] a(d 1))  ::  ERROR find
++  new-value-is-checked
  =/(a [b=1 c=2] a(b +([1 2])))  ::  ERROR nest-fail
++  cast-change-keeps-the-type
  =/(a [b=`@`1 c=2] %_(a b 'x'))  ::  VALUE [b=120 c=2]
++  cast-change-is-checked
  =/(a [b=1 c=2] %_(a b 'x'))  ::  ERROR nest-fail
++  assignment-keeps-the-type
  =/(a 1 =.(a 'x' a))  ::  ERROR nest-fail
::
::  Tests for a name
::
++  present-and-absent-names
  =/(a 1 =([!@(a 1 2) !@(zz 1 2)] [!@(a 1 2) !@(a 2 1)]))  ::  VALUE %.y
++  presence-follows-a-chain
  =/(a b=1 =([!@(b:a 1 2) !@(c:a 1 2)] [!@(a 1 2) !@(zz 1 2)]))  ::  VALUE %.y
++  presence-ignores-variance
  =/(g |~(a=@ a) =(!@(a.g 1 2) !@(g 1 2)))  ::  VALUE %.y
++  presence-is-refused-in-a-split-union
  =/(a `(unit @)`~ !@(u.a 1 2))  ::  ERROR find-fork
--
