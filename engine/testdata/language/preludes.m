preludes ; $ZYERROR names a routine that runs before each error handler.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;do with("notes","etrap")
 ;;do with("notes","ztrap")
 ;;do with("notes,notes^preludes","ztrap")
 ;;do with("@""notes""","ztrap")
 ;;do with("fails","ztrap")
 ;;do with("deeper","ztrap")
 ;;do with("nosuch","ztrap")
 ;;do with("set x=1","ztrap")
 ;;do with("valued","ztrap")
 ;;do with("notes","passed")
 ;;do with("notes","hidden")
with(routine,label) new $zyerror set $zyerror=routine,$zerror="untouched" do @label quit
etrap new $etrap set $etrap="do shows" write 1/0
ztrap new $ztrap set $ztrap="do shows quit" write 1/0
passed new $etrap set $etrap="write $stack do:$increment(n)>1 shows" do divides quit
divides write 1/0
hidden new $zyerror write "[",$zyerror,"]" goto etrap
notes write "<",$stack,$stack($stack),$ecode,">" set $zerror="noted" quit
fails write nosuch,"never" quit
deeper do fails write "never" quit
valued quit 1
shows write "[",$piece($zerror,",",1,3)," | ",$piece($zstatus,",",2,3)," | ",$ecode,"]" set $ecode="" quit
