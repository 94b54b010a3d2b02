:: SYNTAX TEST "source.hoon" "runes, arms and names"
/+  *test, default-agent
:: <-- keyword.control.import.hoon
::         ^^^^^^^^^^^^^ entity.name.namespace.hoon
|%
:: <-- storage.type.rune.hoon
+|  %types
::  ^^^^^^ entity.name.section.hoon
+$  to-do  [id=@ud done=?]
:: <-- storage.type.arm.hoon
::  ^^^^^ entity.name.type.hoon
::          ^^ variable.parameter.hoon
::             ^^^ support.type.aura.hoon
++  on-init  ::  it's |= here
::  ^^^^^^^ entity.name.function.hoon
::           ^^^^^^^^^^^^^^^^ comment.line.double-colon.hoon
  ?:  =(a b)  !!
::^^ keyword.control.rune.hoon
::    ^ keyword.other.rune.hoon
::      ^ variable.other.hoon
::            ^^ keyword.control.crash.hoon
  :_(one (add-up 1 2))
::^^ keyword.other.rune.hoon
::   ^^^ variable.other.hoon
::        ^^^^^^ entity.name.function.call.hoon
  =/  a  done=|
::^^ keyword.other.rune.hoon
::       ^^^^ variable.parameter.hoon
::           ^ - keyword.other.rune.hoon
::            ^ constant.language.boolean.hoon
  $:  kind=?(%a %b)
::^^ storage.type.rune.hoon
::        ^ - keyword.other.rune.hoon
::           ^^ variable.other.constant.term.hoon
  ==
::^^ keyword.control.terminator.hoon
  $(base-64 ~(tap by m))
::^ variable.language.hoon
::  ^^^^^^^ variable.other.hoon
::            ^^^ entity.name.function.call.hoon
--
:: <-- keyword.control.terminator.hoon
