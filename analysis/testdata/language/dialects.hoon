::  Where the versions of Hoon differ. They count down, so 135 is the newest.
::
|%
::
::  Typing
::
++  not-narrows
  =/(a `(unit @ud)``5 ?:(!?=(~ a) u.a 0))  ::  ERROR(136-138) find-fork
  ::  VALUE(135) 5
++  not-narrows-the-other-branch
  =/(a `(unit @ud)``5 ?:(!?=(^ a) 0 u.a))  ::  ERROR(136-138) find-fork
  ::  VALUE(135) 5
++  state-must-be-a-cell
  =/(s `*`0 =^(r s `*`[1 2] [r s]))  ::  ERROR(135) nest-fail
  ::  VALUE(136-138) [1 2]
++  present-name-picks-a-branch
  =/(a 1 [!@(a %first %second) !@(zz %first %second)])
  ::  VALUE(135-136) [%second %first]
  ::  VALUE(137-138) [%first %second]
++  only-the-picked-branch-is-checked
  =/(a 1 !@(a missing 2))  ::  ERROR(137-138) find
  ::  VALUE(135-136) 2
++  constant-message-needs-no-printer
  =>(~ ~|(%why 1))  ::  ERROR(136-138) find
  ::  VALUE(135) 1
++  other-message-needs-a-printer
  =>(~ ~|('why' 1))  ::  ERROR find
++  version-limit
  !?(136 1)  ::  ERROR(137-138) hoon-version
  ::  VALUE(135-136) 1
++  version-range
  !?([137 136] 1)  ::  ERROR(135) hoon-version  ::  ERROR(138) hoon-version
  ::  VALUE(136-137) 1
::
::  Formulas and nouns
::
++  pinned-default-is-folded
  =>(~ !=(=|(?(%1 %2) +2)))
  ::  VALUE(135-137) [8 [1 2] 0 2]
  ::  VALUE(138) [8 [8 [1 2] 6 [5 [1 1] 0 2] [6 [5 [0 2] 1 1] [1 1] 0 0] 6 [5 [0 2] 1 2] [1 2] 0 0] 0 2]
++  print-is-inside-its-test
  =>  [abel=* onan=|=(a=* a) cain=|=(a=* a) test=`?`&]
  =/  code  !=(~?(test 1 2))
  ?=([%8 [%6 * [%11 *] *] *] code)
  ::  VALUE(135-136) %.y
  ::  VALUE(137-138) %.n
++  scry-names-the-version
  =>(~ =/(code !=(.^(@ 5)) +<+<.code))
  ::  VALUE(135) 135
  ::  VALUE(136) 136
  ::  VALUE(137) 137
  ::  VALUE(138) 138
++  quoted-chapter-has-a-slot-for-its-doc
  !,  **
  |%
  ++  a  b
  --
  ::  VALUE(135) [1.852.011.106 0 [0 [97 1.735.289.207 98 0] 0 0] 0 0]
  ::  VALUE(136-138) [1.852.011.106 0 [0 0 [97 1.735.289.207 98 0] 0 0] 0 0]
::
::  Syntax
::
++  checked-cast-keeps-the-type
  ^_(*@ 'x')  ::  ERROR(136-138) syntax
  ::  VALUE(135) 'x'
++  checked-cast-is-enforced
  ^_(*@ud 'x')  ::  ERROR(135) nest-fail  ::  ERROR(136-138) syntax
++  checked-cast-in-a-wet-arm
  (|*(a=* ^-(@t =/(b ^_(** a) b))) 'x')  ::  ERROR(136-138) syntax
  ::  VALUE(135) 'x'
++  padded-date-is-read
  =(~2020.01.02 ~2020.1.2)  ::  ERROR(136-138) syntax
  ::  VALUE(135) %.y
++  date-is-written-padded
  ~2020.1.2
  ::  VALUE(135) ~2020.01.02
  ::  VALUE(136-138) ~2020.1.2
++  typed-path-has-an-empty-segment
  ^-(* #/a//b)  ::  ERROR(137-138) syntax
  ::  VALUE(135-136) [97 0 98 0]
--
