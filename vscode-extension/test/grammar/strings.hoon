:: SYNTAX TEST "source.hoon" "cords, tapes and Sail"
  ['a::b\'c' after]
:: ^^^^^ string.quoted.single.hoon - comment.line.double-colon.hoon
::      ^^ constant.character.escape.hoon
::           ^^^^^ variable.other.hoon - string.quoted.single.hoon
  "n is {(scow %ud n)}!"
::^^^^^^ string.quoted.double.hoon
::             ^^^ meta.embedded.line.hoon variable.other.constant.term.hoon
::                    ^^ string.quoted.double.hoon - meta.embedded.line.hoon
  'never closed
  next
::^^^^ variable.other.hoon - string.quoted.single.hoon
  '''
  it's |=  text
::^^^^^^^^^^^^^ string.quoted.triple.cord.hoon
  '''
  """
  a "quote" {b}
::^^^^^^^^^^ string.quoted.triple.tape.hoon
::           ^ variable.other.hoon
  """
  ;p.note(title "x"): it's {name}
::^^ entity.name.tag.hoon
::        ^^^^^ entity.other.attribute-name.hoon
::                    ^^^^^ string.unquoted.sail.hoon
::                          ^^^^ variable.other.hoon
  last
::^^^^ variable.other.hoon - string.unquoted.sail.hoon
