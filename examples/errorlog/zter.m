zter ; Reads VistA's error log, ^%ZTER(1). It only reads, and runs nothing that it finds there.
 do list()
 quit
 ;
list(day) ; The errors of a $HOROLOG day, or of the last day that had any.
 new number
 if '$data(day) set day=+$order(^%ZTER(1," "),-1)
 set number=0
 for  set number=$order(^%ZTER(1,day,1,number)) quit:'number  do
 . write day,",",number," ",$$plain($get(^%ZTER(1,day,1,number,"ZE"))),!
 quit
 ;
dump(day,number) ; An error's variables, as ZWRITE shows them. All else is a remark.
 new entry,item,name,text
 set entry=$name(^%ZTER(1,day,1,number))
 if '$data(@entry) write "The log has no error ",day,",",number,".",! zhalt 1
 write "; ",$$plain($get(@entry@("ZE"))),!
 write "; $JOB=",+$get(@entry@("J")),!
 set item=0
 for  set item=$order(@entry@("ZV",item)) quit:'item  do
 . set name=$get(@entry@("ZV",item,0))
 . set text=$$value($name(@entry@("ZV",item)))
 . if $get(@entry@("ZV",item,"L"))>$length(text) write "; The log has only the start of the next value.",!
 . if name'?1(1"%",1A).E write "; "
 . write $$plain(name),"=",$zwrite(text),!
 quit
 ;
value(item) ; The log keeps a long value in parts of 255 characters, with its length.
 new part,text
 set text=$get(@item@("D"))
 for part=1:1 quit:'$data(@item@("D",part))  set text=text_@item@("D",part)
 quit text
 ;
plain(text) ; The text with no control character, so that it stays on its line.
 new code
 for code=0:1:31,127 set text=$translate(text,$char(code),"?")
 quit text
