::  Tanks laid out as lines, printed, and added to a crash's trace.
::
~%  %qua  +  ~
|%
::  the layout of tank .tac, called as ~(ram re tac)
++  re
  |_  tac=tank
  ::  the tank on one line
  ++  ram
    ^-  tape
    ?@  tac  (trip tac)
    ?:  ?=(%leaf -.tac)  p.tac
    =/  [glue=tape open=tape close=tape]
      ?:(?=(%rose -.tac) p.tac [p.p.tac (weld q.p.tac r.p.tac) s.p.tac])
    =/  items  (turn q.tac |=(item=tank ram(tac item)))
    "{open}{(joined:ascii glue items)}{close}"
  ::  the tank as lines that start at column .tab and try to end by column .edg
  ++  win
    |=  [tab=@ud edg=@ud]
    =|  below=wall
    |^  ^-  wall
        =/  flat  ram
        ?:  |(?=(?(@ [%leaf *]) tac) (lte (lent flat) (sub edg tab)))
          (line tab flat)
        ?:  ?=(%rose -.tac)
          =?  below  !=(~ r.p.tac)  (line tab r.p.tac)
          =.  below  (stack q.tac |=(@ (mod (add tab 2) (mul 2 (div edg 3)))))
          ?~(q.p.tac below (hang q.p.tac))
        =.  below  (stack q.tac |=(later=@ (add tab (mul 2 later))))
        ?+  (lent q.tac)  (hang q.p.tac)
          %0  (line tab q.p.tac)
          %1  (line (add tab 2) q.p.tac)
        ==
    ::  .text at .column, above the lines so far
    ++  line  |=([column=@ text=tape] `wall`[(runt [column ' '] text) below])
    ::  .items above the lines so far; .column is told how many come after each
    ++  stack
      |=  [items=(list tank) column=$-(@ @)]
      ^-  wall
      ?~  items  below
      (weld (win(tac i.items) (column (lent t.items)) edg) $(items t.items))
    ::  .text in the margin of the first line so far, or above it if it does not fit
    ++  hang
      |=  text=tape
      ^-  wall
      =/  margin  (runt [tab ' '] text)
      =/  blank  (runt [+((lent margin)) ' '] "")
      =/  rest  ?~(below ~ (after:ascii blank i.below))
      ?.  ?=([~ ^] rest)  (line tab text)
      ["{margin} {u.rest}" (slag 1 below)]
    --
  --
::  tank .tac as lines that start at column .tab and try to end by column .edg
++  wash  |=([[tab=@ edg=@] tac=tank] `wall`(~(win re tac) tab edg))
::  path .bon as a tank
++  smyt
  |=  bon=path
  ^-  tank
  rose+[["/" "/" ""] (turn bon |=(segment=@ta leaf+(trip segment)))]
::  path .pax as a tape
++  spud  |=(pax=path `tape`['/' (joined:ascii "/" (turn pax trip))])
::  path .pax as a cord
++  spat  |=(pax=path `@t`(crip (spud pax)))
::  prints the tanks in .a at priority .pri, then gives +same
++  slog
  =|  pri=@
  |=  a=tang
  ^+  same
  ?^  a  ~>(%slog.[pri i.a] $(a t.a))
  same
::  crashes with the tanks in .a as the trace
++  mean
  |=  a=tang
  ^+  !!
  ?^(a ~_(i.a $(a t.a)) !!)
--
