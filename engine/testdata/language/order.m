order ; The order of evaluation, and what a side effect can change.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;set x=1 write x+$$bump(.x)," ",x
 ;;set x=1 write x_$$bump(.x)_x
 ;;set x=1 write x+$increment(x)+x
 ;;set x=1 write (x)+$increment(x),-x+$increment(x)
 ;;set x=1 write x=$increment(x),x<$increment(x)
 ;;set x=1 write $piece(x,x,$increment(x)),"|",$extract(x,1,$increment(x))
 ;;set x=1 do show(x,$increment(x),x)
 ;;set x=1 do show(.x,$increment(x),x)
 ;;set x=1,a(x,$increment(x),x)=x zwrite a
 ;;set x=1,a(x)=$increment(x) zwrite a
 ;;set x=1,^a(x)=$increment(x) zwrite ^a
 ;;set x=1,(x,a(x),b(x))=5 zwrite
 ;;set x=1,(a(x),b($increment(x)))=x zwrite
 ;;set a($$say(1))=$$say(2)
 ;;set ^a($$say(1))=$$say(2)
 ;;set (a($$say(1)),^b($$say(2)))=$$say(3)
 ;;set $piece(a($$say(1)),$$say(2),$$say(3),$$say(4))=$$say(5) zwrite a
 ;;set $extract(^a($$say(1)),$$say(2),$$say(3))=$$say(4) zwrite ^a
 ;;set @$$say("a")=$$say(2)
 ;;set @$$say("a")@($$say(1))=$$say(2)
 ;;set x="a($$say(1))",@x=$$say(2)
 ;;set x="a($$say(1))",@x@($$say(2))=$$say(3)
 ;;set x="a",@x=$$rename zwrite
 ;;set x="a(i)",i=1,@x=$increment(i) zwrite a
 ;;set x="1^2",$piece(x,"^",2)=$$rename write x
 ;;set b(2)=1 merge a($$say(1))=b($$say(2)) zwrite a
 ;;set ^b(2)=1 merge ^a($$say(1))=^b($$say(2)) write $reference
 ;;set i=1,b(1)="one",b(2)="two" merge a(i)=b($increment(i)) zwrite a
 ;;set a=1 write $get(a,$$say(2))
 ;;set ^a=1 write $get(^a,$$say(2))
 ;;write $get(x,$$rename)
 ;;set x=1 write $get(x,$$rename)
 ;;set x=1 write $get(x,undefined)
 ;;set i=1,a(1)="one" write $get(a(i),$increment(i))
 ;;set i=1,(a(1),a(2),a(3))="" write $order(a(i),$increment(i)-1)
 ;;set x=1 write $increment(x,$increment(x))
 ;;set i=1 write $name(a(i,$increment(i)),i)
 ;;write $select($$say(0):$$say(1),$$say(2):$$say(3),$$say(4):5)
 ;;set x=1 write x+$select($increment(x):x)
 ;;set x=1 write x+$$drop
 ;;write x+$$rename
 ;;write x_$$say(1)
 ;;xecute $$say("write 1"):$$say(0),$$say("write 2"):$$say(3)
 ;;set x=1,a(x)=1 kill x,a(x)
 ;;set x=1 for i=x:$increment(x):$increment(x)+3 write i
 ;;set x=1 write x,$increment(x),x
 ;;set x=2 write $justify(x,$increment(x),x)
 ;;set x="ab" write $translate(x,$$rename,x)
 ;;set x=1 write x?@$$rename2
 ;;set x=1,y="$increment(x)" write x+@y
 ;;set x=1,y="a($increment(x))",a(2)=10 write x+@y
 ;;if 1 write $test_$$false_$test
 ;;write "a"_$$say(1)_"b"
 ;;write "a"_$$say(1)=1,"b"_undefined
 ;;lock +(a($$say(1)),b($$say(2))):$$say(3)
say(v) write "[",v,"]" quit v
bump(v) set v=v+1 quit v
rename() set x="b" quit "r"
rename2() set x="b" quit "1n"
drop() kill x quit 1
false() if 0
 quit "f"
show(a,b,c) write $get(a),",",$get(b),",",$get(c) quit
