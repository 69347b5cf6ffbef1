profile ; VIEW "TRACE" counts lines, calls and the turns of loops.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;view "TRACE":1:"^p" do work view "TRACE":0:"^p" do counts("^p")
 ;;do inside,counts("^p")
 ;;do outer,counts("^p")
 ;;view "TRACE":1:"^p(""a"",$j)" do short view "TRACE":0 write $data(^p("a",$job,"profile","short",1))
 ;;view "TRACE":1:"^p" do short view "TRACE":1>2:"^q" write $data(^p) do counts("^q")
 ;;set ^p(1)=1 view "TRACE":1:"^p" do short,short view "TRACE":0,"TRACE":1:"^p" do short view "TRACE":0 do counts("^p")
 ;;view "TRACE":0:"^p" write $data(^p)
 ;;view "TRACE"
 ;;view "TRACE":1
 ;;view "TRACE":1:"p"
 ;;view "TRACE":1:"^p(a)"
work set x=1
 for i=1:1:3 set x=x+$$same(i) for j=1:1:2 set y=1
 ; no commands
 do
 . set y=2
 . do short
 xecute "set z=1 do short"
 if 0 set y=3
 goto last
 set y=1
last ; only a label
 quit
short set y=1
 quit
same(a) quit a
inside set a=1
 view "TRACE":1:"^p" set a=2
 set a=3
 set a=4 view "TRACE":0
 quit
outer set a=10+$$starts write a
 set a=5
 view "TRACE":0
 quit
starts() view "TRACE":1:"^p" quit 1
counts(node) for  set node=$query(@node) quit:node=""  write:node'["*" !,node,"=",+@node
 quit
