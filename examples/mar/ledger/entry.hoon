::  The mark of a change to a book.
::
/-  *ledger
|_  =entry
++  grab
  |%
  ++  noun  ^entry
  --
++  grow
  |%
  ++  noun  entry
  --
++  grad  %noun
--
