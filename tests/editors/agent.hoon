::  counter: adds up what it is poked with
::
/+  default-agent
|%
+$  state-0  [%0 count=@ud]
+$  action
  $%  [%add n=@ud]
      [%sum all=(list @ud)]
      [%reset ~]
  ==
--
=|  state-0
=*  state  -
|_  =bowl:gall
+*  this  .
    def   ~(. (default-agent this %|) bowl)
::
++  on-init  `this
++  on-save
  !>
  =<
    saved
  =>
    state
  saved=.
::
++  on-poke
  |=  [=mark =vase]
  ::  only we may count
  ::
  ?>  ?&
        =(src.bowl our.bowl)
        !=(mark 'none')
      ==
  =+  !<(act=action vase)
  ?-    -.act
      %add
    :_  this(count (add count n.act))
    :~
      [%give %kick ~[/count] ~]
    ==
  ::
      %sum
    =/  total
      |-
      ?~  all.act
        0
      (add i.all.act $(all.act t.all.act))
    :*
      ~
      this(count total)
    ==
  ::
      %reset
    ~&  "count was {<count>}"
    `this
  ==
--
