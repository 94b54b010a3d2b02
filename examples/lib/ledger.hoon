::  Keeps a ledger of tokens.
::
/-  *ledger
|%
::  the tokens that .who holds
++  balance
  |=  [=book who=ship]
  ^-  @ud
  (~(gut by book) who 0)
::  the tokens that everyone holds
++  supply
  |=  =book
  ^-  @ud
  (roll ~(val by book) add)
::  .book with .amount more for .who
++  credit
  |=  [=book who=ship amount=@ud]
  ^+  book
  ?:  =(0 amount)  book
  (~(put by book) who (add amount (balance book who)))
::  .book after .entry, or the reason that it cannot be made
++  post
  |=  [=book =entry]
  ^-  (each _book refusal)
  ?-    -.entry
      %mint
    [%& (credit book to.entry amount.entry)]
  ::
      %send
    =/  held  (balance book from.entry)
    ?:  (lth held amount.entry)
      [%| %overdrawn from.entry (sub amount.entry held)]
    =.  book  (credit (~(del by book) from.entry) from.entry (sub held amount.entry))
    [%& (credit book to.entry amount.entry)]
  ==
::  the book that .entries lead to; crashes at the first that is refused
++  replay
  |=  entries=(list entry)
  ^-  book
  %+  roll  entries
  |=  [=entry =book]
  =/  result  (post book entry)
  ?:  ?=(%& -.result)  p.result
  ~|(p.result !!)
::  one line for each holder, richest first
++  statement
  |=  =book
  ^-  wall
  =/  holders
    %+  sort  ~(tap by book)
    |=  [a=[who=ship held=@ud] b=[who=ship held=@ud]]
    ?:(=(held.a held.b) (lth who.a who.b) (gth held.a held.b))
  (turn holders |=([who=ship held=@ud] "{<who>} holds {<held>}"))
--
