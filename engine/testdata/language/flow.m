flow ; DO, GOTO, QUIT, XECUTE, IF, ELSE and $TEST.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do a,b,a write "."
 ;;do a:0,b:1,a:$$yes write "."
 ;;do:0 a,b do:1 b
 ;;do a^flow,three+1,three+2^flow
 ;;set n=1 do three+n,three+(n+1),three+1.9,three+"2x"
 ;;do three+-1
 ;;do three+999
 ;;do +999^flow
 ;;do nowhere
 ;;do A
 ;;do ^nowhere
 ;;do nowhere^flow
 ;;do nowhere:0 write "skipped"
 ;;do ^helper,second^helper,+3^helper write $$value^helper(2)
 ;;do ^%helper
 ;;do last^helper write " back"
 ;;do three+1(1)
 ;;write $$three+1
 ;;write $$yes+1,-$$yes,$$yes_$$yes()
 ;;do inner
 ;;do nested+1
 ;;goto a
 ;;goto a:0,b:1,a
 ;;goto a:0 write "stayed"
 ;;goto three+2
 ;;goto second^helper
 ;;goto nowhere
 ;;goto inner
 ;;goto formal
 ;;xecute "goto a" write " back"
 ;;write $$jumps
 ;;do within
 ;;do leaves write " back"
 ;;do across write " back"
 ;;do skipsblock
 ;;do deeper
 ;;do comments
 ;;do  write "no block"
 ;;xecute "write 1","write 2":0,"write 3 quit  write 4" write 5
 ;;xecute "",";comment"," write 1","write 2 "
 ;;xecute "xecute ""xecute """"write $stack-$estack"""""""
 ;;set x="write 1 nonsense" xecute x
 ;;set x="write 1 write (" xecute x
 ;;set x="write 1 quit  write (" xecute x
 ;;set x="if 0 write $nonsense" xecute x write "passed"
 ;;set x="if 0 nonsense" xecute x write "passed"
 ;;set x="nonsense:0  write 1" xecute x
 ;;set x="label write 1" xecute x
 ;;set x=". write 1" xecute x
 ;;xecute "quit 1"
 ;;write $$viaxecute
 ;;if 1 write $test if 0 write "no"
 ;;xecute "if 0" write $test else  write "else"
 ;;if  write "bare"
 ;;xecute "if 0" if  write "no"
 ;;do false write $test
 ;;write $$falsefn,$test
 ;;do falseblock
 ;;do falseargs(1) write $test
 ;;write:0 "no" write $test
 ;;xecute "if 0" write:1 $test,$select(1:$test)
 ;;xecute "if 0" lock +a:0 write $test
 ;;xecute "if 0" lock +a write $test
 ;;xecute "if 0" lock -a:0 write $test
 ;;if:1 1
 ;;else:1  write 1
 ;;else write 1
 ;;write $select(0:1)
 ;;write $select(0:1,"a":2,"1a":3)
 ;;write $quit,$$quits do quitsdo
 ;;write $$depth(300)
 ;;W 1 w 2 WrItE 3 S x=4 I x W x Q
 ;;wr 1
 ;;write 1  write 2   ;comment
 ;;write 1;comment
 ;;quit;comment
 ;;quit ;comment
 ;;h 0 hang 0,-1,"x",.001 write "woke"
a write "a" quit
b write "b" quit
three write 0
 write 1
 write 2 quit
yes() quit 1
formal(x) write "formal" quit
nested do
inner . write "inner"
 . write " block"
 write " after" quit
jumps() goto jumped
jumped quit "jumped"
within set i=0 do  write "."
again . set i=i+1 write i
 . goto:i<3 again
 quit
leaves do  write " rest"
 . goto outside
 write " next"
outside write "outside" quit
across do  write " rest"
 . goto other
 quit
 do
other . write "other"
 quit
skipsblock write 1
 . write 2
 . . write 3
 write 4 quit
deeper do
 . . write "two"
 . write "one"
 quit
comments do
 . write 1
 . ; a comment in the block
 .
 . write 2
 ; a comment at level 0 ends it
 . write 3
 quit
viaxecute() xecute "quit 5" quit 6
false if 0
 quit
falseargs(x) if 0
 quit
falsefn() if 0
 quit $test
falseblock do  write $test
 . if 0
 . write $test
 quit
quits() set x="write $quit" xecute x do
 . write $quit
 quit $quit
quitsdo write $quit quit
depth(n) quit:'n 0 quit 1+$$depth(n-1)
