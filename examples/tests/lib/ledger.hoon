/-  *ledger
/+  *test, *ledger
=/  opening=book  (replay ~[[%mint ~zod 100] [%mint ~nec 5]])
|%
++  test-unknown-ship-holds-nothing
  ^-  tang
  (expect-eq !>(0) !>((balance opening ~bud)))
::
++  test-sending-keeps-the-supply
  ^-  tang
  =/  after  (replay ~[[%mint ~zod 100] [%send ~zod ~nec 30]])
  %+  weld
    (expect-eq !>([70 30]) !>([(balance after ~zod) (balance after ~nec)]))
  (expect-eq !>(100) !>((supply after)))
::
++  test-emptied-ship-leaves-the-book
  ^-  tang
  %+  expect-eq
    !>([%& (my [~zod 105] ~)])
  !>((post opening [%send ~nec ~zod 5]))
::
++  test-overdraft-is-refused
  ^-  tang
  %+  expect-eq
    !>([%| %overdrawn ~nec 2])
  !>((post opening [%send ~nec ~zod 7]))
::
++  test-replay-crashes-on-an-overdraft
  ^-  tang
  (expect-fail |.((replay ~[[%send ~nec ~zod 1]])))
::
++  test-statement-puts-the-richest-first
  ^-  tang
  (expect-eq !>(~["~zod holds 100" "~nec holds 5"]) !>((statement opening)))
--
