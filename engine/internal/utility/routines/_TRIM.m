%TRIM ; Copies its input without the blanks at the ends of each line.
 new line
 for  read line quit:$zeof  write $$FUNC(line),!
 quit
FUNC(text,unwanted) ; Takes some characters off both ends: spaces and tabs, unless others are given.
 quit $$R($$L(text,.unwanted),.unwanted)
L(text,unwanted) ; Takes them off the start.
 new kept set kept=$translate(text,$select($get(unwanted)="":$char(32,9),1:unwanted))
 quit:kept="" ""
 quit $extract(text,$find(text,$extract(kept))-1,$length(text))
R(text,unwanted) ; Takes them off the end.
 quit $reverse($$L($reverse(text),.unwanted))
