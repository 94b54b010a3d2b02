::  Types as nouns, and nesting between them. The compiler writes a recursive type
::  as a %loop, inside which a %back with the same number stands for the whole.
::
~%  %pen  +  ~
|%
::  what the compiler knows about a value; a %core has its payload and arm count
+$  type
  $+  type
  $~  %noun
  $@  ?(%noun %void)
  $%  [%atom p=term q=(unit @)]
      [%back p=@ud]
      [%cell p=type q=type]
      [%core p=type q=@ud]
      [%face p=term q=type]
      [%fork p=(set type)]
      [%loop p=@ud q=type]
  ==
::  a value together with its type, as !> makes it
+$  vase  [p=type q=*]
::  a marked vase
+$  cage  (cask vase)
::  the mold of the types that !> writes
+$  abel  type
::  the gate through which !> passes a type and a value
++  onan  |=(vix=vase `vase`vix)
::  the vase of a cell, from the vases of its head and tail
++  slop
  |=  [hed=vase tal=vase]
  ^-  vase
  [cell+[p.hed p.tal] q.hed q.tal]
::  questions about the structure of types
++  typology
  |%
  ::  the body of a %loop, with the loop itself wherever it refers back
  ++  unroll
    |=  loop=[%loop p=@ud q=type]
    =/  part  q.loop
    |-  ^-  type
    ~+
    ?-  part
      ?(@ [%atom *])  part
      [%back *]       ?:(=(p.part p.loop) loop part)
      [%cell *]       [%cell $(part p.part) $(part q.part)]
      [%core *]       [%core $(part p.part) q.part]
      [%face *]       [%face p.part $(part q.part)]
      [%fork *]       [%fork (~(run in p.part) |=(option=type ^$(part option)))]
      [%loop *]       ?:(=(p.part p.loop) part [%loop p.part $(part q.part)])
    ==
  ::  the atoms, cells and cores (or %noun) that a value of type .whole may be
  ++  options
    |=  whole=type
    =|  entered=(set type)
    |-  ^-  (list type)
    ?+  whole  ~[whole]
      ?(%void [%back *])  ~
      [%face *]           $(whole q.whole)
      [%fork *]           (zing (turn ~(tap in p.whole) |=(part=type ^$(whole part))))
    ::
        [%loop *]
      ?:  (~(has in entered) whole)  ~
      $(whole (unroll whole), entered (~(put in entered) whole))
    ==
  ::  an aura without its size, and the size letter or 0
  ++  aura-parts
    |=  aura=@
    ^-  [name=@ size=@]
    =/  last  (dec (max 1 (met 3 aura)))
    =/  letter  (rsh [3 last] aura)
    ?:((upper:ascii letter) [(end [3 last] aura) letter] [aura 0])
  ::  whether an atom of aura .have may go where .need is wanted
  ++  aura-fits
    |=  [need=@ have=@]
    ^-  ?
    =/  outer  (aura-parts need)
    =/  inner  (aura-parts have)
    =/  shared  [3 (met 3 (min name.outer name.inner))]
    ?&  =((end shared name.outer) (end shared name.inner))
        |(=(0 size.outer) (lte size.inner size.outer))
    ==
  ::  whether every value of type .have is also of type .need
  ++  nests
    |=  [need=type have=type]
    ::  the pairs being compared further up, which may be assumed to nest
    =|  assumed=(set [type type])
    |-  ^-  ?
    ?:  |(=(need have) (~(has in assumed) [need have]))  &
    =.  assumed  (~(put in assumed) [need have])
    =/  within  |=([outer=type inner=type] ^$(need outer, have inner))
    =/  wanted  (options need)
    %+  levy  (options have)
    |=  inner=type
    %+  lien  wanted
    |=  outer=type
    ^-  ?
    ?:  ?=(%noun outer)  &
    ?:  &(?=([%atom *] outer) ?=([%atom *] inner))
      &((aura-fits p.outer p.inner) |(=(~ q.outer) =(q.outer q.inner)))
    ?:  &(?=([%cell *] outer) ?=([%cell *] inner))
      &((within p.outer p.inner) (within q.outer q.inner))
    ?:  &(?=([%cell *] outer) ?=([%core *] inner))
      &((within p.outer %noun) (within q.outer p.inner))
    ?.  &(?=([%core *] outer) ?=([%core *] inner) =(q.outer q.inner))  |
    ::  arms have no types here, so a gate is judged by the samples it accepts
    ?:  &(?=([%cell *] p.outer) ?=([%cell *] p.inner))
      (within p.p.inner p.p.outer)
    (within p.outer p.inner)
  --
--
