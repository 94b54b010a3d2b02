::  The runes that stand for others: the order of their parts, and the subject that each part sees.
::
|%
::
::  Cells
::
++  pairs
  [:-(1 'b') :_(1 'b')]  ::  VALUE [[1 'b'] 'b' 1]
++  longer-tuples
  [:+(1 2 3) :^(1 2 3 4) :*(1 2 3 4 5) :*(6)]  ::  VALUE [[1 2 3] [1 2 3 4] [1 2 3 4 5] 6]
++  null-terminated
  [:~(1 'b') ~[3] `4 [5 6]~]  ::  VALUE [[1 'b' ~] [3 ~] [~ 4] [5 6] ~]
++  literals
  [0x1 -2 'c' %d ~ & ~.e ~zod .1]  ::  VALUE [0x1 -2 'c' %d ~ %.y ~.e ~zod .1]
++  path-is-a-tuple-of-terms
  ^-([@tas @tas ~] /a/b)  ::  VALUE [%a %b ~]
::
::  Calls
::
++  argument-orders
  =/(g |=(a=* a) [%-(g 1) %.(2 g) %+(g 3 4) %^(g 5 6 7) %:(g 8 9 10 11)])
  ::  VALUE [1 2 [3 4] [5 6 7] [8 9 10 11]]
++  no-argument-keeps-the-default
  (|=(a=$~(7 @ud) a))  ::  VALUE 7
++  arguments-keep-the-faces-of-the-sample
  (|=([a=@ b=@ c=@] +6) 1 2 3)  ::  VALUE [a=1 b=2 c=3]
++  arguments-see-the-caller
  =>([5 6] (|=([a=@ b=@] [b a]) +2 +3))  ::  VALUE [6 5]
++  arm-with-several-arguments
  =/  d
    |_  [a=@ b=@]
    ++  swap  [b a]
    --
  %~(swap d [1 2])  ::  VALUE [2 1]
++  arm-with-changes
  =/(a 7 %*($ |=([a=@ b=@] [a b]) b a, a 1))  ::  VALUE [1 7]
++  fold-goes-from-the-right
  =/(g |=([a=* b=*] [a b]) ;:(g 1 2 3))  ::  VALUE [1 [2 3]]
++  fold-of-one
  ;:(missing 1)  ::  VALUE 1
++  fold-sees-the-caller
  =>([5 6] ;:(|=([a=* b=*] [b a]) +2 +3))  ::  VALUE [6 5]
++  composition-of-one
  (;~(missing |=(a=@ +(a))) 1)  ::  VALUE 2
++  composition-glues-in-order
  =/  glue  |=([first=@ rest=$-(@ *)] [first (rest first)])
  (;~(glue |=(n=@ +(n)) |=(n=@ (add n 10)) |=(n=@ (add n 100))) 1)  ::  VALUE [2 [12 112]]
++  composition-passes-the-sample-on
  =/  glue  |*([first=* rest=_|=(n=@ *^)] [first (rest)])
  (;~(glue |=(n=@ +(n)) |=(n=@ [n n])) 5)  ::  VALUE [6 5 5]
++  bind-passes-a-mold-and-a-gate
  =/  bind  |*(m=$-(* *) |=([a=* then=$-(m *)] [%bound (then (m a))]))
  ;<  n=@ux  bind  5
  [n n]  ::  VALUE [%bound [5 5]]
++  bind-leaves-the-outer-loop-in-sight
  =/  bind  |*(m=$-(* *) |=([a=@ then=$-(@ @)] (then a)))
  =/  n=@  0
  |-  ^-  @
  ;<  m=@  bind  +(n)
  ?:(=(3 m) m $(n m))  ::  VALUE 3
::
::  The subject
::
++  pushes
  =>(0 [=+(1 .) =-(. 2) =/(a 3 .) =;(a . 4)])  ::  VALUE [[1 0] [2 0] [a=3 0] a=4 0]
++  compositions
  [=>([1 2] +3) =<(+2 [3 4])]  ::  VALUE [2 3]
++  chain
  =~  [1 2 3]
      +3
      +2
  ==
  ::  VALUE 2
++  several-assignments-at-once
  =+([a b]=[1 2] =:(a b, b a [a b]))  ::  VALUE [2 1]
++  conditional-assignment
  =+([a b]=[1 2] =?(a & 5 =?(b | 6 [a b])))  ::  VALUE [5 2]
++  conditional-assignment-narrows
  =/([a=(unit @ud) b=@ud] [`5 0] =?(b ?=(^ a) u.a b))  ::  VALUE 5
++  conditional-assignment-is-checked
  =/(a 1 =?(a & 'x' a))  ::  ERROR nest-fail
++  state-is-threaded
  =/(s 1 =^(r s ['x' 2] [r s]))  ::  VALUE ['x' 2]
++  state-keeps-its-type
  =/(s 1 =^(r s ['x' 'y'] r))  ::  ERROR nest-fail
++  state-hides-no-name
  =+([a v]=[1 2] =^(r a [v 3] [r a v]))  ::  VALUE [2 3 2]
++  state-product-may-have-a-mold
  =+([m s]=[,@ux 1] =^(r=m s [`@`2 3] [r s]))  ::  VALUE [0x2 3]
++  state-product-is-pushed
  =>(s=1 =^(r s [2 3] .))  ::  VALUE [r=2 s=3]
