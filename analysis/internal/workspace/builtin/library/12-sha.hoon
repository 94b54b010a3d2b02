::  SHA-256, the salted hashes built on it, and random numbers drawn from those.
::
~%  %tri  +  ~
|%
+|  %hashes
::  the SHA-256 hash of the bytes of .ruz, first byte lowest
++  shax
  ~/  %shax
  |=(ruz=@ `@`(shay (met 3 ruz) ruz))
::  the SHA-256 hash of exactly .len bytes of .ruz, first byte lowest
++  shay
  ~/  %shay
  |=  [len=@u ruz=@]
  |^  ^-  @
      =/  blocks  +((div (add len 8) 64))
      =/  padded
        %+  can  3
        :~  [len ruz]
            [(sub (mul 64 blocks) (add len 8)) 0x80]
            [8 (rev 3 8 (mul 8 len))]
        ==
      =/  state  initial
      |-  ^-  @
      ?:  =(0 blocks)  (rep 5 (turn state flip))
      %=  $
        blocks  (dec blocks)
        padded  (rsh 9 padded)
        state   (absorb state (schedule (end 9 padded)))
      ==
  ::  a word with its bytes in the other order
  ++  flip  |=(word=@ (rev 3 4 word))
  ::  the exclusive or of .word rotated right by each of .places
  ++  stir
    |=  [word=@ places=(list @)]
    =/  doubled  (con word (lsh 5 word))
    (roll places |=([place=@ mixed=@] (mix mixed (cut 0 [place 32] doubled))))
  ::  the 64 words that one block feeds to the rounds
  ++  schedule
    |=  block=@
    =/  words  (turn (flop (gulf 0 15)) |=(index=@ (flip (cut 5 [index 1] block))))
    =/  missing  48
    |-  ^-  (list @)
    ?:  =(0 missing)  (flop words)
    =/  near  (snag 1 words)
    =/  far  (snag 14 words)
    =/  word
      ;:  add
        (snag 6 words)
        (snag 15 words)
        (mix (stir near ~[17 19]) (rsh [0 10] near))
        (mix (stir far ~[7 18]) (rsh [0 3] far))
      ==
    $(missing (dec missing), words [(end 5 word) words])
  ::  the eight words of .state after the rounds over .words
  ++  absorb
    |=  [state=(list @) words=(list @)]
    =/  inputs  (add-each words constants)
    =/  working=(pole @)  state
    |-  ^-  (list @)
    ?~  inputs  (add-each state working)
    ?>  ?=([a=@ b=@ c=@ d=@ e=@ f=@ g=@ h=@ ~] working)
    =,  working
    =/  choice  (mix g (dis e (mix f g)))
    =/  majority  (con (dis a b) (dis c (con a b)))
    =/  carry  :(add h i.inputs choice (stir e ~[6 11 25]))
    =/  first  (end 5 :(add carry majority (stir a ~[2 13 22])))
    $(inputs t.inputs, working ~[first a b c (end 5 (add d carry)) e f g])
  ::  two lists of words added item by item
  ++  add-each
    |=  [left=(list @) right=(list @)]
    ^-  (list @)
    ?.  &(?=(^ left) ?=(^ right))  ~
    [(end 5 (add i.left i.right)) $(left t.left, right t.right)]
  ::  the fractional parts of the square roots of the first 8 primes
  ++  initial
    ^-  (list @)
    :~  0x6a09.e667  0xbb67.ae85  0x3c6e.f372  0xa54f.f53a
        0x510e.527f  0x9b05.688c  0x1f83.d9ab  0x5be0.cd19
    ==
  ::  the fractional parts of the cube roots of the first 64 primes
  ++  constants
    ^-  (list @)
    :~  0x428a.2f98  0x7137.4491  0xb5c0.fbcf  0xe9b5.dba5  0x3956.c25b
        0x59f1.11f1  0x923f.82a4  0xab1c.5ed5  0xd807.aa98  0x1283.5b01
        0x2431.85be  0x550c.7dc3  0x72be.5d74  0x80de.b1fe  0x9bdc.06a7
        0xc19b.f174  0xe49b.69c1  0xefbe.4786  0xfc1.9dc6   0x240c.a1cc
        0x2de9.2c6f  0x4a74.84aa  0x5cb0.a9dc  0x76f9.88da  0x983e.5152
        0xa831.c66d  0xb003.27c8  0xbf59.7fc7  0xc6e0.0bf3  0xd5a7.9147
        0x6ca.6351   0x1429.2967  0x27b7.0a85  0x2e1b.2138  0x4d2c.6dfc
        0x5338.0d13  0x650a.7354  0x766a.0abb  0x81c2.c92e  0x9272.2c85
        0xa2bf.e8a1  0xa81a.664b  0xc24b.8b70  0xc76c.51a3  0xd192.e819
        0xd699.0624  0xf40e.3585  0x106a.a070  0x19a4.c116  0x1e37.6c08
        0x2748.774c  0x34b0.bcb5  0x391c.0cb3  0x4ed8.aa4a  0x5b9c.ca4f
        0x682e.6ff3  0x748f.82ee  0x78a5.636f  0x84c8.7814  0x8cc7.0208
        0x90be.fffa  0xa450.6ceb  0xbef9.a3f7  0xc671.78f2
    ==
  --
::  SHA-256 applied twice to .ruz
++  shad  |=(ruz=@ `@`(shax (shax ruz)))
::  a 256-bit hash of .ruz with salt .sal
++  shas
  ~/  %shas
  |=  [sal=@ ruz=@]
  =/  salted  (mix (shax ruz) sal)
  (shay (max (met 3 sal) 32) salted)
::  a 128-bit hash of .ruz with salt .sal
++  shaf
  |=  [sal=@ ruz=@]
  =/  halves  (dvr (shas sal ruz) (bex 128))
  (mix p.halves q.halves)
::  a 128-bit hash of any noun
++  sham
  |=  yux=*
  ^-  @uvH
  (shaf ?^(yux [%sham (jam yux)] [%mash yux]))
::  a hash of .ruz with salt .sal that is .len bits wide
++  shaw
  |=  [sal=@ len=@ ruz=@]
  =/  seed  (shas sal (mix ruz len))
  (~(raw og seed) len)
::
+|  %randomness
::  random numbers that follow from seed .a, called as (~(rad og a) b)
++  og
  ~/  %og
  |_  a=@
  ::  .b random bits
  ++  raw
    ~/  %raw
    |=  b=@
    =/  link  (shas %og-a (mix a b))
    |-  ^-  @
    =.  link  (shas %og-b :(mix a b link))
    ?:  (lte b 256)  (end [0 b] link)
    (con link (lsh 8 $(b (sub b 256))))
  ::  a random number below .b; crashes if .b is 0
  ++  rad
    |=  b=@
    ^-  @
    ?:  =(0 b)  ~_(leaf+"rad-zero" !!)
    =/  draw  (raw (xeb b))
    ?:((gte draw b) $(a +(a)) draw)
  ::  .b random bits, and the generator to draw from next
  ++  raws  |=(b=@ (advance (raw b)))
  ::  a random number below .b, and the generator to draw from next
  ++  rads  |=(b=@ (advance (rad b)))
  ::  .draw beside a generator whose seed has moved past it
  ++  advance  |=(draw=@ [draw ..advance(a (shas %og-s (mix draw a)))])
  --
--
