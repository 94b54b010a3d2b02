" Where two items start at the same place, the later one here wins.
if exists('b:current_syntax')
  finish
endif

" Names are matched so that nothing is found inside them, such as the 64 of base-64.
syntax match hoonName /\l[a-z0-9-]*/
syntax match hoonNull /\~[(\[]\@!/
syntax match hoonAura /@\l*\u\=/
syntax match hoonNumber /\d[0-9a-zA-Z]*\%(\.[0-9a-zA-Z]\+\)*/
syntax match hoonLiteral /\~[a-z0-9.][a-z0-9.~_-]*/
syntax match hoonTerm /%\%([a-z0-9][a-z0-9-]*\|[$&|]\|\.[yn]\)/
syntax match hoonRune /[a-z0-9]\@1<![|$%:.^;~=?!][-|$%:.^;~=?!_@*+<>&/,#]\ze\%([ (]\|$\)/
syntax match hoonRune /\S\@1<!--\S\@!/
syntax match hoonImport /^\/[-+=*$~%?]\ze /
syntax match hoonRune /\S\@1<!+[+$*|]\ze  / nextgroup=hoonArm skipwhite
syntax match hoonArm /\l[a-z0-9-]*\|\$/ contained
syntax match hoonComment /::.*/ contains=@Spell

syntax match hoonEscape /\\\%(\x\x\|.\)/ contained
syntax region hoonInterpolation matchgroup=hoonEscape start=/{/ end=/}/ oneline contained contains=TOP
syntax region hoonString start=/'/ end=/'/ end=/$/ contains=hoonEscape
syntax region hoonString start=/"/ end=/"/ end=/$/ contains=hoonEscape,hoonInterpolation
syntax region hoonString start=/'''\s*$/ end=/^\s*'''/
syntax region hoonString start=/"""\s*$/ end=/^\s*"""/ contains=hoonEscape,hoonInterpolation

" A block string opens and closes with the same mark, so only the start of the file is a sure place to begin.
syntax sync fromstart

highlight default link hoonArm Function
highlight default link hoonAura Type
highlight default link hoonComment Comment
highlight default link hoonEscape SpecialChar
highlight default link hoonImport Include
highlight default link hoonLiteral Constant
highlight default link hoonNull Constant
highlight default link hoonNumber Number
highlight default link hoonRune Keyword
highlight default link hoonString String
highlight default link hoonTerm Constant

let b:current_syntax = 'hoon'
