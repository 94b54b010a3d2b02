::  Nock run inside Nock, so that a crash or a blocked scry becomes a value.
::
~%  %qua  +  ~
|%
+|  %outcomes
::  how Nock ended: with a product, blocked on a scry, or crashed with raw frames
+$  tone  $%([%0 product=*] [%1 block=*] [%2 trace=(list [@ta *])])
::  how Nock ended: with a product, blocked on a scry, or crashed with a tang
+$  toon  $%([%0 p=*] [%1 p=*] [%2 p=(list tank)])
::
+|  %interpreting
::  the tone of .formula on .subject, where gate .scry answers Nock 12
++  mink
  ~/  %mink
  |=  [[subject=* formula=*] scry=$@(~ $-(^ (unit (unit))))]
  =|  frames=(list [@ta *])
  |^  (evaluate subject formula)
  ::  the outcome of a crash here
  ++  crash  `tone`[%2 frames]
  ::  the tone of .formula: first its operands, then the rule that uses them
  ++  evaluate
    |=  [subject=* formula=*]
    ^-  tone
    ?:  ?=([^ *] formula)
      =/  left  $(formula -.formula)
      ?.  ?=(%0 -.left)  left
      =/  right  $(formula +.formula)
      ?:(?=(%0 -.right) [%0 product.left product.right] right)
    ?:  ?=([%1 *] formula)  [%0 +.formula]
    ?:  ?=([%0 @] formula)  (fetch +.formula subject)
    =/  first  (operands formula)
    ?~  first  crash
    =/  outcome  $(formula u.first)
    ?.  ?=(%0 -.outcome)  outcome
    =/  got  product.outcome
    ?+  formula  crash
      [%2 *]         ?@(got crash $(subject -.got, formula +.got))
      [%3 *]         [%0 .?(got)]
      [%4 *]         ?@(got [%0 +(got)] crash)
      [%5 *]         ?@(got crash [%0 =(-.got +.got)])
      [%6 * ^]       ?+(got crash %0 $(formula +>-.formula), %1 $(formula +>+.formula))
      [%7 ^]         $(subject got, formula +>.formula)
      [%8 ^]         $(subject [got subject], formula +>.formula)
      [%9 @ *]       $(subject got, formula [2 [0 1] 0 +<.formula])
      [%10 [@ *] *]  ?@(got crash (replace +<-.formula -.got +.got))
      [%11 @ *]      outcome
      [%12 *]        ?@(got crash (ask got))
    ::
        [%11 [@ *] *]
      =/  tag  +<-.formula
      ?.  ?=(?(%hunk %lose %mean %spot) tag)
        =>  .(outcome $(formula +>.formula))
        ::  pass the hint to the real interpreter, so that ~& still prints
        ?.(?=(%0 -.outcome) outcome [%0 .*(0 [11 [tag 1 got] 1 product.outcome])])
      $(formula +>.formula, frames [[tag got] frames])
    ==
  ::  the formula for the operands of .formula, unless it is malformed
  ++  operands
    |=  formula=*
    ^-  (unit)
    ?+  formula  ~
      [?(%3 %4) *]        `+.formula
      [?(%2 %5 %12) ^]    `[[7 [0 1] +<.formula] +>.formula]
      [%6 * ^]            `+<.formula
      [?(%7 %8) ^]        `+<.formula
      [?(%9 %11) @ *]     `+>.formula
      [%10 [@ *] *]       ?:(=(0 +<-.formula) ~ `[[7 [0 1] +>.formula] +<+.formula])
      [%11 [@ *] *]       `+<+.formula
    ==
  ::  the part of .whole at .axis
  ++  fetch
    |=  [=axis whole=*]
    ^-  tone
    ?:  =(1 axis)  [%0 whole]
    ?:  |(=(0 axis) ?=(@ whole))  crash
    $(axis (mas axis), whole ?:(=(2 (cap axis)) -.whole +.whole))
  ::  .whole with .part at .axis, rebuilt from the bottom up
  ++  replace
    |=  [=axis whole=* part=*]
    ^-  tone
    ?:  =(1 axis)  [%0 part]
    =/  sibling  (fetch (mix axis 1) whole)
    ?.  ?=(%0 -.sibling)  sibling
    %=  $
      axis  (div axis 2)
      part  ?:(=(0 (mod axis 2)) [part product.sibling] [product.sibling part])
    ==
  ::  the scry gate's answer to a [type path] .request
  ++  ask
    |=  request=^
    ^-  tone
    ?~  scry  crash
    =/  answer  (scry request)
    ?+  answer  [%1 +.request]
      [~ ~]    [%2 [%hunk request] frames]
      [~ ~ *]  [%0 u.u.answer]
    ==
  --
::  tone .ton with its trace as tanks; of over 1.024 frames, the middle is cut
++  mook
  |=  ton=tone
  ^-  toon
  ?.  ?=(%2 -.ton)  ton
  =/  count  (lent trace.ton)
  =/  excess  (sub count (min count 1.024))
  =/  tanks  (turn (oust [512 excess] trace.ton) frame-tank)
  :-  %2
  ?:  =(0 excess)  tanks
  (into tanks 512 `tank`leaf+"[skipped {(scow %ud excess)} frames]")
::  one raw frame of a trace as a tank
++  frame-tank
  |=  [tag=@ta clue=*]
  ^-  tank
  =;  shown=(unit tank)  (fall shown leaf+"mook.{(trip tag)}")
  ?+  [tag clue]  ~
    [%hand *]           `leaf+(scow %p (mug clue))
    [?(%lose %mean) @]  ?^(clue ~ `leaf+(trip clue))
    [%hunk ^]           (bind ((soft path) +.clue) smyt)
    [%spot *]           (bind ((soft spot) clue) spot-tank)
  ::
      [%mean ^]
    =/  message  (mack clue -.clue)
    ?~(message `leaf+"####" ((soft tank) u.message))
  ==
