messages ; Each error's message names its cause, and the way out if there is one. $ZSTATUS is short.
 new i,code
 for i=1:1 set code=$piece($text(cases+i),";;",2,99) quit:code=""  do try
 do sql,dash for i=1:1:6 set code="do pasted+"_i do try
 quit
try new $etrap,$estack set $etrap="quit:$estack&$quit 0 quit:$estack  do report"
 write code,! xecute code quit
report write "  ",$piece($zstatus,"-E-",2,99),! set $ecode="" quit
sql new $etrap set $etrap="do report"
 write:0 "" if 0 &sql(select 1 into :x)
 write "only when reached",! &sql(select name from t where note='(x)') write "never"
dash new $etrap set $etrap="do report"
 write "in a string – is text",! write 9–1
pasted ;
 write 5—1
 write 5−1
 write “hi”
 write "hi”
 if ‘0
 write 1
block() do
 . quit 1
loop() for  quit 1
bare() quit
valued quit 1
falls write ""
formal(x) quit
cases ;
 ;;write a(1,"x")
 ;;write ^a(1)
 ;;kill ^a write ^(1)
 ;;write $$block
 ;;write $$loop
 ;;write $$bare
 ;;do valued
 ;;do falls
 ;;do Valued
 ;;do formal(1,2)
 ;;write $select(0:1)
 ;;write 5—1
 ;;&html<p>
 ;;zbreak valued
 ;;zstep into
 ;;write $zpeek("a",0,1)
 ;;write $ztvalue
 ;;set a(1)=1,*b=a(1)
 ;;set *b=@x
 ;;write $&library.call(1)
 ;;open "s":(connect="x")::"SOCKET"
 ;;view "nosuch":1
