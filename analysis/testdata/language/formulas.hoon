::  The Nock that is emitted, where no value would show it.
::
|%
::
::  Wings and changes
::
++  legs
  =>([a=1 b=2] !=([b a]))  ::  VALUE [[0 3] 0 2]
++  constants-are-joined
  !=([1 2 3])  ::  VALUE [1 1 2 3]
++  changes-are-merged
  =>([a=1 b=2 c=3] !=(.(b 4, c 5)))  ::  VALUE [10 [3 1 4 5] 0 1]
++  call
  =>(g=|=(a=@ a) !=((g 1)))  ::  VALUE [8 [0 1] 9 2 10 [6 7 [0 3] 1 1] 0 2]
++  push
  =>(~ !=(=+(1 +2)))  ::  VALUE [8 [1 1] 0 2]
++  alias
  =>([a=1 b=2] =*(c +(b) =+(0 !=(c))))  ::  VALUE [7 [0 3] 4 0 3]
++  bridge
  =>([a=1 b=[c=2 d=3]] =,(b !=(d)))  ::  VALUE [0 7]
++  operators
  =>([a=1 b=2] !=([+(a) .?(a) =(a b) .*(a b)]))
  ::  VALUE [[4 0 2] [3 0 2] [5 [0 2] 0 3] 2 [0 2] 0 3]
++  core
  =>(~ !=(|.(1)))  ::  VALUE [[1 1 1] 0 1]
::
::  Tests
::
++  conditional
  =>(a=`?`& !=(?:(a 1 2)))  ::  VALUE [6 [0 1] [1 1] 1 2]
++  decided-test-is-still-run
  =>(a=1 [!=(?@(a 1 !!)) !=(?^(a !! 2))])
  ::  VALUE [[11 [1.936.945.012 6 [3 0 1] [1 1] 1 0] 1 1] [11 [1.936.945.012 6 [3 0 1] [1 1] 1 0] 1 2]]
++  switch
  =>(a=`?(%1 %2)`%1 !=(?-(a %1 3, %2 4)))
  ::  VALUE [6 [5 [1 1] 0 1] [1 3] 11 [1.936.945.012 5 [1 2] 0 1] 1 4]
++  union-is-tested-in-the-order-of-a-set
  =>(a=`*`0 !=(?=(?(%1 %2 %3 %4 %5) a)))
  ::  VALUE [6 [5 [1 3] 0 1] [1 0] 6 [5 [1 4] 0 1] [1 0] 6 [5 [1 1] 0 1] [1 0] 6 [5 [1 2] 0 1] [1 0] 5 [1 5] 0 1]
++  cells-are-tested-in-the-order-of-a-set
  =>(a=`*`0 !=(?=(?([%1 b=@] [%2 *] [%3 ?]) a)))
  ::  VALUE [6 [6 [3 0 1] [6 [5 [1 3] 0 2] [6 [5 [1 1] 0 3] [1 0] 5 [1 0] 0 3] 1 1] 1 1] [1 0] 6 [6 [3 0 1] [6 [5 [1 1] 0 2] [6 [3 0 3] [1 1] 1 0] 1 1] 1 1] [1 0] 6 [3 0 1] [5 [1 2] 0 2] 1 1]
++  union-of-named-molds-is-tested
  =/(g |=(a=* ?=(?(shape %none) a)) [(g %none) (g %dot ~) (g 1)])  ::  VALUE [%.y %.y %.n]
++  computed-value-is-tested
  =>(a=1 =*(b +(a) !=(?=(%2 b))))  ::  VALUE [7 [7 [0 1] 4 0 1] 5 [1 2] 0 1]
::
::  Hints
::
++  static-and-dynamic-hints
  =>(~ [!=(~>(%a 1)) !=(~>(%a.2 1)) !=(~<(%a.2 1))])
  ::  VALUE [[11 97 1 1] [11 [97 1 2] 1 1] [7 [1 1] 11 [97 1 2] 0 1]]
++  named-hints
  =>(~ [!=(~+(1)) !=(~$(%a 1)) !=(~=(2 1)) !=(~_(2 1))])
  ::  VALUE [[11 [1.869.440.365 1 0] 1 1] [11 [1.702.259.052 1 97] 1 1] [11 [1.836.213.607 1 2] 1 1] [11 [1.851.876.717 [1 1 2] 0 1] 1 1]]
++  jet-hint
  =>(~ !=(~/(%a 1)))  ::  VALUE [7 [1 1] 11 [1.953.718.630 1 97 [0 7] 0] 0 1]
++  jet-hint-with-hooks
  =>  ~
  !=
  ~%    %a  c
    ==
      %hook  b
    ==
  [b=1 c=2]  ::  VALUE [7 [1 1 2] 11 [1.953.718.630 1 97 [0 3] [1.802.465.128 0 2] 0] 0 1]
++  print-has-a-priority
  =>  [abel=* onan=|=(a=* a) cain=|=(a=* a)]
  =/  plain  !=(~&(1 2))
  =/  urgent  !=(~&(>> 1 2))
  [+<+<.plain +<+<.urgent]  ::  VALUE [[1 0] [1 2]]
