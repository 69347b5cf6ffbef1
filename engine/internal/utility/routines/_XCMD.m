%XCMD ; Runs the command line as M code.
 xecute $zcmdline
 quit
LOOP ; Runs code for each line of input, which is %l, with its number in %NR.
 ; The command line is [--before=/code/] [--after=/code/] [--xec=/code/], with any character for "/".
 new %code,%l,%NR
 do options($zcmdline,.%code)
 set %l="",%NR=0
 do run($get(%code("before")),%l,%NR)
 for %NR=1:1 read %l quit:$zeof  do run($get(%code("xec")),%l,%NR)
 do run($get(%code("after")),%l,%NR)
 quit
options(rest,code) new name
 for  set rest=$$L^%TRIM(rest) quit:rest=""  do
 . set name=$piece(rest,"=")
 . if name'="--before",name'="--after",name'="--xec" write "LOOP^%XCMD takes --before, --after and --xec, not ",rest,! zhalt 1
 . set $extract(rest,1,$length(name)+1)=""
 . set code($extract(name,3,$length(name)))=$$trimleadingdelimstr(.rest)
 quit
run(%line,%l,%NR) new %code
 xecute %line
 quit
 ; Programs read their own command lines with the next three. Each takes something off the start of text.
trimleadingstr(text,start) ; Takes start, if it is there, and says whether it was.
 new there set there=$extract(text,1,$length(start))=start
 set:there $extract(text,1,$length(start))=""
 quit:$quit there quit
trimleadingdelimstr(text) ; Takes a string that stands between two of the same character.
 new taken set taken=$piece(text,$extract(text),2)
 set $extract(text,1,$length(taken)+2)=""
 quit:$quit taken quit
trimleadingpiece(text) ; Takes a word, and the space after it.
 new taken set taken=$piece(text," ")
 set $extract(text,1,$length(taken)+1)=""
 quit:$quit taken quit
