:: SYNTAX TEST "source.hoon" "literals"
  [1.000 0xdead.beef --5 .1.5 .~2.5e-3 0b101]
:: ^^^^^ constant.numeric.hoon
::       ^^^^^^^^^^^ constant.numeric.hoon
::                   ^^^ constant.numeric.hoon
::                       ^^^^ constant.numeric.hoon
::                            ^^^^^^^^ constant.numeric.hoon
::                                     ^^^^^ constant.numeric.hoon
  [~zod ~sampel-palnet ~ %.y %a-b %$]
:: ^^^^ constant.numeric.ship.hoon
::      ^^^^^^^^^^^^^^ constant.numeric.ship.hoon
::                     ^ constant.language.null.hoon
::                       ^^^ constant.language.boolean.hoon
::                           ^^^^ variable.other.constant.term.hoon
::                                ^^ variable.other.constant.term.hoon
  [~2024.1.2..03.04.05 ~h1.m30 ~.knot /a/b-c]
:: ^^^^^^^^^^^^^^^^^^^ constant.numeric.date.hoon
::                     ^^^^^^^ constant.numeric.date.hoon
::                             ^^^^^^ string.other.knot.hoon
::                                    ^^^^^^ string.other.path.hoon
