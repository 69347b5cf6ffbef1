traps ; $ETRAP, $ECODE, $ZTRAP, ZGOTO and ZMESSAGE.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do under("write ""trap"" set $ecode=""""","write 1,1/0,2") write " back"
 ;;do under("write $ecode set $ecode=""""","write x") write $ecode
 ;;do under("write $estack","do deep(2)") write " back"
 ;;do under("write $estack set:'$estack $ecode=""""","do deep(2)") write " back"
 ;;do under("write $estack set $ecode=""""","do deep(2) write ""on""") write " back"
 ;;do under("write $estack quit:$quit 5 quit","write $$fails") write " back"
 ;;do under("write $estack set $ecode="""" quit","write $$fails") write " back"
 ;;do under("set $ecode="""" quit:$quit 5","write $$fails") write " back"
 ;;do under("set $ecode=""""","write ""["",$$fails,""]""") write " back"
 ;;do under("","write 1/0") write " back"
 ;;do under("write ""t"",x","write 1/0") write " back"
 ;;do under("write ""t"" set $ecode="""" write:$increment(n)<3 x","write 1/0") write " back"
 ;;do under("write $ecode,"";"" set:$estack=0 $ecode=""""","do under(""write x"",""write 1/0"")")
 ;;do under("write $ecode,"";"" set:$estack=0 $ecode=""""","do under(""do fails^helper"",""write x"")")
 ;;do under("write $ecode,"";"" set:$estack=0 $ecode=""""","do under(""set $ecode="""",U2,"""""",""write x"")")
 ;;do under("do under(""write $ecode set $ecode="""""""""",""write x"") write ""|"",$ecode","write 1/0") write " back"
 ;;do under("goto handler","do deep(1) write ""on""") write " back"
 ;;do under("goto handlerfn","write $$fails") write " back"
 ;;do under("goto rethrow","do deep(1)") write " back"
 ;;do under("do handler","for i=1:1:3 write i,1/(i-2)") write " back"
 ;;do under("do handler","do block write ""on""") write " back"
 ;;do under("goto handler","do block write ""on""") write " back"
 ;;do under("do handler","set x=""1/0"",y=""@x"" write @y,2") write " back"
 ;;do under("new x set x=2,$ecode=""""","set x=1 write 1/0") write x
 ;;do under("if 0 set $ecode=""""","write 1/0") write " back"
 ;;do under("set $ecode="""" if 0","write 1/0") write $test
 ;;do under("set $ecode="""" if 0","write $$fails") write $test
 ;;do under("for i=1:1:3 write i set $ecode="""" quit:i=2","write 1/0") write " back"
 ;;do under("write $quit,$stack-$estack,$zlevel-$stack set $ecode=""""","write $$fails")
 ;;do under("set $etrap=""write """"second"""" set $ecode="""""""""" write ""first""","do deep(1)") write " back"
 ;;do under("write $ecode,$piece($zstatus,"","",1,3) set $ecode=""""","set $ecode="",U1,""")
 ;;do under("write $ecode set $ecode=""""","set $ecode="",M9,Umine,Z5,""")
 ;;do under("write $piece($zstatus,"","",1,3) set $ecode=""""","do deep(0)")
 ;;do under("write $piece($zstatus,"","",1,3) set $ecode=""""","do fails^helper") write $zerror
 ;;set $zerror="mine" do under("write $zerror set $ecode=""""","write 1/0")
 ;;do under("write $piece($zstatus,"","",2) set $ecode=""""","do nowhere")
 ;;do under("write $estack,$data(a) set $ecode=""""","do takes(1,2)")
 ;;do under("write $estack set $ecode=""""","write $$deep(-1),""on""")
 ;;do under("write $estack set $ecode=""""","do value write ""on""")
 ;;set $ecode="U1"
 ;;set $ecode=",X1,"
 ;;set $ecode=",U1"
 ;;set $ecode=",,"
 ;;set $ecode=","
 ;;set $ecode=",U,"
 ;;set $ecode="" write "nothing"
 ;;new $etrap set $etrap="nonsense here" write "taken"
 ;;xecute "new $etrap write $etrap]"""" set $etrap=1_""""" write "taken"
 ;;xecute "new $ztrap write $ztrap,""|"",$etrap" write "|",$etrap]""
 ;;xecute "set $ztrap=""quit"" write $etrap,""|""" write $etrap]"",$ztrap
 ;;xecute "new $ztrap set $ztrap=""quit"" xecute ""set $etrap=""""quit"""" write $ztrap,1"" write $ztrap,2,$etrap"
 ;;do ztrap("set d=2 write ""fix""") write " back",$ecode set $ecode=""
 ;;do ztrap("write ""t"" quit") write " back",$ecode set $ecode=""
 ;;do ztrap("goto handler") write " back"
 ;;do ztrap("do mend") write " back" set $ecode=""
 ;;do ztrap("write $stack-$estack,$estack,$zlevel-$stack goto handler")
 ;;do ztrap("zgoto "_$zlevel) write " back" set $ecode=""
 ;;do ztrap("zgoto "_($zlevel+1)_":handler") write " back"
 ;;do ztrap("write ""t"",x") write " back"
 ;;do ztrap("set $ztrap="""" write ""t""") write " back"
 ;;do ztrap("handler") write " back"
 ;;do ztrap("set $ecode="""" quit") write " back"
 ;;do ztrapdeep write " back"
 ;;write $$ztrapfn("quit 7"),$ecode set $ecode=""
 ;;write $$ztrapfn("goto handlerfn")
 ;;do climb(3,"zgoto $zlevel-3") write " back"
 ;;do climb(2,"zgoto "_$zlevel) write " back"
 ;;do climb(2,"zgoto "_($zlevel+1)_":landed") write " back"
 ;;do climb(2,"zgoto $zlevel:landed") write " back"
 ;;do climb(1,"zgoto $zlevel write ""same""") write " back"
 ;;do climb(1,"zgoto $zlevel-1:landed:0,$zlevel-2:landed:1") write " back"
 ;;set x=$zlevel+1_":landed" do climb(2,"zgoto @x") write " back"
 ;;set x="landed" do climb(2,"zgoto "_($zlevel+1)_":@x") write " back"
 ;;do climb(1,"zgoto $zlevel-1:nowhere") write " back"
 ;;for i=1:1:2 do climb(1,"zgoto "_$zlevel) write i
 ;;set a=1 do climb(1,"new a set a=2 zgoto "_$zlevel) write a
 ;;set x=1,x=$$leaps($zlevel) write "[",x,"]"
 ;;zgoto $zlevel+1
 ;;zgoto -1
 ;;zmessage 150373210
 ;;zmessage 150373850:"x"
 ;;do under("write $ecode,+$zstatus set $ecode=""""","zmessage 150372994")
 ;;do under("write $ecode,+$zstatus set $ecode=""""","zmessage 2")
 ;;do under("write $piece($zstatus,"","",3) set $ecode=""""","do forever")
under(trap,code) new $etrap,$estack set $etrap=trap xecute code write " after" quit
deep(n) quit:n<0  write:'n 1/0 do deep(n-1) write " d",n quit
fails() quit 1/0
value quit 1
takes(a) quit
forever do forever quit
block do  write " rest"
 . write 1/0
 . write " next"
 quit
handler write "handled" set $ecode="" quit
handlerfn set $ecode="" quit "default"
rethrow write "r",$estack quit
ztrap(trap) new $ztrap,$estack set $ztrap=trap,d=0
 write "line" write 4/d
 write " next" quit
mend set d=4 quit
ztrapdeep new $ztrap set $ztrap="write $stack-$estack,"":"",$estack goto handler" do deep(1) write " on" quit
ztrapfn(trap) new $ztrap set $ztrap=trap quit 1/0
climb(n,code) xecute:'n code do:n climb(n-1,code) write " c",n quit
landed write "landed",$get(n) quit
leaps(level) zgoto level
