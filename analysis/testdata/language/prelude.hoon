::  All that a case may use. It must mean the same in every version of Hoon.
::
|%
++  list  |$([item] $@(~ [i=item t=(list item)]))
++  unit  |$([item] $@(~ [~ u=item]))
+$  tape  (list @tD)
+$  shape  $%([%dot ~] [%line size=@ud] [%box wide=@ud high=@ux])
++  add
  |=  [a=@ b=@]
  =/  done=@  0
  |-  ^-  @
  ?:(=(done b) a $(a +(a), done +(done)))
::
::  The runes that make and print vases call these.
::
+$  abel  *
++  onan  |=([type=* value=*] [type=type value=value])
++  cain  |=([type=* value=*] [%leaf "tank"])
++  noah  |=([type=* value=*] ?@(value "atom" "cell"))
++  levi  |=([need=* have=*] =(need have))
--
