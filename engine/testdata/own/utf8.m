utf8 ; Strings as characters, and the functions that still count bytes.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $zchset,$length("né€"),$zlength("né€"),$ascii("€"),",",$zascii("€"),$char(233,8364)
 ;;write $extract("né€x",2,3),$find("né€x","€"),$zfind("né€x","€"),$reverse("né€"),$piece("a€b","€",2)
 ;;write $translate("né€","é€","e"),$justify("é",3),"|",$zjustify("é",3),"|",$zsubstr("é€",1,4),$zwidth("日本")
 ;;set a="né€",$extract(a,2)="ö",$piece(a,"ö",3)="ß" write a
 ;;write "é"?1L,"É"?1U,"é€"?2E,"日"?1A,$zconvert("é","U")
 ;;set a("é")="€"_$char(9) zwrite a
 ;;set $x=0 write "é日",$x
 ;;write $char(55296)
