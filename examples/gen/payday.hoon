::  Mints a wage for each of three ships, then has ~zod pay ~nec its rent.
::  In the Dojo: +payday 1.000
::
/+  ledger
|=  wage=@ud
^-  wall
%-  statement:ledger
%-  replay:ledger
:~  [%mint ~zod wage]
    [%mint ~nec wage]
    [%mint ~sampel-palnet wage]
    [%send ~zod ~nec (div wage 4)]
==
