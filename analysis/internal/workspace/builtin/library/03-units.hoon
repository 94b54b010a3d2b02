::  Optional values, and small tools for combining gates.
::
~%  %two  +  ~
|%
+|  %units
::  .a wrapped in a unit
++  some  |*(a=* [~ u=a])
::  the value in unit .a; crashes if there is none
++  need
  ~/  %need
  |*  a=(unit)
  ?^(a u.a ~>(%mean.'need' !!))
::  the value in unit .a, or .b if there is none
++  fall  |*([a=(unit) b=*] ?^(a u.a b))
::  a gate that gives the value in a unit, or kicks trap .a if there is none
++  bond  |*(a=(trap) |*(b=(unit) ?^(b u.b $:a)))
::  unit .a as a list of one item or none
++  drop  |*(a=(unit) ?^(a [i=u.a t=~] ~))
::  unit .a with gate .b applied to its value
++  bind  |*([a=(unit) b=gate] ?^(a [~ u=(b u.a)] ~))
::  the unit that gate .b makes from the value in unit .a, if there is one
++  biff  |*([a=(unit) b=$-(* (unit))] ?^(a (b u.a) ~))
::  gate .a made to work on units
++  lift  |*(a=mold |*(b=(unit) ?^(b [~ u=(a u.b)] ~)))
::  a gate that wraps its argument in a unit if it passes test .a
++  flit  |*(a=$-(* ?) |*(b=* ?:((a b) [~ u=b] ~)))
::  the values of .a and .b as a pair, if both have one
++  both
  |*  [a=(unit) b=(unit)]
  ?^(a ?^(b [~ u=[u.a u.b]] ~) ~)
::  the values of .a and .b combined by .c, or whichever of them is present
++  clap
  |*  [a=(unit) b=(unit) c=_=>(~ |=(^ +<-))]
  ?^(a ?^(b [~ u=(c u.a u.b)] a) b)
::  the unit that .c makes from the values of .a and .b, if both have one
++  clef
  |*  [a=(unit) b=(unit) c=_=>(~ |=(^ `+<-))]
  ?^(a ?^(b (c u.a u.b) ~) ~)
::  whichever of .a and .b is present; crashes if both are and they differ
++  mate
  |*  [a=(unit) b=(unit)]
  ?^  b
    ?^(a ~>(%mean.'mate' ?>(=(u.a u.b) a)) b)
  a
::  whichever of .a and .b comes first by .ord, a value coming before ~
++  hunt
  |*  [ord=$-(^ ?) a=(unit) b=(unit)]
  =/  a-wins  |(?=(~ b) &(?=(^ a) (ord u.a u.b)))
  =/  winner  ?:(a-wins a b)
  `(unit ?(_?>(?=(^ a) u.a) _?>(?=(^ b) u.b)))`winner
::
+|  %gates
::  its argument, unchanged
++  same  |*(* +<)
::  the number after its argument
++  succ  |=(@ .+(+6))
::  whether its two arguments are equal
++  test  |=(^ =(+12 +13))
::  the head of a cell, without its face
++  head  |*(^ =>(+12 ,))
::  the tail of a cell, without its face
++  tail  |*(^ =>(+13 ,))
::  a gate that puts this argument before its own
++  lead  |*(* |*(* [+30 +6]))
::  a gate that puts this argument after its own
++  late  |*(* |*(* [+6 +30]))
::  a gate that calls .b and then .a on the product
++  corl
  |*  [a=$-(* *) b=$-(* *)]
  ::  the trial call is checked but never run, so that a misfit is refused here
  ?>  |(& .?((a (b))))
  |*(c=_,.+6.b (a (b c)))
::  a gate that calls .a and then .b on the product
++  cork  |*([a=$-(* *) b=$-(* *)] (corl b a))
::  gate .a with its first argument fixed to .b
++  cury  |*([a=$-(^ *) b=*] |*(c=_,.+13.a (a b c)))
::  gate .a with its last argument fixed to .c
++  curr  |*([a=$-(^ *) c=*] |*(b=_,.+12.a (a b c)))
::  wet gate .f as a dry gate whose sample is mold .a
++  bake  |*([f=gate a=mold] |=(arg=a (f arg)))
::  a builder of pair molds whose .p is .a
++  fore  |*(a=$-(* *) |*(b=$-(* *) (pair a b)))
::  a builder of pair molds whose .q is .a
++  aftr  |*(a=$-(* *) |*(b=$-(* *) (pair b a)))
--
