::  Skins: binding names with = and testing with ?#.
::
|%
::
::  Binding
::
++  name-adds-a-face
  ^=(a b=1)  ::  VALUE a=b=1
++  cell-binds-both-halves
  =+([a b]=[1 'x'] [b a])  ::  VALUE ['x' 1]
++  cell-splits-a-written-pair
  =>(~ !=(^=([a b] :-(1 +1))))  ::  VALUE [[1 1] 0 1]
++  cell-pushes-any-other-value
  =>(p=[1 2] !=(^=([a b] p)))  ::  VALUE [8 [0 1] [0 4] 0 5]
++  cell-splits-every-written-tuple
  =>  ~
  :~  !=(^=([a b] :_(1 +1)))
      !=(^=([a b] :^(1 2 3 +1)))
      !=(^=([a b] [1 +1]))
      !=(^=([a b] ~[+1]))
  ==
  ::  VALUE [[[0 1] 1 1] [[1 1] [1 2] [1 3] 0 1] [[1 1] 0 1] [[0 1] 1 0] ~]
++  cell-takes-a-computed-value-apart
  =/(p [1 'x' 0x2] =+([a b c]=p [c b a]))  ::  VALUE [0x2 'x' 1]
++  cell-binds-reversed-halves
  ^=([a b] :_(1 'x'))  ::  VALUE [a='x' b=1]
++  cell-binds-four
  ^=([a b c d] :^(1 'x' 0x2 ~))  ::  VALUE [a=1 b='x' c=0x2 d=~]
++  cell-binds-a-list
  ^=([a b c] ~[1 'x'])  ::  VALUE [a=1 b='x' c=~]
++  cell-binds-a-tuple-of-one
  ^=([a b] :*([1 'x']))  ::  VALUE [a=1 b='x']
++  cell-binds-under-a-trace
  ^=([a b] !:([1 'x']))  ::  VALUE [a=1 b='x']
++  mold-casts
  =/(a=@ 'x' a)  ::  VALUE 120
++  mold-is-enforced
  =/(a=@ud 'x' a)  ::  ERROR nest-fail
++  mold-lends-its-name
  =/(=shape [%line 1] shape)  ::  VALUE [%line size=1]
++  base-casts
  ^=([@ux * ?] [`@`1 'x' &])  ::  VALUE [0x1 'x' %.y]
++  base-is-enforced
  ^=([a @] [1 2 3])  ::  ERROR nest-fail
++  cell-base-is-enforced
  ^=([a ^] [1 2])  ::  ERROR nest-fail
++  constant-is-accepted
  ^=([%a b] [%a 2])  ::  VALUE [%a b=2]
++  constant-is-enforced
  ^=([%a b] [%b 2])  ::  ERROR nest-fail
++  comma-takes-faces-off
  ^=([, ,] [a=1 b=c=2])  ::  VALUE [a=1 b=c=2]
