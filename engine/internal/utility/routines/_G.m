%G ; Lists globals. It asks for a file, and then for names as ZWRITE takes them.
 new %file,%name
 read !,"Write to the file (or nothing for here): ",%file,!
 quit:%file="^"
 if %file="" set %file=$principal
 else  open %file:newversion
 for  read !,"List ^",%name,! quit:%name=""  do list
 close:%file'=$principal %file
 quit
list if %name="?" write "Type NAME, NAME(1,*), NAME(1:9), or * for every global. ?D lists names, and an empty line ends.",! quit
 if $zconvert(%name,"U")="?D" do ^%GD quit
 new $etrap set $etrap="use $principal write $piece($zstatus,"","",3,99),! set $ecode="""""
 set:$extract(%name)="^" $extract(%name)=""
 set:$extract(%name)="*" $extract(%name)="?.E"
 use %file zwrite @("^"_%name) use $principal
 quit
