::  Signed and modular arithmetic. A @s holds n as 2n, and -n as 2n-1.
::
~%  %tri  +  ~
|%
::  arithmetic on signed integers, called as (sum:si a b)
++  si
  ^?
  |%
  ::  whether .a is zero or above
  ++  syn  |=(a=@s =(0 (mod a 2)))
  ::  the magnitude of .a
  ++  abs  |=(a=@s (div +(a) 2))
  ::  the sign (%.y for zero and above) and the magnitude of .a
  ++  old  |=(a=@s [(syn a) (abs a)])
  ::  the integer with sign .a and magnitude .b
  ++  new
    |=  [a=? b=@]
    ^-  @s
    ?:(|(a =(0 b)) (sun b) (dec (sun b)))
  ::  natural number .a as a signed integer
  ++  sun  |=(a=@u (add a a))
  ::  .a plus .b
  ++  sum
    |=  [a=@s b=@s]
    ^-  @s
    ?:  =((syn a) (syn b))  (new (syn a) (add (abs a) (abs b)))
    ?:  (lth (abs a) (abs b))  $(a b, b a)
    (new (syn a) (sub (abs a) (abs b)))
  ::  .a minus .b
  ++  dif  |=([a=@s b=@s] (sum a (pro -1 b)))
  ::  .a times .b
  ++  pro  |=([a=@s b=@s] (new =((syn a) (syn b)) (mul (abs a) (abs b))))
  ::  .a divided by .b, rounded towards zero
  ++  fra  |=([a=@s b=@s] (new =((syn a) (syn b)) (div (abs a) (abs b))))
  ::  the remainder of .a by .b, which has the sign of .a
  ++  rem  |=([a=@s b=@s] (new (syn a) (mod (abs a) (abs b))))
  ::  .a modulo .b; crashes if .a is below -.b
  ++  dul  |=([a=@s b=@] ?.((syn a) (sub b (abs a)) (mod (abs a) b)))
  ::  -1, --0 or --1 as .a is below, equal to or above .b
  ++  cmp
    |=  [a=@s b=@s]
    =/  gap  (dif a b)
    (new (syn gap) (min 1 (abs gap)))
  --
::  the greatest common divisor .d of .a and .b, with d = u*a + v*b
++  egcd
  |=  [a=@ b=@]
  ^-  [d=@ u=@s v=@s]
  ?:  =(0 a)  [b --0 --1]
  =/  parts  (dvr b a)
  =/  inner  $(a q.parts, b a)
  [d.inner (dif:si v.inner (pro:si (sun:si p.parts) u.inner)) u.inner]
::  arithmetic modulo the prime .a, called as (~(sum fo a) b c)
++  fo
  ^|
  |_  a=@
  ::  .b reduced
  ++  sit  |=(b=@ q:(dvr b a))
  ::  .b plus .c
  ++  sum  |=([b=@ c=@] (mod (add b c) a))
  ::  .b minus .c
  ++  dif  |=([b=@ c=@] (sum b (sub a (sit c))))
  ::  .b times .c
  ++  pro  |=([b=@ c=@] (mod (mul b c) a))
  ::  the number that gives 1 when multiplied by .b
  ++  inv  |=(b=@ (dul:si u:(egcd b a) a))
  ::  .b divided by .c
  ++  fra  |=([b=@ c=@] (pro (inv c) b))
  ::  .c to the power .b
  ++  exp
    |=  [b=@ c=@]
    ?:  =(0 b)  1
    ^-  @
    (pro ?:(=(0 (mod b 2)) 1 c) $(b (div b 2), c (pro c c)))
  --
--