::
::  Testing
::
++  atom-skin
  =/(g |=(a=* ?#(@ a)) [(g 1) (g 1 2)])  ::  VALUE [%.y %.n]
++  cell-skin
  =/(g |=(a=* ?#(^ a)) [(g 1) (g 1 2)])  ::  VALUE [%.n %.y]
++  null-skin
  =/(g |=(a=* ?#(~ a)) [(g 0) (g 1)])  ::  VALUE [%.y %.n]
++  flag-skin
  =/(g |=(a=* ?#(? a)) [(g 0) (g 1) (g 2) (g 0 0)])  ::  VALUE [%.y %.y %.n %.n]
++  constant-skin
  =/(g |=(a=* ?#(%5 a)) [(g 5) (g 6)])  ::  VALUE [%.y %.n]
++  nested-skin
  =/(g |=(a=* ?#([%a b=@] a)) [(g %a 1) (g %b 1) (g %a 1 2) (g 0)])  ::  VALUE [%.y %.n %.n %.n]
++  noun-skin
  =/(a 1 ?#(* a))  ::  VALUE %.y
++  known-atom-needs-no-test
  =>(a=1 [!=(?#(@ a)) !=(?#(^ a))])  ::  VALUE [[1 0] [1 1]]
++  known-cell-needs-no-test
  =>(a=[1 2] [!=(?#(@ a)) !=(?#(^ a))])  ::  VALUE [[1 1] [1 0]]
++  known-flag-needs-no-test
  =>(a=`?`& !=(?#(? a)))  ::  VALUE [1 0]
++  known-constant-needs-no-test
  =>(a=%5 !=(?#(%5 a)))  ::  VALUE [1 0]
++  unknown-noun-is-tested-in-full
  =>(a=`*`1 !=(?#([? %5] a)))
  ::  VALUE [6 [3 0 1] [6 [6 [6 [3 0 2] [1 1] 1 0] [6 [5 [0 2] 1 0] [1 0] 5 [0 2] 1 1] 1 1] [5 [1 5] 0 3] 1 1] 1 1]
++  only-a-leg-is-tested
  =*(a +(1) ?#(@ a))  ::  ERROR fend-fragment
++  mold-skin-must-already-hold
  =/(a `*`1 ?#(shape a))  ::  ERROR nest-fail
++  mold-skin-holds
  =/(a `shape`[%line 1] ?#(shape a))  ::  VALUE %.y
++  expression-is-matched
  =>(a=1 !=(?#(^ `*`a)))  ::  VALUE [8 [0 1] 3 0 5]
::
::  Narrowing by a match
::
++  match-makes-an-atom
  =/(a `*`1 ?>(?#(@ux a) a))  ::  VALUE 0x1
++  match-keeps-the-longer-aura
  =/([a=?(@ux ^) b=?(@u ^)] [0x1 1] ?>(?#(@u a) ?>(?#(@ux b) [a b])))  ::  VALUE [0x1 0x1]
++  match-refuses-another-aura
  =/(a 1 ?>(?#(@t a) a))  ::  ERROR atom-mismatch
++  match-makes-a-constant
  =/(a `@`5 ?>(?#(%5 a) ^-(%5 a)))  ::  VALUE %5
++  match-keeps-a-constant
  =/(a `?(%5 [@ @])`%5 ?>(?#(@ a) ^-(%5 a)))  ::  VALUE %5
++  match-drops-other-constants
  =/(a `?(%a %b)`%a ?>(?#(%a a) ^-(%a a)))  ::  VALUE %a
++  match-makes-a-flag
  =/(a `*`1 ?>(?#(? a) ^-(? a)))  ::  VALUE %.n
++  flag-match-has-both-values
  =/(a `*`1 ?>(?#(? a) ^-(%.n a)))  ::  ERROR nest-fail
++  match-makes-null
  =/(a `(unit @)`~ ?>(?#(~ a) ^-(~ a)))  ::  VALUE ~
++  match-makes-a-cell
  =/(a `*`[97 2] ?>(?#([@t @ux] a) a))  ::  VALUE ['a' 0x2]
++  match-adds-faces
  =/(a `*`[1 2] ?>(?#([x=@ y=@] a) y.a))  ::  VALUE 2
++  atom-match-drops-faces
  =/(a b=`*`1 ?>(?#(@ux a) a))  ::  VALUE 0x1
++  constant-match-drops-faces
  =/(a b=`*`1 ?>(?#(%1 a) a))  ::  VALUE %1
++  cell-match-drops-faces
  =/(a b=`*`[1 2] ?>(?#(^ a) a))  ::  VALUE [1 2]
++  match-keeps-the-known-halves
  =/(a `$@(~ [@t @ux])`['x' 0x1] ?>(?#(^ a) a))  ::  VALUE ['x' 0x1]
++  match-on-a-head-drops-the-case
  =/(a `$%([%a @] [%b ^])`[%b 1 2] ?>(?#([%b *] a) ^-(^ +.a)))  ::  VALUE [1 2]
++  constant-match-refuses-another-aura
  =/(a `?(@ud ^)`1 ?>(?#(%0x1 a) a))  ::  ERROR atom-mismatch
++  match-keeps-a-label
  =/(a `$+(any $@(@ux ^))`0x1 ?>(?#(@ a) a))  ::  VALUE 0x1
++  match-picks-a-case
  =/(a `shape`[%line 3] ?>(?#([%line *] a) a))  ::  VALUE [%line size=3]
++  match-opens-a-recursive-type
  =/(a `(list @ux)`~[0x1] ?>(?#(^ a) -.a))  ::  VALUE i=0x1
++  match-passes-a-bare-loop
  =/(a |-(?:(& 0x1 $)) ?>(?#(@ a) a))  ::  VALUE 0x1
++  atom-never-matches-a-cell
  =/(a 1 ?:(?#(^ a) 1 2))  ::  ERROR mint-vain
++  cell-never-matches-an-atom
  =/(a [1 2] ?:(?#(@ a) 1 2))  ::  ERROR mint-vain
++  noun-skin-always-matches
  =/(a 1 ?:(?#(* a) 1 2))  ::  ERROR mint-vain
++  noun-skin-keeps-the-type
  =/(a 'x' ?>(?#(* a) a))  ::  VALUE 'x'
++  mold-skin-keeps-the-type
  =/(a `shape`[%line 1] ?>(?#(shape a) a))  ::  VALUE [%line size=1]
++  mold-skin-always-matches
  =/(a `shape`[%line 1] ?:(?#(shape a) 1 2))  ::  ERROR mint-vain
++  core-matches-a-cell
  =/(t =>([1 2] |.(3)) ?>(?#(^ t) ^-(^ t)))  ::  VALUE [[1 3] [1 2]]
++  match-on-an-expression-kills-no-branch
  =>(|.(?:(?#(@ `@`1) 1 2)) 1)  ::  VALUE 1
::
::  Narrowing by a mismatch
::
++  not-an-atom-is-a-cell
  =/(a `*`[1 2] ?<(?#(@ a) ^-(^ a)))  ::  VALUE [1 2]
++  not-a-cell-is-an-atom
  =/(a `*`1 ?<(?#(^ a) +(a)))  ::  VALUE 2
++  not-one-kind-of-cell-may-be-another
  =/(a `*`1 ?<(?#([@ *] a) +(a)))  ::  ERROR nest-fail
++  not-one-kind-of-tail-may-be-another
  =/(a `*`1 ?<(?#([* @] a) +(a)))  ::  ERROR nest-fail
++  mismatch-drops-a-constant
  =/(a `?(%a %b)`%b ?<(?#(%a a) ^-(%b a)))  ::  VALUE %b
++  mismatch-keeps-other-constants
  =/(a `?(%a %b)`%b ?<(?#(%a a) ^-(%a a)))  ::  ERROR nest-fail
++  mismatch-drops-both-flags
  =/(a `?(%.y %.n %5)`%5 ?<(?#(? a) ^-(%5 a)))  ::  VALUE %5
++  mismatch-keeps-faces
  =/(a `(unit @ux)``0x1 ?<(?#(~ a) u.a))  ::  VALUE 0x1
++  atom-mismatch-keeps-faces
  =/(a b=`(unit @ux)``0x1 ?<(?#(@ a) u.b.a))  ::  VALUE 0x1
++  cell-mismatch-drops-faces
  =/(a b=`$@(@ux ^)`0x1 ?<(?#(^ a) a))  ::  VALUE 0x1
++  mismatch-in-the-tail-alone
  =/(a `[%a ?]`[%a |] ?<(?#([%a %.y] a) ^-([%a %.n] a)))  ::  VALUE [%a %.n]
++  mismatch-in-the-head-alone
  =/(a `[? %a]`[| %a] ?<(?#([%.y %a] a) ^-([%.n %a] a)))  ::  VALUE [%.n %a]
++  core-always-matches-a-cell
  =/(t |.(1) ?:(?#(^ t) 1 2))  ::  ERROR mint-vain
++  core-mismatch-reads-its-payload-as-the-head
  =/(t =>(`?`| |.(1)) ?<(?#([%.y %5] t) =>(^-(%.n -.t) 1)))  ::  VALUE 1
++  mismatch-drops-a-case
  =/(a `$%([%a @] [%b ^])`[%b 1 2] ?<(?#([%a *] a) ^-([%b ^] a)))  ::  VALUE [%b 1 2]
++  mismatch-may-be-in-either-half
  =/(a `[? ?]`[| &] ?<(?#([%.y %.y] a) ^-([%.n ?] a)))  ::  ERROR nest-fail
++  named-skin-is-taken-away
  =/(a `*`[1 2] ?<(?#(b=@ a) ^-(^ a)))  ::  VALUE [1 2]
--
