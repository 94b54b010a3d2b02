::  Dates on the Gregorian calendar. An atom of time counts 2^64ths of a second
::  from the start of a year long before any in history.
::
~%  %tri  +  ~
|%
::  lengths of calendar periods
++  yo
  |%
  ::  seconds in a minute
  ++  mit  60
  ::  seconds in an hour
  ++  hor  3.600
  ::  seconds in a day
  ++  day  86.400
  ::  seconds in a common year
  ++  yer  31.536.000
  ::  seconds in four common years, plus one
  ++  qad  126.144.001
  ::  days from the start of time to the year 1 BC
  ++  jes  106.751.991.084.417
  ::  days in a century that does not start with a leap year
  ++  cet  36.524
  ::  days in the 400 years after which the calendar repeats
  ++  era  146.097
  ::  days in each month of a common year
  ++  moh  `(list @ud)`~[31 28 31 30 31 30 31 31 30 31 30 31]
  ::  days in each month of a leap year
  ++  moy  `(list @ud)`(snap moh 1 29)
  ::  the year 1 BC, counted from the start of time
  ++  origin  292.277.024.400
  --
::  whether .yer is a leap year
++  yelp
  |=  yer=@ud
  ^-  ?
  =(0 (mod yer ?:(=(0 (mod yer 100)) 400 4)))
::  the days from the start of time to a year (counted from then), month and day
++  yawn
  |=  [yer=@ud mot=@ud day=@ud]
  ^-  @ud
  ?>  (lte mot 13)
  =/  multiples  |=(period=@ (div (add yer (dec period)) period))
  =/  leap-days  (sub (add (multiples 4) (multiples 400)) (multiples 100))
  =/  months  (scag (dec mot) ?:((yelp yer) moy:yo moh:yo))
  :(add (mul 365 yer) leap-days (roll months add) (dec day))
::  the year (from the start of time), month and day that follow .day days
++  yall
  |=  day=@ud
  =/  y=@ud  +((div (mul day 400) era:yo))
  =/  m=@ud  12
  |-  ^-  [y=@ud m=@ud d=@ud]
  ?:  (gth (yawn y 1 1) day)  $(y (dec y))
  =/  first  (yawn y m 1)
  ?:((gth first day) $(m (dec m)) [y m +((sub day first))])
::  a span of days, hours, minutes, seconds and fractions as an atom of time
++  yule
  |=  rip=tarp
  ^-  @d
  ?>  (lte (lent f.rip) 4)
  =/  seconds  (add s.rip (mul 60 (add m.rip (mul 60 (add h.rip (mul 24 d.rip))))))
  (con (lsh 6 seconds) (rev 4 4 (rep 4 f.rip)))
::  an atom of time as days, hours, minutes, seconds and fractions
++  yell
  |=  now=@d
  ^-  tarp
  =/  minutes  (dvr (rsh 6 now) 60)
  =/  hours  (dvr p.minutes 60)
  =/  days  (dvr p.hours 24)
  [p.days q.days q.hours q.minutes (rip 4 (rev 4 4 now))]
::  a calendar date as an instant
++  year
  |=  det=date
  ^-  @da
  =/  years  ?:(a.det (add origin:yo y.det) (sub origin:yo (dec y.det)))
  (yule t.det(d (yawn years m.det d.t.det)))
::  an instant as a calendar date
++  yore
  |=  now=@da
  ^-  date
  =/  span  (yell now)
  =/  civil  (yall d.span)
  :_  [m.civil span(d d.civil)]
  ?:  (lte y.civil origin:yo)  [| +((sub origin:yo y.civil))]
  [& (sub y.civil origin:yo)]
--
