naked ; Naked references and $REFERENCE.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write ^(1)
 ;;set ^a=1 write ^(1)
 ;;set ^a(1)=1,^(2)=2,^(3,4)=3,^(5)=4 zwrite ^a
 ;;set ^a(1)=1,^b(1,1)=2,^(2)=^a(1) zwrite ^a
 ;;set ^a(1)=1,^b(1,1)=2,^b(^a(1),5)=^(1) zwrite ^b
 ;;set ^a(1)=7,^b(1,1)=2,^(^a(1))=^b(1,1) zwrite ^b
 ;;set ^a(1)=1,(^(2),^(3,4),^(5))=9 zwrite ^a
 ;;set ^a(1)=1,(^b(1,1),^(2))=^(1) zwrite ^b
 ;;set ^a(1)=2,^a(2)=3,^a(3)="end" write ^(^(^(1)))
 ;;set ^a(1)=1 write $data(^b(5,6)),$reference,$data(^(7)),$reference
 ;;set ^a(1)=1 write $get(^b(5,6),^(1)),$reference
 ;;set ^a(1)=1,^b(2,1)="b" write $get(^c(5,6),^a(1)),$reference
 ;;set ^a(1)=1,^b(2,1)="b" write $get(^b(2,1),^a(1)),$reference
 ;;set ^a(1)=1,^a(2)=2 write $order(^a(1)),$reference,^(2)
 ;;set ^a(1,1)=1 write $order(^a(1,"")),$reference,^(1)
 ;;set ^a(1,1)=1 write $order(^a(1,""),-1),$reference,^(1)
 ;;set ^a(1,1)=1 write $order(^(""),-1),$order(^(1)),$reference
 ;;set ^a(1)=1,^b(1)=-1 write $order(^a(""),^b(1)),$reference
 ;;set ^a(1)=1,^b(1)=1 write $order(^a),$reference
 ;;set ^a(1,2,3)=1 write $query(^a(1)),$reference
 ;;set ^a(1,2,3)=1 write $query(^a("")),$reference
 ;;set ^a(1,2,3)=1 write $query(^(2)),$reference
 ;;set ^a(1,2)=1 write $name(^(3)),$name(^b(4)),$reference
 ;;set ^a(1,2)=1 write $name(^(3,4),2),$reference
 ;;write $name(^(1))
 ;;set ^a(1,2)=1 kill ^b(3,4) write $reference set ^(5)=1 zwrite ^b
 ;;set ^a(1,2)=1 kill ^a write $reference write $data(^(1))
 ;;set ^a(1,2)=1,^(3)=2 kill ^(2) zwrite ^a
 ;;set ^a(1,2)=1 zkill ^(2),^b(1) write $reference
 ;;set ^a(1,2)=1 lock +^b(3) write $reference
 ;;set ^a(1,2)=1 write $increment(^(2)),$increment(^b(7),^(2)),$reference
 ;;set ^a(1)=5,^b(1,1)=1 write $increment(^(2),^a(1)),$reference
 ;;set ^a(1,2)=1 merge ^b(5)=^a(1) write $reference
 ;;set ^a(1,2)=1 merge x=^a(1) write $reference
 ;;set ^a(1,2)=1,x(1,2)=3 merge ^b(5)=x write $reference
 ;;set ^a(1,2)=1 merge ^b(5)=x write $reference
 ;;set ^a(1,2)=1 merge ^b(5)=^c(6) write $reference
 ;;set ^a(1,2)=1 merge x=^c(6) write $reference
 ;;set ^a(1,2)=1,^b(1)=1 merge ^(3)=^a(1,2) zwrite ^a
 ;;set ^a(1,2)=1 merge ^b(3)=^(2) zwrite ^b
 ;;set ^a(1,2)="a^b",$piece(^(2),"^",2)="c" write ^(2)
 ;;set ^a(1)="a^b",^b(1,1)="z",$piece(^(2),"^",2)=^a(1) zwrite ^a
 ;;set ^a(1)=1,$piece(^b(2),"^",3,2)="x" write $reference,$data(^b)
 ;;set ^a(1)=1,$extract(^b(2),0)="x" write $reference,$data(^b)
 ;;set ^a(1)=2,^b(1)="x",$piece(^(5),"^",^a(1))="y" zwrite ^a
 ;;set ^a(1)=1,x="^(2)",@x=2,@x@(3)=3 zwrite ^a
 ;;set ^a(1)=1,^b(1,1)=2,x="^(2)",@x=^a(1) zwrite ^a
 ;;set ^a(1,1)=1,x="^(2)" write $name(@x),$name(@x@(3))
 ;;set ^a(1)="^b(5)",@^(1)=1 write $reference
 ;;set ^a(1)="^b(5)",^c(1)=2,@^a(1)@(^c(1))=^(1) write $reference
 ;;set ^a(1)=1,^(2)=$$other zwrite ^b
 ;;set ^a(1)=1 write ^(1)+$$other+^(1)
 ;;set ^a(1,2)="reset",^a(1,3,4)="found",x=^a(1,2) write $$bare,$reference,$data(^(4))
 ;;set ^a(1)=1 do failing write $reference
 ;;set ^a(1)=1 xecute "set ^b(2)=1" write $reference
 ;;set ^a(1)=1 write $select(1:1,^b(2):2),$reference
 ;;set ^a(1)=1,^b(1)=2 write $select(^(1)=2:^a(1),1:0),$reference
 ;;set ^a(1)=1,^a(2,3)=1 zwrite ^a(1) write $reference
 ;;set ^a(1)=1,^b(2,3)=1 zwrite ^a write $reference
 ;;set ^a(1)=1,^a(2)=3 for i=^(1):^(1):^(2) write i,$data(^b(1))
 ;;set ^a("x""y",1.50,"01",$char(0))=1 write $reference
 ;;set ^a(1)=1 write $text(+^(1))=$text(+1),$reference
 ;;set ^a(1)=1 tstart  set ^b(1)=2 trollback  write "[",$reference,"]"
 ;;set ^a(1)=1 write $data(^b("")),$reference
 ;;set ^a(1)=1 set ^("")=1
other() set ^b(1)=5 quit 0
bare() quit ^(3,4)
failing new $etrap set $etrap="set $ecode=""""" write ^b(7,8) quit