::  a place in a source file, as a trace shows it
++  spot-tank
  |=  [file=path from=[@ @] to=[@ @]]
  ^-  tank
  =/  point  |=([row=@ column=@] "[{(scow %ud row)} {(scow %ud column)}]")
  rose+[[":" "" ""] ~[(smyt file) leaf+"<{(point from)}.{(point to)}>"]]
::  the toon of formula .fol on subject .sub, where gate .gul answers Nock 12
++  mock
  |=  [[sub=* fol=*] gul=$@(~ $-(^ (unit (unit))))]
  =/  outcome  (mink [sub fol] gul)
  (mook outcome)
::  the product of formula .fol on subject .sub, or ~ if it crashes or scries
++  mack
  |=  [sub=* fol=*]
  (tone-product (mink [sub fol] ~))
::  the product in .outcome, if it has one
++  tone-product
  |=  outcome=tone
  ^-  (unit)
  ?:(?=(%0 -.outcome) `product.outcome ~)
::
+|  %calling
::  the toon of gate .gat on sample .sam, where gate .gul answers Nock 12
++  mong
  |=  [[gat=* sam=*] gul=$-(^ (unit (unit)))]
  ^-  toon
  ?.  ?=([* * *] gat)  [%2 ~]
  (mock [[-.gat sam +>.gat] -.gat] gul)
::  the untyped product of gate .gat on sample .sam, with no check that it fits
++  slum
  ~/  %slum
  |=  sub=[gat=* sam=*]
  .*(gat.sub [9 2 10 [6 1 sam.sub] 0 1])
::  the tone of kicking .tap, with its scries passed on to the caller's handler
++  kick-virtually
  |=  tap=(trap)
  (mink [tap 9 2 0 1] |=(request=^ ``.*(request [12 [0 2] 0 3])))
::  the untyped product of trap .tap, or ~ if it crashes
++  mure  |=(tap=(trap) (tone-product (kick-virtually tap)))
::  the untyped product of trap .tap under %&, or the trace of its crash under %|
++  mute
  |=  tap=(trap)
  ^-  (each * (list tank))
  =/  outcome  (mook (kick-virtually tap))
  ::  a scry is answered or fails in the caller's handler, so nothing blocks here
  ?<  ?=(%1 -.outcome)
  ?:(?=(%0 -.outcome) [%& p.outcome] [%| p.outcome])
::  the product of trap .tap, or ~ if it crashes
++  mole
  ~/  %mole
  |*  tap=(trap)
  ^-  (unit _$:tap)
  ?:(=(~ (mure tap)) ~ [~ $:tap])
::  the product of trap .tap under %&, or the trace of its crash under %|
++  mule
  ~/  %mule
  |*  tap=(trap)
  =/  trial  (mute tap)
  ?:(?=(%| -.trial) [%| p=p.trial] [%& p=$:tap])
::  the product of .trap, computed apart so that its garbage is dropped at once
++  road
  |*  =(trap *)
  ^+  $:trap
  =/  trial  (mule trap)
  ?:(?=(%& -.trial) p.trial (mean p.trial))
::  a gate that gives a noun as mold .han has it, or ~ if it does not fit
++  soft
  |*  han=$-(* *)
  |=  fud=*
  (mole |.((han fud)))
--
