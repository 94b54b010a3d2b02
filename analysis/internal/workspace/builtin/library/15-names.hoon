::  The syllables of ship names, and the shuffle that keeps a planet's name from
::  showing its parent.
::
~%  %qua  +  ~
|%
::  the 256 prefix and 256 suffix syllables of ship names
++  po
  |%
  ::  the prefix syllable for byte .a
  ++  tos  |=(a=@ (syllable prefixes a))
  ::  the suffix syllable for byte .a
  ++  tod  |=(a=@ (syllable suffixes a))
  ::  the byte that prefix syllable .a stands for, if it is one
  ++  ins  |=(a=@tas `(unit @)`(find ~[a] (rip [3 3] prefixes)))
  ::  the byte that suffix syllable .a stands for, if it is one
  ++  ind  |=(a=@tas `(unit @)`(find ~[a] (rip [3 3] suffixes)))
  ::  the three letters at .index in .table
  ++  syllable
    |=  [table=@ index=@]
    ?<  (gth index 255)
    (cut 3 [(mul index 3) 3] table)
  ::  every prefix, in order
  ++  prefixes
     'dozmarbinwansamlitsighidfidlissogdirwacsabwissibrigsoldopmodfoglid\
      /hopdardorlorhodfolrintogsilmirholpaslacrovlivdalsatlibtabhanticpid\
      /torbolfosdotlosdilforpilramtirwintadbicdifrocwidbisdasmidloprilnar\
      /dapmolsanlocnovsitnidtipsicropwitnatpanminritpodmottamtolsavposnap\
      /nopsomfinfonbanmorworsipronnorbotwicsocwatdolmagpicdavbidbaltimtas\
      /malligsivtagpadsaldivdactansidfabtarmonranniswolmispallasdismaprab\
      /tobrollatlonnodnavfignomnibpagsopralbilhaddocridmocpacravripfaltod\
      /tiltinhapmicfanpattaclabmogsimsonpinlomrictapfirhasbosbatpochactid\
      /havsaplindibhosdabbitbarracparloddosbortochilmactomdigfilfasmithob\
      /harmighinradmashalraglagfadtopmophabnilnosmilfopfamdatnoldinhatnac\
      /risfotribhocnimlarfitwalrapsarnalmoslandondanladdovrivbacpollaptal\
      /pitnambonrostonfodponsovnocsorlavmatmipfip'
  ::  every suffix, in order
  ++  suffixes
     'zodnecbudwessevpersutletfulpensytdurwepserwylsunrypsyxdyrnuphebpeg\
      /lupdepdysputlughecryttyvsydnexlunmeplutseppesdelsulpedtemledtulmet\
      /wenbynhexfebpyldulhetmevruttylwydtepbesdexsefwycburderneppurrysreb\
      /dennutsubpetrulsynregtydsupsemwynrecmegnetsecmulnymtevwebsummutnyx\
      /rextebfushepbenmuswyxsymselrucdecwexsyrwetdylmynmesdetbetbeltuxtug\
      /myrpelsyptermebsetdutdegtexsurfeltudnuxruxrenwytnubmedlytdusnebrum\
      /tynseglyxpunresredfunrevrefmectedrusbexlebduxrynnumpyxrygryxfeptyr\
      /tustyclegnemfermertenlusnussyltecmexpubrymtucfyllepdebbermughuttun\
      /bylsudpemdevlurdefbusbeprunmelpexdytbyttyplevmylwedducfurfexnulluc\
      /lennerlexrupnedlecrydlydfenwelnydhusrelrudneshesfetdesretdunlernyr\
      /sebhulrylludremlysfynwerrycsugnysnyllyndyndemluxfedsedbecmunlyrtes\
      /mudnytbyrsenwegfyrmurtelreptegpecnelnevfes'
  --
::  the reversible shuffle between a ship's number and the number its name spells
++  ob
  ~%  %ob  +  ~
  |%
  ::  the number that the name of ship .pyn spells
  ++  fein
    ~/  %fein
    |=(pyn=@ (shuffle pyn forwards))
  ::  the ship whose name spells .cry
  ++  fynd
    ~/  %fynd
    |=(cry=@ (shuffle cry backwards))
  ::  .number with its planet part put through .cipher; other ranks stay put
  ++  shuffle
    |=  [number=@ cipher=$-(@ @)]
    ^-  @
    =/  planet  (end 5 number)
    ?:  |((lth planet 0x1.0000) (gth (met 5 number) 2))  number
    (sew 5 [0 1 (add 0x1.0000 (cipher (sub planet 0x1.0000)))] number)
  ::  the seed and modulus of each round of the Feistel cipher
  ++  rounds
    ^-  (list [seed=@ modulus=@])
    :~  [0xb76d.5eed 0xffff]  [0xee28.1300 0x1.0000]
        [0x85bc.ae01 0xffff]  [0x4b38.7af7 0x1.0000]
    ==
  ::  .plain enciphered
  ++  forwards
    |=  plain=@
    =/  halves=[right=@ left=@]  (dvr plain 0xffff)
    =/  todo  rounds
    |-  ^-  @
    =,  halves
    ?~  todo
      ?:(=(0xffff right) (add left (mul right 0xffff)) (add right (mul left 0xffff)))
    =/  noise  (muk seed.i.todo 2 right)
    $(todo t.todo, halves [(~(sum fo modulus.i.todo) left noise) right])
  ::  .secret deciphered
  ++  backwards
    |=  secret=@
    =/  parts  (dvr secret 0xffff)
    =/  halves=[right=@ left=@]  ?:(=(0xffff p.parts) parts [q.parts p.parts])
    =/  todo  (flop rounds)
    |-  ^-  @
    =,  halves
    ?~  todo  (add left (mul right 0xffff))
    =/  noise  (muk seed.i.todo 2 left)
    $(todo t.todo, halves [left (~(dif fo modulus.i.todo) right noise)])
  --
--
