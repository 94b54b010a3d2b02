::  The text of literals back into atoms. Where an aura has one spelling for each
::  atom, the text is read loosely and accepted if the atom prints the same way.
::
~%  %qua  +  ~
|%
::  the atom that .txt spells at aura .mod, as a unit: (slaw %ud '5') is `5
++  slaw
  ~/  %slaw
  |=  [mod=@tas txt=@ta]
  ^-  (unit @)
  =/  text  (trip txt)
  =/  variety  (rsh 3 mod)
  =/  behind  |=([prefix=tape read=$-(tape (unit @))] (biff (after:ascii prefix text) read))
  =/  exact  |=(value=@ ?:(=(txt (scot mod value)) `value ~))
  ?+  mod  ~
    %n    (exact 0)
    %f    (exact =('.y' txt))
    %tas  ?:(&(!=(%$ txt) ((sane %tas) txt)) `txt ~)
    %ta   (behind "~." |=(rest=tape ((sand %ta) (crip rest))))
    %t    (behind "~~" escaped:unliteral)
    %c    (bind (behind "~-" escaped:unliteral) taft)
    %p    (biff (bind (behind "~" syllables:unliteral) fynd:ob) exact)
    %q    (behind ".~" syllables:unliteral)
    %da   (behind "~" instant:unliteral)
    %dr   (behind "~" duration:unliteral)
    %if   (biff (behind "." (address:unliteral 10 0x100)) exact)
    %is   (biff (behind "." (address:unliteral 16 0x1.0000)) exact)
    %uc   (behind "0c" bitcoin:unliteral)
  ::
      ?(%ub %ud %ui %uv %uw %ux)
    =/  style  (radix:literal variety)
    %-  biff  :_  exact
    %+  behind  prefix.style
    |=(rest=tape (read:numeral base.style (skip rest |=(c=@ =('.' c)))))
  ::
      ?(%sb %sc %sd %si %sv %sw %sx)
    ?.  =('-' (end 3 txt))  ~
    =/  positive  =('--' (end 4 txt))
    %+  bind  $(mod (cat 3 'u' variety), txt (rsh ?:(positive 4 3) txt))
    |=(size=@ (new:si positive size))
  ::
      ?(%rh %rs %rd %rq)
    =/  format  (need (float-format:literal variety))
    (behind prefix.format ~(read float-text fields.format))
  ==
::  the atom that .txt spells at aura .mod; crashes if it spells none
++  slav  |=([mod=@tas txt=@ta] =/(found (slaw mod txt) (need found)))
::  a gate that reads knots at aura .mod, as +slaw does
++  slat  |=(mod=@tas |=(txt=@ta `(unit @)`(slaw mod txt)))
::  the coin that .txt spells, whatever its aura, as a unit
++  slay
  |=  txt=@ta
  ^-  (unit coin)
  =/  text  (trip txt)
  =/  jammed  (biff (after:ascii "~0" text) (cury read:numeral 32))
  ?^  jammed  (bind (mole |.((cue u.jammed))) (lead %blob))
  ?:  =('._' (end 4 txt))
    ?:  =('.___' txt)  `many+~
    =/  pieces  (split:ascii "_" (slag 2 text))
    =/  count  (sub (lent pieces) (min 2 (lent pieces)))
    ?.  &(!=(0 count) =(~["" ""] (slag count pieces)))  ~
    =/  items  (murn (scag count pieces) |=(piece=tape (biff (wick (crip piece)) slay)))
    ?:(=(count (lent items)) `many+items ~)
  =/  auras=(list @tas)
    :~  %tas  %ud  %ux  %ub  %ui  %uv  %uw  %uc  %sd  %sx  %sb  %si  %sv  %sw  %sc
        %n  %f  %p  %da  %dr  %ta  %t  %c  %if  %is  %rs  %rd  %rh  %rq  %q
    ==
  |-  ^-  (unit coin)
  ?~  auras  ~
  =/  value  (slaw i.auras txt)
  ?~(value $(auras t.auras) `[%$ i.auras u.value])
::  the path that .zep spells; crashes if it spells none
++  stab
  |=  zep=@t
  ^-  path
  ?:  =('/' zep)  ~
  =/  segments=path  (turn (split:ascii "/" (need (after:ascii "/" (trip zep)))) crip)
  ?>  &(!=(%$ (rear segments)) (levy segments (sane %ta)))
  segments
::  the readers that +slaw calls once it has taken off a literal's prefix
++  unliteral
  |%
  ::  what .read gives for each of .pieces, if it accepts them all
  ++  every
    |=  [pieces=(list tape) read=$-(tape (unit @))]
    ^-  (unit (list @))
    =/  values  (murn pieces read)
    ?:(=((lent values) (lent pieces)) `values ~)
  ::  the body of a @t
  ++  escaped
    |=  text=tape
    ^-  (unit @)
    ?:(((sane %ta) (crip text)) (unescape-knot text) ~)
  ::  the number that the words of a @p or @q spell
  ++  syllables
    |=  text=tape
    ^-  (unit @)
    =/  letters  (skip text |=(c=@ =('-' c)))
    =/  pieces  (rip [3 3] (crip letters))
    =|  bytes=(list @)
    |-  ^-  (unit @)
    ?~  pieces  ?~(bytes ~ `(rep 3 bytes))
    =/  byte  ?:(=(0 (mod (lent t.pieces) 2)) (ind:po i.pieces) (ins:po i.pieces))
    ?~(byte ~ $(pieces t.pieces, bytes [u.byte bytes]))
  ::  the numbers between the dots of .text, in .base
  ++  dotted
    |=  [base=@ text=tape]
    (every (split:ascii "." text) |=(piece=tape (read:numeral base piece)))
  ::  a reader of IP addresses whose parts are in .base and each below .range
  ++  address
    |=  [base=@ range=@]
    |=  text=tape
    ^-  (unit @)
    (bind (dotted base text) (cury total:numeral range))
  ::  a Bitcoin address whose check bytes are right
  ++  bitcoin
    |=  text=tape
    ^-  (unit @)
    =/  digits  (murn text |=(c=@ (find ~[c] (trip base58:literal))))
    =/  parts  (dvr (total:numeral 58 digits) (bex 32))
    ?.  &(=((lent digits) (lent text)) =(q.parts (checksum:literal p.parts)))  ~
    `p.parts
  ::  the fractions of a second in the .sections left at the end of a time
  ++  fractions
    |=  sections=(list tape)
    ^-  (unit (list @))
    ?~  sections  `~
    =/  pieces  (split:ascii "." i.sections)
    ?:  |(?=(^ t.sections) (gth (lent pieces) 4))  ~
    (every pieces |=(piece=tape ?.(=(4 (lent piece)) ~ (read:numeral 16 piece))))
  ::  the body of a @da
  ++  instant
    |=  text=tape
    ^-  (unit @)
    =/  sections  (split:ascii ".." text)
    =/  fields  (split:ascii "." (snag 0 sections))
    ?.  ?=([^ * * ~] fields)  ~
    =/  before-christ  =('-' (rear `tape`i.fields))
    =/  years  (read-plain ?:(before-christ (snip `tape`i.fields) i.fields))
    =/  month  (calendar-field i.t.fields)
    =/  day  (calendar-field i.t.t.fields)
    =/  clock
      ?:  =(1 (lent sections))  (some `(list @)`~[0 0 0])
      (dotted 10 (snag 1 sections))
    =/  parts  (fractions (slag 2 sections))
    ?.  &(?=(^ years) ?=(^ month) ?=(^ day) ?=([~ @ @ @ ~] clock) ?=(^ parts))  ~
    ?:  (gth u.month 12)  ~
    `(year [!before-christ u.years] u.month u.day &1.u.clock &2.u.clock &3.u.clock u.parts)
  ::  a month or a day: not 0, and with a leading zero only before one digit
  ++  calendar-field
    |=  text=tape
    ^-  (unit @)
    =/  number  (read-plain ?:(?=([%'0' @ ~] text) t.text text))
    ?:(=(`0 number) ~ number)
  ::  the body of a @dr
  ++  duration
    |=  text=tape
    ^-  (unit @)
    =/  sections  (split:ascii ".." text)
    =/  parts  (fractions (slag 1 sections))
    =/  seconds  (every (split:ascii "." (snag 0 sections)) counted-seconds)
    ?.  &(?=(^ seconds) ?=(^ parts))  ~
    `(yule 0 0 0 (roll u.seconds add) u.parts)
  ::  the seconds in one part of a @dr, such as h2
  ++  counted-seconds
    |=  text=tape
    ^-  (unit @)
    ?.  ?=([?(%d %h %m %s) *] text)  ~
    =/  size=@  ?-(i.text %d day:yo, %h hor:yo, %m mit:yo, %s 1)
    (bind (read-plain t.text) (cury mul size))
  --
--
