::  Values and types printed as the Dojo prints them.
::
~%  %pen  +  ~
|%
+|  %printing
::  the value in vase .vax as a tank
++  sell
  |=  vax=vase
  ^-  tank
  (need (value:display vax))
::  the value in vase .vax as a tape
++  text  |=(vax=vase `tape`~(ram re (sell vax)))
::  type .typ as a tank
++  skol  |=(typ=type `tank`(shape:display typ))
::
+|  %compiler-hooks
::  the gate behind >x<, ~& and ~|: a vase as a tank
++  cain  sell
::  the gate behind <x>: a vase as a tape
++  noah  text
::  the check behind !<: %.y if type .b nests in type .a, and a crash if not
++  levi
  |=  [a=type b=type]
  ^-  ?
  ?:  (nests:typology a b)  &
  =/  labelled  |=([label=tape =type] palm+[["." "-" "" ""] ~[leaf+label (skol type)]])
  ~_  (labelled "need" a)
  ~_  (labelled "have" b)
  ~>(%mean.'nest-fail' !!)
::
+|  %parts
::  the pieces from which +sell and +skol build their tanks
++  display
  |%
  ::  a type that has a notation of its own, with the faces that gave it away
  +$  idiom
    $@  ?(%none %path %tape %type %wain %wall)
    [kind=?(%list %tree %unit) faces=tape item=type]
  ::  the idiom that .whole is written in
  ++  recognise
    |=  whole=type
    ^-  idiom
    ?.  ?=([?(%face %fork %loop) *] whole)  %none
    ~+
    ::  the Dojo shows a type without the face that it stands under
    ?:  ?=([%face *] whole)  ?:(=(%type $(whole q.whole)) %type %none)
    =/  body  ?:(?=([%loop *] whole) (unroll:typology whole) whole)
    ?.  ?=([%fork *] body)  %none
    =/  others  (~(del in p.body) [%atom %n `0])
    ?.  &(!=(others p.body) ?=([[%cell *] ~ ~] others))
      ?:(&(?=([%loop *] whole) (describes-types whole)) %type %none)
    =/  fields  (elements n.others)
    =/  faces=tape
      %+  murn  fields
      |=(field=type ?:(&(?=([%face *] field) =(1 (met 3 p.field))) (some `@`p.field) ~))
    =/  bare=(list type)
      (turn fields |=(field=type ?:(?=([%face *] field) q.field field)))
    ?:  ?=([[%atom %n ~ %0] [%face *] ~] fields)
      ?:(|(?=([%loop *] whole) =(~ faces)) %none [%unit faces (rear bare)])
    ?.  =((lent faces) (lent fields))  %none
    =/  item  (snag 0 bare)
    ?:  =(~[whole whole] (slag 1 bare))  [%tree faces item]
    ?.  =(~[whole] (slag 1 bare))  %none
    ?:  =([%atom %ta ~] item)  %path
    ?:  =([%atom %t ~] item)  %wain
    ?:  =([%atom 'tD' ~] item)  %tape
    ?:((is-tape item) %wall [%list faces item])
  ::  whether .item is a tape, found without following the list that holds it
  ++  is-tape
    |=  item=type
    ^-  ?
    ?.  ?=([%loop @ %fork *] item)  |
    ?&  (~(any in p.q.item) |=(part=type ?=([%cell [%face @ %atom %'tD' ~] *] part)))
        =(%tape (recognise item))
    ==
  ::  whether the values of .whole are themselves types
  ++  describes-types
    |=  whole=type
    =/  model  -:!>(*type)
    &((nests:typology whole model) (nests:typology model whole))
  ::  the types of a tuple's elements
  ++  elements
    |=  tuple=type
    ^-  (list type)
    ?.(?=([%cell *] tuple) ~[tuple] [p.tuple $(tuple q.tuple)])
  ::  the members of a fork in the order they are tried, recursive ones last
  ++  branches
    |=  members=(set type)
    ^-  (list type)
    =/  sorted  (sort ~(tap in members) aor)
    =/  kinds  (skid sorted |=(member=type ?=([?(%back %loop) *] member)))
    (weld q.kinds p.kinds)
  ::  .items between brackets, with spaces
  ++  bracket
    |=  [open=tape close=tape items=(list tank)]
    ^-  tank
    [%rose [" " open close] items]
  ::  .item under a face
  ++  named
    |=  [face=term item=tank]
    ^-  tank
    [%palm ["=" "" "" ""] ~[leaf+(trip face) item]]
  ::  .text between .quote marks, escaping those, control codes and .special
  ++  quoted
    |=  [quote=@ special=@ text=(list @)]
    ^-  tank
    =;  body=tape  leaf+[quote (snoc body quote)]
    %+  expand:ascii  text
    |=  c=@
    ^-  tape
    ?:  (lth c ' ')  ['\\' (write:numeral 16 2 c)]
    ?:(|(=(c quote) =(c special) =(c '\\')) ~['\\' c] ~[c])
  ::  .number at .aura, as a constant if .constant
  ++  atom-tank
    |=  [aura=@ constant=? number=@]
    ^-  tank
    =/  name  name:(aura-parts:typology aura)
    =/  plain=tape
      ?+  name  (scow name number)
        %$    (scow %ud number)
        %t    ~(ram re (quoted '\'' '\'' (rip 3 number)))
        %tas  ['%' ?:(=(0 number) "$" (trip number))]
      ==
    leaf+?:(&(constant !?=(?(%n %tas) name)) ['%' plain] plain)
  ::  the items of .chain, if it ends in ~
  ++  list-items
    |=  chain=*
    =|  items=(list)
    |-  ^-  (unit (list))
    ?^  chain  $(chain +.chain, items [-.chain items])
    ?:(=(~ chain) `(flop items) ~)
  ::  the nodes of .branch from left to right, if it is a tree
  ++  tree-items
    |=  branch=*
    =/  items=(unit (list))  `~
    |-  ^+  items
    ?:  =(~ branch)  items
    ?.  ?=([* * *] branch)  ~
    =/  right  $(branch +>.branch)
    ?~(right ~ $(branch +<.branch, items `[-.branch u.right]))
  ::  the tanks of .nouns, if each is of type .item
  ++  values
    |=  [item=type nouns=(list)]
    =|  tanks=(list tank)
    |-  ^-  (unit (list tank))
    ?~  nouns  `(flop tanks)
    =/  next  (value item i.nouns)
    ?~(next ~ $(nouns t.nouns, tanks [u.next tanks]))
  ::  the tank of .noun, if it is of type .whole
  ++  value
    |=  [whole=type noun=*]
    ::  loops unrolled at this same noun, which would gain nothing a second time
    =|  entered=(set type)
    |-  ^-  (unit tank)
    =/  style  (recognise whole)
    ?.  ?=(%none style)  (idiom-value style noun)
    ?-  whole
      ?(%void [%back *])  ~
      %noun               `(raw noun)
      [%core *]           `(shape whole)
      [%face *]           (bind $(whole q.whole) (cury named p.whole))
      [%cell *]           (tuple-value (elements whole) noun)
    ::
        [%atom *]
      ?.  &(?=(@ noun) |(=(~ q.whole) =(`noun q.whole)))  ~
      `(atom-tank p.whole ?=(^ q.whole) noun)
    ::
        [%fork *]
      =/  untried  (branches p.whole)
      |-  ^-  (unit tank)
      ?~  untried  ~
      =/  shown  ^$(whole i.untried)
      ?~(shown $(untried t.untried) shown)
    ::
        [%loop *]
      ?:  (~(has in entered) whole)  ~
      $(whole (unroll:typology whole), entered (~(put in entered) whole))
    ==
  ::  the tank of a .noun that has no type
  ++  raw
    |=  noun=*
    ^-  tank
    ?@  noun  leaf+(scow %ud noun)
    %^  bracket  "["  "]"
    =/  rest=*  noun
    |-  ^-  (list tank)
    ?@(rest ~[(raw rest)] [(raw -.rest) $(rest +.rest)])
  ::  the tank of .noun, if it is a tuple of these .fields
  ++  tuple-value
    |=  [fields=(list type) noun=*]
    =|  tanks=(list tank)
    |-  ^-  (unit tank)
    ?~  fields  `(bracket "[" "]" (flop tanks))
    =/  parts=(unit ^)  ?~(t.fields `[noun ~] ?@(noun ~ `noun))
    ?~  parts  ~
    =/  next  (value i.fields -.u.parts)
    ?~(next ~ $(fields t.fields, noun +.u.parts, tanks [u.next tanks]))
  ::  the tank of .noun in the notation of .style, if it fits
  ++  idiom-value
    |=  [style=idiom noun=*]
    ^-  (unit tank)
    ?:  ?=(%type style)
      (bind ((soft type) noun) |=(=type palm+[["" "" "" ""] ~[leaf+"#t/" (shape type)]]))
    ?:  &(?=([?(%list %unit) *] style) =(~ noun))  `leaf+"~"
    ?:  ?=([%unit *] style)
      ?.  ?=([~ *] noun)  ~
      (bind (value item.style +.noun) |=(inner=tank (bracket "[" "]" ~[leaf+"~" inner])))
    =/  items  ?:(?=([%tree *] style) (tree-items noun) (list-items noun))
    ?~  items  ~
    ?^  style
      %+  bind  (values item.style u.items)
      |=  tanks=(list tank)
      ?:(?=(%tree kind.style) (bracket "\{" "}" tanks) (bracket "~[" "]" tanks))
    ?:  ?=(%wall style)
      =/  tanks  (murn u.items |=(line=* (idiom-value %tape line)))
      ?:(=((lent tanks) (lent u.items)) `(bracket "<<" ">>" tanks) ~)
    =/  atoms=(list @)  (murn u.items |=(item=* ?^(item ~ (some item))))
    ?.  =(atoms u.items)  ~
    ?+  style  ~
      %tape  `(quoted '"' '{' atoms)
      %path  `(smyt atoms)
      %wain  `(bracket "<|" "|>" (turn atoms |=(line=@ leaf+(trip line))))
    ==
  ::  the tank of type .whole itself
  ++  shape
    |=  whole=type
    ::  the loops being printed, innermost first, which are shown by number
    =|  open=(list type)
    |-  ^-  tank
    =/  number  (find ~[whole] (flop open))
    ?^  number  leaf+"#{(scow %ud +(u.number))}"
    =/  inner  |=(part=type ^$(whole part))
    =/  style  (recognise whole)
    ?^  style
      =?  open  !?=(%unit kind.style)  [whole open]
      (bracket "{faces.style}(" ")" ~[$(whole item.style)])
    ?.  ?=(%none style)
      leaf+?-(style %path "/", %tape "\"\"", %type "#t", %wain "*''", %wall "*\"\"")
    ?-  whole
      %noun      leaf+"*"
      %void      leaf+"#!"
      [%back *]  leaf+"#{(scow %ud p.whole)}"
      [%cell *]  (bracket "[" "]" (turn (elements whole) inner))
      [%face *]  (named p.whole (inner q.whole))
      [%fork *]  (bracket "?(" ")" (turn (branches p.whole) inner))
    ::
        [%atom *]
      leaf+?~(q.whole ['@' (trip p.whole)] ['%' (scow p.whole u.q.whole)])
    ::
        [%loop *]
      =/  body  $(whole (unroll:typology whole), open [whole open])
      palm+[["." "" "" ""] ~[leaf+"^#{(scow %ud +((lent open)))}" body]]
    ::
        [%core *]
      %^  bracket  "<"  ">"
      =/  layer=type  whole
      |-  ^-  (list tank)
      ?.  ?=([%core *] layer)  ~[(inner layer)]
      [(core-label layer) $(layer p.layer)]
    ==
  ::  a core's arm count, and three letters that tell it from other cores
  ++  core-label
    |=  core=[%core p=type q=@ud]
    ^-  tank
    =/  letters  (scag 3 (flop (places:numeral 26 (add (bex 31) (mug core)))))
    leaf+"{(scow %ud q.core)}.{`tape`(turn letters (cury add 'a'))}"
  --
--
