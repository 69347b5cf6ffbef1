views ; VIEW and $VIEW.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;for k="BREAKMSG","DMTERM","FULL_BOOLEAN","GDSCERT","GVDUPSETNOOP","GVFIRST","JNLTRANSACTION","LABELS","LINK","LOGNONTP","lvnullsubs","PATCODE","UND","YLCT" write $view(k),";"
 ;;for k="FREEZE","GVACCESS_METHOD","GVNEXT","JNLACTIVE","JNLFILE","POOLLIMIT" write $view(k,"default"),";"
 ;;write $view("GVFILE",$view("REGION","^a"))[".dat"
 ;;write $view("GVFILE","OTHER")
 ;;write $view("GVFILE")
 ;;write $view("REGION","a")
 ;;write $view("L")
 ;;write $view("")
 ;;write $view("JOBPID")
 ;;view "GVFIRST"
 ;;view "nosuch"
 ;;view "BREAKMSG":5,"DMTERM","LINK":"RECURSIVE","LOGTPRESTART":3 write $view("BREAKMSG"),$view("DMTERM"),$view("LINK"),$view("LOGTPRESTART")
 ;;view "NODMTERM","NOLOGTPRESTART","NOBADCHAR" write $view("DMTERM"),$view("LOGTPRESTART"),$view("BADCHAR")
 ;;view "NOUND" write $view("UNDEF"),"[",x,"]" view "UND"
 ;;view "PATCODE":"M","LABELS":"LOWER","YLCT":0:1:0,"PATCODE":"X"
 ;;view "YLCT":1
 ;;write $view("RTNNEXT","c")," ",$view("RTNNEXT","cases")," [",$view("RTNNEXT","views"),"]"
 ;;view "NOLVNULLSUBS" kill a("") zkill a("") write $view("LVNULLSUBS"),$data(a("")),$get(a(""),1),$order(a(""))
 ;;set a(1,"")=1
 ;;set x="a("""")" set @x=1
 ;;set $piece(a(""),",",2)=1
 ;;write $increment(a(""))
 ;;for a("")=1:1:2 write 1
 ;;view "LVNULLSUBS" set b("")=1 view "NOLVNULLSUBS" write b("") merge a=b
 ;;do never write $view("LVNULLSUBS"),b("")
 ;;do never write $data(b(""))
 ;;do never kill b("")
 ;;do never write $order(b("")),$order(b(""),-1),$name(b("")),$data(a(""))
 ;;do never write $order(b("",""))
 ;;view "LVNULLSUBS" set a("")=1 write a("")
never view "LVNULLSUBS" set (b(""),b(1))=1 view "NEVERLVNULLSUBS" quit
