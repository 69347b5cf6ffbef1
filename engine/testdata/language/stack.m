stack ; $STACK() and ZSHOW "S".
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;new $estack do levels
 ;;new $estack write $$viafn
 ;;new $estack do viablock
 ;;new $estack set x="levels" do @x
 ;;new $estack set x="$$viafn" write @x
 ;;write $stack(-1)=$stack,"[",$stack($stack+1),$stack($stack+1,"PLACE"),$stack(-2),$stack($stack,"ECODE"),"]"
 ;;write $stack($stack,"place"),$stack($stack,"mcode")
 ;;write $stack(0,"PLACE"),$stack(0,"MCODE"),$stack(1)
 ;;write $stack(1,"nonsense")
 ;;write $stack(-1,"PLACE")
 ;;new $estack,$etrap set $etrap="do levels set $ecode=""""" do fails
 ;;new $estack,$etrap set $etrap="quit:$estack&$quit 0 quit:$estack  do levels set $ecode=""""" write $$fails2
 ;;new $estack,$etrap set $etrap="quit:$estack  do levels set $ecode=""""" do twice
 ;;new $estack,$etrap set $etrap="quit:$estack  do levels set $ecode=""""" do twicedeep
 ;;new $estack,$etrap set $etrap="quit:$estack  set $ecode="""" do levels" do fails
 ;;new $estack,$etrap set $etrap="quit:$estack  do levels set $ecode=""""" xecute "set x=""1/0"" write @x"
 ;;new $estack,$etrap set $etrap="quit:$estack  do levels set $ecode=""""" do raises
 ;;do show
 ;;write $$showfn
 ;;new $etrap set $etrap="do show set $ecode=""""" do fails
 ;;set x="show" do @x
 ;;zshow
levels new i write $stack(-1)-$stack
 for i=$stack-$estack:1:$stack(-1) write !," ",$stack(i),"|",$stack(i,"PLACE"),"|",$extract($stack(i,"MCODE"),1,20),"|",$stack(i,"ECODE")
 quit
levelsq do levels set $ecode="" quit
viafn() do levels quit ""
viablock do
 . do
 . . do levels
 quit
fails write 1/0 quit
fails2() do fails quit 1
twice new $etrap set $etrap="write x" do fails quit
twicedeep new $etrap set $etrap="do undefined" do fails quit
undefined write x quit
raises set $ecode=",U7," quit
show zshow "S":s for i=1:1:4 write s("S",i),"|"
 quit
showfn() do
 . do show
 quit ""
