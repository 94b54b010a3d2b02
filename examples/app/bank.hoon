::  Keeps a book of tokens, tells its watchers of each entry, and pays our ship a daily wage.
::  In the Dojo: :bank &ledger-entry [%mint ~zod 100]
::
/-  *ledger
/+  ledger, default-agent
|%
+$  state-0  [%0 =book]
+$  card  card:agent:gall
::  sets the timer for the next wage
++  next-payday
  |=  now=@da
  ^-  card
  [%pass /payday %arvo %b %wait (add now ~d1)]
--
=|  state=state-0
^-  agent:gall
|_  =bowl:gall
+*  this  .
    def   ~(. (default-agent this %|) bowl)
::
++  on-init
  ^-  (quip card _this)
  [~[(next-payday now.bowl)] this]
::
++  on-save  !>(state)
::
++  on-load
  |=  saved=vase
  ^-  (quip card _this)
  [~ this(state !<(state-0 saved))]
::
++  on-poke
  |=  [=mark =vase]
  ^-  (quip card _this)
  ?.  ?=(%ledger-entry mark)  (on-poke:def mark vase)
  =/  =entry  !<(entry vase)
  =/  payer  ?:(?=(%send -.entry) from.entry our.bowl)
  ?.  =(src.bowl payer)  ~|([%only payer %may-do-that] !!)
  =/  result  (post:ledger book.state entry)
  ?:  ?=(%| -.result)  ~|(p.result !!)
  :_  this(book.state p.result)
  ~[[%give %fact ~[/entries] %ledger-entry !>(entry)]]
::
++  on-watch
  |=  =path
  ^-  (quip card _this)
  ?.  =(/entries path)  (on-watch:def path)
  [~ this]
::
++  on-leave  on-leave:def
::
++  on-peek
  |=  =path
  ^-  (unit (unit cage))
  ?+    path  [~ ~]
      [%x %balance @ ~]
    ``atom+!>((balance:ledger book.state (slav %p i.t.t.path)))
  ==
::
++  on-agent  on-agent:def
::
++  on-arvo
  |=  [=wire sign=sign-arvo]
  ^-  (quip card _this)
  ?.  =(/payday wire)  (on-arvo:def wire sign)
  =/  wage=entry  [%mint our.bowl 10]
  :_  this
  :~  [%pass /wage %agent [our.bowl dap.bowl] %poke %ledger-entry !>(wage)]
      (next-payday now.bowl)
  ==
::
++  on-fail  on-fail:def
--
