::  keeps the last noun that it was poked with
::
=|  kept=*
|_  =bowl:gall
+*  this  .
++  on-init   [~ this]
++  on-save   !>(kept=kept)
++  on-load   |=(saved=vase [~ this(kept q.saved)])
++  on-poke   |=([mark=@tas =vase] [~ this(kept q.vase)])
++  on-watch  |=(path !!)
++  on-leave  |=(path [~ this])
++  on-peek   |=(path ~)
++  on-agent  |=(* [~ this])
++  on-arvo   |=(* [~ this])
++  on-fail   |=(* [~ this])
--
