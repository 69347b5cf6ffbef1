sockets ; Both ends of LOCAL sockets in one job. Each case shows the state of the device after it.
 set $etrap="set error=$piece($piece($zstatus,"","",3),""-"",3),$ecode="""""
 for i=1:1 set line=$piece($text(cases+i),";",2,99) quit:line=""  do one
 quit
one set (x,error)="" if 1
 do run set state=$zwrite(x)_" t="_$test_" io="_$io,device=$io
 if $io'=$principal set state=state_" key="_$zwrite($$plain($key))_" device="_$device_" zb="_$zwrite($zb)_" za="_$za_" eof="_$zeof_" x="_$x_" y="_$y
 use $principal write line,!,"  ",state,$select(error="":"",1:" "_error),! use device
 quit
run xecute line quit
plain(key) ; A handle that the program did not choose differs from run to run.
 if $piece(key,"|",2)?1"h"1.N set $piece(key,"|",2)="h"
 quit key
facts(device,index) new list,i,word set list=""
 for word="DELIMITER","HOWCREATED","IOERROR","LOCALADDRESS","PARENT","PROTOCOL","STATE","ZBFSIZE","ZDELAY","ZFF" set list=list_$zsocket(device,word,index)_"/"
 quit list_$zsocket(device,"NUMBER")_"/"_$zsocket(device,"CURRENTINDEX")
cases ;
 ;open "e":::"SOCKET" use "e"
 ;write "a"
 ;read x:0
 ;write /wait(0)
 ;open "s":(listen="s:LOCAL":delimiter=$char(13,10)_":|":attach="door"):1:"SOCKET" use "s"
 ;write /listen(5) set x=$$facts("s",0)
 ;write /wait(0)
 ;open "again":(listen="s:LOCAL"):0:"SOCKET"
 ;open "c":(connect="nobody:LOCAL"):0:"SOCKET"
 ;open "c":(connect="127.0.0.1:1:UDP"):0:"SOCKET"
 ;open "c":(listen="x:TCP"):0:"SOCKET"
 ;open "c":(listen="no/such/folder:LOCAL":ioerror="trap"):0:"SOCKET"
 ;open "c":(connect="s:LOCAL":attach="out"):1:"SOCKET" use "c" set x=$$facts("c",0)
 ;use "s" write /wait(1) set h=$piece($key,"|",2),x=$$facts("s",1)
 ;write /listen(1)
 ;set x=$zsocket("s","DELIMITER",1,1)_$zsocket("s","INDEX",h)_$zsocket("s","STATE",7)
 ;use "c" write "hello",$char(13,10),"wor|ld",!
 ;write #,?5,*65
 ;use "s" write /wait(1)
 ;read x
 ;read x#2
 ;read *x
 ;read *x
 ;read x:.01
 ;read *x:0
 ;write "abc",!
 ;use "s":zff="FF" write "q",#
 ;use "c" read x
 ;write "abc",$char(13,10),"de" use "s" read x#4:1
 ;read x#4:.01
 ;use "c" write "abc|" use "s" read x#3:1
 ;read x#3:1
 ;use "c" write "abc" use "s":nodelimiter read x#5:.01
 ;use "c" write "abc" use "s" read x:1
 ;use "s":delimiter="|" write !,$justify("",300),! use "c" read x:1 set x=$find(x,"|",2)_" "_$length(x)
 ;use "s":width=4 write "abcdefghij",! use "c" read x:1
 ;use "s":nowrap write "abcdefghij",! use "c" read x:1
 ;use "s":socket="none"
 ;use "s":(detach=h:ioerror="trap")
 ;use "s":(detach=h:nowrap) set x=$zsocket("s","NUMBER")_$zsocket("YGTMSOCKETPOOL","NUMBER")
 ;use "e":attach=h set x=$$facts("e",0)
 ;open "e":(connect="s:LOCAL":attach="k"):1:"SOCKET"
 ;open "e":(connect="s:LOCAL":attach="k"):1:"SOCKET"
 ;use "e":socket=h write /nothing
 ;use "c" write "tail" close "c" use "e" write /wait(1)
 ;read x:1
 ;read x:1
 ;use "e":ioerror="trap" read x:1
 ;use "e":ioerror="notrap" write "a"
 ;use "e":ioerror="trap" write "a"
 ;close "e":socket=h set x=$zsocket("e","NUMBER")
 ;close "e":socket="none"
 ;set x=$zsocket($principal,"NUMBER")
 ;set x=$zsocket("s","COLOUR",0)
 ;close "e","s" set x=$zsearch("s")
 ;job sockets:(input="SOCKET:none")
 ;job sockets:(input="no such file")
