::  The root of the library: mold builders, and molds that need no code.
::
~%  %k.135  ~  ~
|%
+|  %version
::  the kelvin of the Hoon dialect that this library is written in
++  hoon-version  %135
::
+|  %builders
::  a null-terminated sequence, with its first item in .i and the others in .t
++  list  |$([item] $@(~ [i=item t=(list item)]))
::  a list that has at least one item
++  lest  |$([item] [i=item t=(list item)])
::  a list whose cells carry no faces, which suits pattern matching
++  pole  |$([item] $@(~ [item (pole item)]))
::  a value that may be absent: ~, or [~ u=value]
++  unit  |$([item] $@(~ [~ u=item]))
::  a binary tree, with a value in .n and subtrees in .l and .r
++  tree  |$([node] $@(~ [n=node l=(tree node) r=(tree node)]))
::  one of two outcomes: [%& p=this] or [%| p=that]
++  each  |$([this that] $%([%| p=that] [%& p=this]))
::  one value under the face .p
++  lone  |$([item] p=item)
::  two values under the faces .p and .q
++  pair  |$([head tail] [p=head q=tail])
::  three values under the faces .p, .q and .r
++  trel  |$([first second third] [p=first q=second r=third])
::  four values under the faces .p, .q, .r and .s
++  qual  |$([first second third fourth] [p=first q=second r=third s=fourth])
::  a list of effects beside a new state
++  quip  |$([item state] [(list item) state])
::  a deferred computation: a core whose $ arm gives the product
++  trap  |$([product] _|?($:product))
::
+|  %functions
::  any function of one argument
+$  gate  $-(* *)
::  any gate that turns a noun into a value of some type
+$  mold  $~(* $-(* *))
::
+|  %nouns
::  any atom or cell
+$  noun  *
::  any natural number
+$  atom  @
::  the atom ~ and nothing else
+$  null  ~
::  a loobean: %.y or %.n
+$  flag  ?
::  an older name for a flag
+$  bean  ?
::  an address in a noun: 1 is the whole, 2n the head of n, 2n+1 its tail
+$  axis  @
::  the name of an atom's format, such as %ud
+$  aura  @ta
::  an atom tagged with its aura
+$  dime  [p=@ta q=@]
::  a literal: a dime, an arbitrary noun, or a tuple of literals
+$  coin
  $~  [%$ %ud 0]
  $%([%$ p=dime] [%blob p=*] [%many p=(list coin)])
::
+|  %bits
::  a block size: a block of bloq n holds 2^n bits
+$  bloq  @
::  a number of blocks, 1 by default
++  step  _`@u`1
::  a run of bits: one block, or a block size and a number of blocks
+$  bite  $@(bloq [=bloq =step])
::  bytes with an explicit width, most significant first
+$  byts  [wid=@ud dat=@]
::  bytes with an explicit length, least significant first
+$  octs  [p=@ud q=@]
::
+|  %text
::  UTF-8 text in one atom, first byte lowest
+$  cord  @t
::  one byte of text
+$  char  @t
::  text that is safe in a URL or a path
+$  knot  @ta
::  a symbol of lower-case letters, digits and hyphens
+$  term  @tas
::  UTF-8 text as a list of bytes
+$  tape  (list @tD)
::  text as a list of Unicode code points
+$  tour  (list @c)
::  lines of text, as cords
+$  wain  (list cord)
::  lines of text, as tapes
+$  wall  (list tape)
::  text with hints on how to lay it out: a %leaf, a %rose or a %palm
+$  tank
  $+  tank
  $~  [%leaf ~]
  $@  cord
  $%  [%leaf p=tape]
      [%rose p=(trel tape tape tape) q=(list tank)]
      [%palm p=(qual tape tape tape tape) q=(list tank)]
  ==
::  a list of tanks, such as a stack trace or a test's complaints
+$  tang  (list tank)
::
+|  %places
::  a sequence of segments, written /like/this
+$  path  (list knot)
::  the path that ties a response to its request
+$  wire  path
::  a path within a desk
+$  spur  path
::  a path whose segments keep their auras
+$  pith  (list iota)
::  one segment of a pith: a bare term, or an atom tagged with its aura
+$  iota
  $+  iota
  $~  [%n ~]
  $@  @tas
  $%  [%n ~]  [%f ?]  [%t @t]  [%ta @ta]  [%p @p]  [%q @q]
      [%da @da]  [%dr @dr]  [%if @if]  [%is @is]
      [%rh @rh]  [%rs @rs]  [%rd @rd]  [%rq @rq]
      [%ub @ub]  [%uc @uc]  [%ud @ud]  [%ui @ui]  [%uv @uv]  [%uw @uw]  [%ux @ux]
      [%sb @sb]  [%sc @sc]  [%sd @sd]  [%si @si]  [%sv @sv]  [%sw @sw]  [%sx @sx]
  ==
::  the name of a standard type, with or without an authority
+$  stud  $@(mark=@tas [auth=@tas type=path])
::  a line and a column
+$  hair  [p=@ud q=@ud]
::  a span of source text: line and column of its start, then of its end
+$  pint  [p=[p=@ q=@] q=[p=@ q=@]]
::  a span within a named file
+$  spot  [p=path q=pint]
::
+|  %time
::  an instant
+$  time  @da
::  days, hours, minutes, seconds, and 16-bit fractions of a second
+$  tarp  [d=@ud h=@ud m=@ud s=@ud f=(list @ux)]
::  an era (%.y for AD) and year, a month, and the day and time within it
+$  date  [[a=? y=@ud] m=@ud t=tarp]
::
+|  %urbit
::  a public key
+$  pass  @
::  a private key
+$  ring  @
::  an Urbit identity
+$  ship  @p
::  the name of a desk
+$  desk  @tas
::  the name of a file type
+$  mark  @tas
::  a marked value
++  cask  |$([a] (pair mark a))
::  a ship and an agent on it
+$  dock  (pair @p term)
::
+|  %markup
::  an XML name, with or without a namespace
+$  mane  $@(@tas [@tas @tas])
::  an XML element's attributes
+$  mart  (list [n=mane v=tape])
::  an XML tag: a name and attributes
+$  marx  $~([%$ ~] [n=mane a=mart])
::  an XML element: a tag and children
+$  manx  $~([[%$ ~] ~] [g=marx c=marl])
::  a sequence of XML elements
+$  marl  (list manx)
::  a run of text among XML elements
+$  mars  [t=[n=%$ a=[i=[n=%$ v=tape] t=~]] c=~]
::  a MIME type, as a path
+$  mite  (list @ta)
--
