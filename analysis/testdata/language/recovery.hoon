::  A mistake is reported once, where it is, and checking goes on. A real compiler stops at the first.
::
|%
::
::  One mistake, one error
::
++  broken-value-fits-every-goal
  =/  a  missing  ::  ERROR find
  [^-(@t a) ^-(^ a) +(a)]
++  broken-value-has-every-name
  =/  a  missing  ::  ERROR find
  [b.a c.b.a -.a (a 1) a(b 1)]
++  broken-value-is-changed-anywhere
  =/  a  missing  ::  ERROR find
  [a(+6 1) ?>(?=(^ -.a) 1) =/(g |=(b=@ b) $.g(+ a))]
++  broken-mold-takes-every-value
  =/  a=missing  1  ::  ERROR find
  [^+(a 'x') ^+(a [1 2])]
++  failed-cast-fails-once
  =/  a  ^-(@t 1)  ::  ERROR nest-fail
  ^-(@t a)
++  broken-value-kills-no-branch
  =/  a  missing  ::  ERROR find
  [?@(a 1 2) ?^(a 1 2) ?~(a 1 2) ?:(?#([@ @] a) 1 2)]
++  broken-value-leaves-no-case-uncovered
  =/  a  missing  ::  ERROR find
  ?-(a %x 1)
++  broken-tag-leaves-no-case-uncovered
  =/  a  [missing 1]  ::  ERROR find
  ?-(a [%x *] 1, [%y *] 2)
++  broken-pattern-leaves-no-case-uncovered
  =/  a  *shape
  ?-  a
    [%dot *]  1
    missing  2  ::  ERROR find
  ==
++  broken-test-may-have-narrowed
  =/  a  *(unit @)
  ?>  ?=(^ missing)  ::  ERROR find
  u.a
++  broken-case-hides-a-split-union
  =/  a  ?:(& [b=1 2] [missing b=2])  ::  ERROR find
  b.a
++  broken-argument-passes-a-wet-gate
  =/  a  missing  ::  ERROR find
  (|*(b=@ ?@(b +(b) 2)) a)
++  broken-argument-covers-a-wet-switch
  =/  a  missing  ::  ERROR find
  (|*(b=@ ?-(b %x 1)) a)
++  broken-argument-passes-a-wet-pattern
  =/  a  missing  ::  ERROR find
  (|*([b=@ c=*] ?=(_b c)) a 1)
++  failed-wet-call-fails-once
  =/  a  (|*(b=* +(b)) [1 2])  ::  ERROR nest-fail
  ^-(^ a)
++  broken-arm-is-reported-in-itself
  =<  [+(a) ^-(^ a)]
  |%
  ++  a  missing  ::  ERROR find
  --
++  misplaced-core-fails-once
  =/  a  ^-(@ |.(1))  ::  ERROR nest-fail
  +(a)
::
::  Other mistakes are still found
::
++  both-halves-are-checked
  :-  missing  ::  ERROR find
  +([1 2])  ::  ERROR nest-fail
++  both-branches-are-checked
  ?:  5  ::  ERROR nest-fail
    missing  ::  ERROR find
  +([1 2])  ::  ERROR nest-fail
++  sound-half-of-a-broken-cell-is-checked
  =/  a  [b=missing c=1]  ::  ERROR find
  ^-(@t c.a)  ::  ERROR nest-fail
++  narrowing-is-demanded-again-after-a-broken-test
  =/  a  *(unit @)
  :-  ?:(missing 1 2)  ::  ERROR find
  u.a  ::  ERROR find-fork
++  switch-is-checked-after-a-broken-test
  =/  a  *?(%x %y)
  :-  ?:(missing 1 2)  ::  ERROR find
  ?-(a %x 1)  ::  ERROR mint-lost
++  narrowing-is-demanded-under-a-sound-test
  =/  a  *(unit @)
  :-  missing  ::  ERROR find
  ?:(& u.a 2)  ::  ERROR find-fork
--
