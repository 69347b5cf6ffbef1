%MPIECE(text,old,new) ; Puts one new for each run of old, and none at the start. Both are a space unless given.
 new count,i,piece,result
 set:$get(old)="" old=" ",text=$translate(text,$char(9)," ")
 set result="",count=$length(text,old)
 for i=1:1:count set piece=$piece(text,old,i) set:piece'="" result=result_piece_$select(i<count:$get(new," "),1:"")
 quit result
SPLIT(text,old) ; Gives the pieces as an array, for SET *.
 new i,pieces
 set text=$$%MPIECE(text,$get(old," "),$char(0))
 for i=1:1:$length(text,$char(0)) set pieces(i)=$piece(text,$char(0),i)
 quit *pieces
