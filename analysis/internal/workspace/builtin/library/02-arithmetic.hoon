::  Natural numbers and tree addresses. Nock can only count upwards, so the
::  first few arms count; in practice their jets do the work.
::
~%  %one  +  ~
|%
+|  %comparison
::  whether .a is less than .b
++  lth
  ~/  %lth
  |=  [a=@ b=@]
  ^-  ?
  =|  count=@
  |-  ^-  ?
  ?:  =(count b)  |
  ?:  =(count a)  &
  $(count +(count))
::  whether .a is greater than .b
++  gth
  ~/  %gth
  |=([a=@ b=@] `?`(lth b a))
::  whether .a is at most .b
++  lte
  ~/  %lte
  |=([a=@ b=@] `?`!(lth b a))
::  whether .a is at least .b
++  gte
  ~/  %gte
  |=([a=@ b=@] `?`(lte b a))
::  the lesser of .a and .b
++  min
  ~/  %min
  |=([a=@ b=@] `@`?:((lte a b) a b))
::  the greater of .a and .b
++  max
  ~/  %max
  |=([a=@ b=@] `@`?:((lte a b) b a))
::
+|  %operations
::  the sum of .a and .b
++  add
  ~/  %add
  |=  [a=@ b=@]
  =|  added=@
  |-  ^-  @
  ?:  =(added b)  a
  $(a +(a), added +(added))
::  .a less .b; crashes if that would be negative
++  sub
  ~/  %sub
  |=  [a=@ b=@]
  ?:  (lth a b)  ~_(leaf+"subtract-underflow" !!)
  =|  gap=@
  |-  ^-  @
  ?:  =(a b)  gap
  $(b +(b), gap +(gap))
::  the number before .a; crashes on 0
++  dec
  ~/  %dec
  |=  a=@
  ^-  @
  ?:  =(0 a)  ~_(leaf+"decrement-underflow" !!)
  (sub a 1)
::  the product of .a and .b
++  mul
  ~/  %mul
  |:  [a=`@`1 b=`@`1]
  =|  [total=@ rounds=@]
  |-  ^-  @
  ?:  =(rounds b)  total
  $(total (add total a), rounds +(rounds))
::  the quotient .p and remainder .q of .a by .b; crashes if .b is 0
++  dvr
  ~/  %dvr
  |:  [a=`@`1 b=`@`1]
  ?:  =(0 b)  ~_(leaf+"divide-by-zero" !!)
  |-  ^-  [p=@ q=@]
  ?:  (lth a b)  [0 a]
  =/  coarse  $(b (add b b))
  =/  twice  (add p.coarse p.coarse)
  ?:  (lth q.coarse b)  [twice q.coarse]
  [+(twice) (sub q.coarse b)]
::  .a divided by .b, rounded down; crashes if .b is 0
++  div
  ~/  %div
  |:([a=`@`1 b=`@`1] `@`p:(dvr a b))
::  the remainder of .a by .b; crashes if .b is 0
++  mod
  ~/  %mod
  |:([a=`@`1 b=`@`1] `@`q:(dvr a b))
::  .a to the power .b
++  pow
  ~/  %pow
  |=  [a=@ b=@]
  ?:  =(0 b)  1
  =/  odd-part=@  1
  |-  ^-  @
  ?:  =(1 b)  (mul odd-part a)
  =/  half  (dvr b 2)
  $(a (mul a a), b p.half, odd-part ?:(=(0 q.half) odd-part (mul odd-part a)))
::  the square root .p of .a, rounded down, and what is left over in .q
++  sqt
  ~/  %sqt
  |=  a=@
  ^-  [p=@ q=@]
  ?:  =(0 a)  [0 0]
  =/  low  (mul 2 p:$(a (div a 4)))
  =/  root  ?:((gth (mul +(low) +(low)) a) low +(low))
  [root (sub a (mul root root))]
::
+|  %addresses
::  whether axis .a lies in the head (%2) or the tail (%3)
++  cap
  ~/  %cap
  |=  a=@
  ^-  ?(%2 %3)
  ?>  (gth a 1)
  ?:  (gth a 3)  $(a (div a 2))
  ?:(=(2 a) %2 %3)
::  axis .a as seen from the head or tail that holds it
++  mas
  ~/  %mas
  |=  a=@
  ?>  (gth a 1)
  =/  top=@  1
  |-  ^-  @
  ?:  (lte (mul 4 top) a)  $(top (mul 2 top))
  (add top (mod a top))
::  the axis reached by going to axis .a and from there to axis .b
++  peg
  ~/  %peg
  |=  [a=@ b=@]
  ?>  &((gth a 0) (gth b 0))
  =/  top=@  1
  |-  ^-  @
  ?:  (lte (mul 2 top) b)  $(top (mul 2 top))
  (add (mul a top) (sub b top))
--
