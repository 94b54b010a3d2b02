::  Assertions. Each gives a tang of complaints, which is empty if all is well.
::
|%
::  complains unless two vases hold the same noun
++  expect-eq
  |=  [expected=vase actual=vase]
  ^-  tang
  ?:  =(q.expected q.actual)  ~
  :~  leaf+"expected: {(text expected)}"
      leaf+"actual:   {(text actual)}"
  ==
::  complains unless kicking .attempt crashes
++  expect-fail
  |=  attempt=(trap)
  ^-  tang
  ?~  (mole attempt)  ~
  ~[leaf+"expected a crash, and there was none"]
--
