%LCASE ; Puts %S in lower case.
 set %S=$$FUNC(%S)
 quit
INT new text
 read !,"Text: ",text write !,$$FUNC(text),!
 quit
FUNC(text) quit $select($zchset="M":$translate($zconvert(text,"L"),$$capitals^%UCASE,$$small^%UCASE),1:$zconvert(text,"L"))