++  scry
  =>(~ =/(code !=(.^(@ux 5)) [-.code +<-.code +<+>.code +>.code]))
  ::  VALUE [12 1 [1.836.020.833 30.837 0] [1 5]]
++  mold
  =>(~ !=(,@))
  ::  VALUE [8 [1 0] [1 8 [6 [6 [3 0 6] [1 1] 1 0] [0 6] 0 0] 8 [5 [0 14] 0 2] 0 6] 0 1]
++  defaults
  =>(~ !=([** *? *^ *@ud]))  ::  VALUE [1 0 0 [0 0] 0]
::
::  Folding
::
++  arithmetic-is-folded
  =>(~ !=(^~([+(1) =(1 1) =(1 2) .?(1) .?([1 2])])))  ::  VALUE [1 2 0 1 1 0]
++  call-is-folded
  =>(~ !=(^~((|=(a=@ +(a)) 2))))  ::  VALUE [1 3]
++  branches-are-folded
  =>(~ !=(^~([?:(=(1 1) 3 4) ?:(=(1 2) 3 4)])))  ::  VALUE [1 3 4]
++  nock-is-folded
  =>(~ !=(^~(.*([1 2] [4 0 3]))))  ::  VALUE [1 3]
++  constant-in-the-subject-is-known
  =>([a=%1 b=2 c=[%3 %4]] !=(^~([+(a) c -.c])))  ::  VALUE [1 2 [3 4] 3]
++  other-atom-is-not-known
  =>([a=%1 b=2] !=(^~([+(a) b])))  ::  VALUE [[4 0 2] 0 3]
++  unknown-part-may-be-carried
  =>(a=1 !=(^~(=+([a 2] +(+5)))))  ::  VALUE [1 3]
++  change-is-folded
  =>(a=[b=1 c=%2 d=3] !=(^~(a(b 4, d 5))))  ::  VALUE [1 4 2 5]
++  call-is-folded-over-an-unknown-context
  =>(a=1 !=(^~((|=([b=@ c=@] [c +(b)]) 2 3))))  ::  VALUE [1 3 3]
++  known-battery-is-folded
  =>  a=1
  =>  |%
      ++  two  2
      ++  three  +(two)
      --
  !=(^~(three))  ::  VALUE [1 3]
++  sibling-arm-is-folded
  =>  a=1
  =<  code
  |%
  ++  two  2
  ++  three  +(two)
  ++  code  !=(^~([two three]))
  --
  ::  VALUE [1 2 3]
++  cast-battery-is-not-known
  =>(t=^+(|.(1) |.(2)) !=(^~($.t)))  ::  VALUE [9 2 0 1]
++  hint-is-folded-away
  =>(~ !=(^~([~>(%a +(1)) ~>(%a.0 +(2))])))  ::  VALUE [1 2 3]
++  crash-is-left-to-run-time
  =>(~ !=(^~(.*(1 [0 2]))))  ::  VALUE [2 [1 1] 1 0 2]
++  crashing-clue-is-left-to-run-time
  =>(~ !=(^~(~>(%a.!! +(1)))))  ::  VALUE [11 [97 0 0] 4 1 1]
++  bad-test-is-left-to-run-time
  =>(~ !=(^~(.*(0 [6 [1 2] [1 3] 1 4]))))  ::  VALUE [2 [1 0] 1 6 [1 2] [1 3] 1 4]
++  bad-change-is-left-to-run-time
  =>(~ !=(^~(.*(0 [10 [2 1 3] 0 1]))))  ::  VALUE [2 [1 0] 1 10 [2 1 3] 0 1]
++  axis-zero-is-left-to-run-time
  =>(~ !=(^~(.*(0 [10 [0 1 3] 0 1]))))  ::  VALUE [2 [1 0] 1 10 [0 1 3] 0 1]
++  raw-push-and-change-are-folded
  =>(~ !=(^~(.*([1 2] [8 [1 3] 7 [10 [6 1 4] 0 1] 0 3]))))  ::  VALUE [1 4 2]
++  malformed-formulas-are-left-to-run-time
  =>(~ [!=(^~(.*(0 5))) !=(^~(.*(0 [4 5]))) !=(^~(.*(0 [0 0])))])
  ::  VALUE [[2 [1 0] 1 5] [2 [1 0] 1 4 5] [2 [1 0] 1 0 0]]
++  crashing-operand-is-left-to-run-time
  =>(~ [!=(^~(.*(0 [3 0 2]))) !=(^~(.*(0 [9 2 0 2]))) !=(^~(.*([1 2] [4 0 1])))])
  ::  VALUE [[2 [1 0] 1 3 0 2] [2 [1 0] 1 9 2 0 2] [2 [1 1 2] 1 4 0 1]]
++  unknown-test-is-left-to-run-time
  =>(a=`?`& !=(^~(?:(a 1 2))))  ::  VALUE [6 [0 1] [1 1] 1 2]
++  unknown-noun-has-unknown-parts
  =>(a=`*`1 !=(^~(=+(-.a 5))))  ::  VALUE [1 5]
++  traced-code-is-folded
  =>(~ !=(^~(!:(+(1)))))  ::  VALUE [1 2]
--
