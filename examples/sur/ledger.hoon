::  The types of a small ledger of tokens.
::
|%
::  how many tokens each ship holds; a ship with none is left out
+$  book  (map ship @ud)
::  a change to a book
+$  entry
  $%  [%mint to=ship amount=@ud]
      [%send from=ship to=ship amount=@ud]
  ==
::  why an entry was refused
+$  refusal  [%overdrawn who=ship short=@ud]
--
