::  A pantry, written to touch most of the grammar.
::
/-  *shelf, jar=container
/+  labels
/=  prices  /gen/prices
!:
=>  |%
    +$  item  [name=@t count=@ud best=(unit @da)]
    +$  order
      $%  [%add =item]
          [%eat name=@t]  ::  one at a time
      ==
    --
|_  stock=(map @t item)
+*  this  .
+|  %changes
++  apply
  |=  =order
  ^+  this
  ?-    -.order
      %add
    this(stock (~(put by stock) name.item.order item.order))
  ::
      %eat
    |^  ?~  old=(~(get by stock) name.order)  this
        ~&  >  eating+name.order
        (keep (less u.old))
    ++  less  |=(i=item i(count (dec count.i)))
    ++  keep
      |=  i=item
      =<  done
      |%
      ++  done  ?:(=(0 count.i) this (apply %add i))
      --
    --
  ==
+|  %views
++  limits
  !.
  :~  1.000.
      000
      0xbe.ef00
      `@`.1.5
      `@`~2030.1.1
  ==
++  where  /pantry/(scot %p ~zod)/[%top]
++  note
  '''
  ++  not-an-arm
    Keep dry.
  '''
++  page
  ^-  manx
  ;div.pantry
    ;h1: {<~(wyt by stock)>} things
    ;*  (turn ~(val by stock) |=(item ;li:"{(trip name)}"))

    Some *good* things:

    - jam
    - [tea](/tea)
  ==
--
