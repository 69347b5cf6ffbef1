%UCASE ; Puts %S in upper case.
 set %S=$$FUNC(%S)
 quit
INT new text
 read !,"Text: ",text write !,$$FUNC(text),!
 quit
FUNC(text) quit $select($zchset="M":$translate($zconvert(text,"U"),$$small,$$capitals),1:$zconvert(text,"U"))
 ; Where strings are bytes, these have a case too.
small() quit $$accented(224)
capitals() quit $$accented(192)
accented(first) new i,letters set letters=""
 for i=0:1:15,17:1:29 set letters=letters_$char(first+i)
 quit letters
