status ; $ZSTATUS has GT.M's number, mnemonics and count of pieces, and $ZMESSAGE its mnemonic.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do try("write 1/0"),try("write a(1,2)"),try("write ^a(1,2)"),try("write ^(1)"),try("write $select(0:1)")
 ;;do try("set ^a(1,"""")=1"),try("set ^a($justify("""",1100))=1"),try("set a(1,2)=1 merge a(1)=a(1,2)")
 ;;do try("do ^nosuch"),try("zlink ""nosuch"""),try("do nosuch"),try("do run+999"),try("do try(1,2)"),try("do run(1)")
 ;;do try("write 1+"),try("nosuch 1"),try("set $etrap=""nosuch"""),try("write @""a b"""),try("write 1?1Z")
 ;;do try("set $ecode="",U1,"""),try("set $ecode=""a,b"""),try("write $stack(0,""a,b"")"),try("write $qlength(""a(1,"")")
 ;;do try("write $fnumber(1,""PT"")"),try("write $zconvert(1,""x"")"),try("write $zdate(-500)"),try("write $random(0)"),try("write $zgetjpi(0,""x"")")
 ;;do try("open ""no/such"":readonly"),try("use ""closed"""),try("view ""nosuch"""),try("write $&a.b")
 ;;do try("tcommit"),try("write $justify("""",1048576)_1_2*1"),try("write 1E46*100"),try("write $order(a(1),2)")
 ;;do try("zmessage 150373850:""a,b"""),try("zmessage 2"),try("zmessage 150373848:""a"""),try("zmessage 12346")
 ;;do try("set $etrap=""set $etrap=""""do pieces"""" write b"" write a")
 ;;for n=2,13,999,150373850,150373851,150373852,150379696,150379328 write $piece($zmessage(n),","),";"
 ;;write $zmessage(2)
 ;;do try("write nosuch") write $piece($zstatus,": ",2)
try(code) new $etrap set $etrap="do pieces"
 xecute code quit
pieces write !,+$zstatus," ",$length($zstatus,",")
 new i for i=3:1:$length($zstatus,",") write:$piece($zstatus,",",i)?1(1"%",1"-")1.U1"-".E " ",i,$piece($zstatus,",",i)
 set $ecode="" quit
