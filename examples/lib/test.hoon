::  Assertions. Each gives a tang of complaints, which is empty if all is well.
::
|%
::  complains unless two vases hold the same noun
++  expect-eq
  |=  [expected=vase actual=vase]
  ^-  tang
  ?:  =(q.expected q.actual)  ~
  :~  rose+[[" " ~ ~] ~[leaf+"expected:" (sell expected)]]
      rose+[[" " ~ ~] ~[leaf+"actual:  " (sell actual)]]
  ==
::  complains unless kicking .attempt crashes
++  expect-fail
  |=  attempt=(trap)
  ^-  tang
  ?~  (mole attempt)  ~
  ~[leaf+"expected a crash, and there was none"]
--
