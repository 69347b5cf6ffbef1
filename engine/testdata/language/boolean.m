boolean ; Truth values, and which operands of & and ! are evaluated.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write 0&undefined
 ;;write 1!undefined
 ;;write 1&undefined
 ;;write 0&^undefined
 ;;set x=0 write x&undefined
 ;;set x=0 write x&^undefined
 ;;set x=1 write x!(1/0)
 ;;set x=1,y=0 write x!(1/y)
 ;;set x=0 write x'&undefined,'x'!undefined
 ;;if $data(x)&(x>1) write "yes"
 ;;if '$data(x)!(x="") write "yes"
 ;;write:$data(^x(1))&(^x(1)>1) "yes"
 ;;write 0&$$say(1),1!$$say(2)
 ;;set x=0 write x&$$say(1),'x!$$say(2)
 ;;set x=0 write x&undefined&$$say(1)
 ;;set x=0 write $$say(0)&undefined
 ;;set x=0 write x&(undefined&$$say(1))
 ;;set x=0 write x&$increment(y),y
 ;;set x=0 write x&$select(1:undefined)
 ;;set x=0 write x&$select($$say(1):1)
 ;;set x=0,y="undefined" write x&@y
 ;;set x=0,y="$$say(1)" write x&@y
 ;;set x=0,y="a($$say(1))" write x&$data(@y)
 ;;set x=0,y="a($$say(1))" write x&$get(@y)
 ;;set x=0,y="a($$say(1))" write x&$order(@y)
 ;;set x=0,y="a(1/x)" write x&$data(@y)
 ;;set x=0 write x&$data(@undefined)
 ;;set x=0 write x&(1?@undefined)
 ;;set x=0 write x&$length($text(@undefined))
 ;;set x=0 write x&$random(0)
 ;;set x=0,^a(1)=1 write x&^b(2),$reference
 ;;set x=0,^a(1)=1 write x&$data(^b(2)),$reference
 ;;set x=1,^a(1)=1 if x!$get(^b(2,3)) write $reference
 ;;set ^a(1)=1 if 1!$get(^b(2,3)) write $reference
 ;;set ^a(1)=1,x=0 write x&^(2,3)&^(4),$reference
 ;;set ^a(1)=1,x=0 write x&^b(undefined),$reference
 ;;set ^a(1)=1,x=0 write x&^b(^c(1)),$reference
 ;;set ^a(1)=1,x=0 write x&$order(^b(2)),$reference
 ;;set ^a(1)=1,x=0,y="^b(2)" write x&$data(@y),$reference
 ;;set x=0 write x&^(1)
 ;;set x=0 write (x&undefined)+1,x&undefined_"a",x&undefined=0
 ;;set x=0 write x&undefined!1,x!1&0,'(x&undefined)
 ;;set x=0 write $select(x&undefined:1,1:2),$length(x&undefined)
 ;;set x=0 write x&(undefined+$$say(1))
 ;;if 0,undefined
 ;;if 1,$$say(0),$$say(2)
 ;;write '"",'"0",'"a",'"1a",'".0",'"-.1",'"0E5",'"1E-50",''5,'-0,-'0
 ;;write 1'=2,1'<2,1'>2,"a"'["b","a"']"b","a"']]"b",1'&0,0'!0,1'?1a
 ;;write 1<=1,2<=1,1>=1,1>=2
 ;;write 1=1=1,2=2=2,3>2>1,1<2<3
say(v) write "[",v,"]" quit v