::
::  Tapes
::
++  tape-is-a-list-of-characters
  ^-((list @tD) "ab")  ::  VALUE "ab"
++  tape-may-be-empty-by-its-type
  =/(a "ab" i.a)  ::  ERROR find-fork
++  tape-has-the-faces-of-a-list
  =/(a "ab" ?~(a !! [i.a t.a]))  ::  VALUE ['a' "b"]
++  tape-is-not-a-list-of-numbers
  ^-((list @ud) "ab")  ::  ERROR nest-fail
++  tape-is-interpolated
  =+([a b v]=["1" "2" "3"] "{a}-{b}{v}.")  ::  VALUE "1-23."
++  interpolation-must-be-a-tape
  "a{5}"  ::  ERROR nest-fail
::
::  Markup
::
++  element
  ^-(* ;a(b "c", d_e "f");)  ::  VALUE [[97 [98 99 0] [[100 101] 102 0] 0] 0]
++  element-with-children
  ^-  *
  ;a
    ;b;
    ;c: d
  ==
  ::  VALUE [[97 0] [[98 0] 0] [[99 0] [[0 [0 100 0] 0] 0] 0] 0]
++  spliced-children
  =/  one  ;b;
  ^-  *
  ;a
    ;+  one
    ;*  ~[one one]
    ;-  "c"
    ;%  |=(rest=* [7 rest])
    ;d;
  ==
  ::  VALUE [[97 0] [[98 0] 0] [[98 0] 0] [[98 0] 0] [[0 [0 99 0] 0] 0] 7 [[100 0] 0] 0]
++  tag-names-are-constants
  =/(node ;a_b; ^-([%a %b] -<.node))  ::  VALUE [%a %b]
++  text-node
  ;/("a")  ::  VALUE [[%~. [%~. "a"] ~] ~]
++  list-of-nodes
  ;=
    ;a;
    ;b;
  ==
  ::  VALUE [[[%a ~] ~] [[%b ~] ~] ~]
::
::  Types and code as values
::
++  vase-holds-the-type
  !>([a=1 %b])
  ::  VALUE [type=[1.819.043.171 [1.701.011.814 97 1.836.020.833 25.717 0] 1.836.020.833 7.561.588 0 98] value=[1 98]]
++  vase-holds-a-union
  !>(`?`&)
  ::  VALUE [type=[1.802.661.734 [1.836.020.833 102 0 1] [[1.836.020.833 102 0 0] 0 0] 0] value=0]
++  vase-holds-a-noun
  !>(`*`1)  ::  VALUE [type=1.853.189.998 value=1]
++  vase-is-unwrapped
  !<(@ux !>(0x5))  ::  VALUE 0x5
++  vase-of-another-type
  !<(@ux !>(5))  ::  CRASH
++  unwrapped-vase-meets-the-goal
  ^-(@t !<(@ux !>(0x5)))  ::  ERROR nest-fail
++  unwrapping-checks-the-vase
  !<(@ux missing)  ::  ERROR find
++  type-is-paired-with-a-value
  !;(** 'x')  ::  VALUE [[1.836.020.833 116 0] 'x']
++  pair-is-inferred
  =/(t |.(!;(** 'x')) +:(t))  ::  VALUE 'x'
++  printers-are-called
  [<1> <1 2> >1<]  ::  VALUE ["atom" "cell" %leaf "tank"]
++  quotation
  !,(** +(a))  ::  VALUE [1.936.487.524 1.735.289.207 97 0]
++  formula-is-a-noun
  ^-(^ !=(1))  ::  ERROR nest-fail
++  formula-is-not-held-to-casts
  !=(^-(@t 1))  ::  VALUE [1 1]
++  checks-go-on-after-a-formula
  [!=(1) +([1 2])]  ::  ERROR nest-fail
++  checks-go-on-after-an-example
  [^+(1 2) +([1 2])]  ::  ERROR nest-fail
++  code-goes-on-after-a-vase
  [+:!;(** 1) +(2)]  ::  VALUE [1 3]
::
::  Hints
::
++  hints-leave-the-product
  [~>(%a 1) ~<(%a 2) ~+(3) ~$(%a 4) ~=(0 5) ~_(0 6) ~|(0 7) ~!(0 8)]  ::  VALUE [1 2 3 4 5 6 7 8]
++  hints-are-inferred-through
  =/(t |.(~>(%a.0 ~!(0 ^~('x')))) (t))  ::  VALUE 'x'
++  clue-is-checked
  ~>(%a.+([1 2]) 1)  ::  ERROR nest-fail
++  message-is-checked
  ~|(missing 1)  ::  ERROR find
++  message-sees-the-subject
  =/(a 1 ~|(a ~_(a ~&(a a))))  ::  VALUE 1
++  printing-test-must-be-a-flag
  ~?(5 1 2)  ::  ERROR nest-fail
++  printing-leaves-the-subject
  =/(a 1 [~?(& a +2) ~?(| a +2)])  ::  VALUE [a=1 a=1]
++  shown-type-is-not-checked
  ~!(+([1 2]) 1)  ::  VALUE 1
++  version-is-allowed
  [!?(138 1) !?([138 135] 2)]  ::  VALUE [1 2]
++  version-is-too-old
  !?(134 1)  ::  ERROR hoon-version
++  version-is-too-new
  !?([140 139] 1)  ::  ERROR hoon-version
++  version-is-tested-in-an-example
  ^+(!?(134 1) 2)  ::  ERROR hoon-version
--
