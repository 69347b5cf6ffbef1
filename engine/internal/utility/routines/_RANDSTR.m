%RANDSTR(length,ranges,classes,alphabet) ; Gives or writes a random string, of 8 characters unless length says.
 ; They come from alphabet. If that is empty it is made: of the codes in ranges, which is a FOR's list,
 ; those that match the pattern codes in classes. The defaults are 1:1:127 and AN.
 new i,text
 if $get(alphabet)="" set alphabet="" do
 . set:$get(ranges)="" ranges="1:1:127"
 . set:$get(classes)="" classes="AN"
 . xecute "for i="_ranges_" set:$char(i)?1"_classes_" alphabet=alphabet_$char(i)"
 set text=""
 for i=1:1:$select($get(length)="":8,1:length) set text=text_$extract(alphabet,1+$random($length(alphabet)))
 quit:$quit text
 write text
 quit
