lines ; The forms of a line, and syntax errors that wait until they are reached.
   write "extra"    write " spaces",!   
	write "a tab",!	;	and tabs	in a comment
label
label2 
label3;comment
;at the margin

 ;
12 write "a number as a label",!
 do  
 .write "no space",!
 .  .  write "never",!
 .  do
 ..write "two dots",!
 write "; is text here",! ; and a comment here
 do try("unknown"),try("unclosed"),try("unreached"),try("skipped"),try("function"),try("passed")
 quit
unknown write "before " nonsense 1 write "after"
 quit
unclosed write "before " write (1
 quit
unreached write "fine" quit
 this is not M
skipped if $data(nothing) nonsense
 write "fine" quit
function write "before " write $nonsense(1)
 quit
passed nonsense:0 1 write:0 $nonsense write "fine" quit
try(label) new $etrap set $etrap="write ""<"",$$error^cases,"">"",! set $ecode="""""
 write label," => " do @label write !
 quit
