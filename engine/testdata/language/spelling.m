spelling ; How far each name that starts with Z may be cut, and what the shorter words mean.
 for i=1:1 set line=$piece($text(table+i),";;",2) quit:line=""  do row($piece(line," "),$piece(line," ",2,99))
 quit
row(name,form) ; Prints each spelling that acts as the whole name does.
 new n,whole set whole=$$try(name,form) write name,":"
 for n=2:1:$length(name)-1 write:$$try($extract(name,1,n),form)=whole " ",$extract(name,1,n)
 write ! quit
try(word,form) new r,$etrap set $etrap="set $ecode="""",r=""error"""
 xecute $piece(form,"~")_word_$piece(form,"~",2)
 quit $get(r)
table ;
 ;;zallocate ~ a zshow "L":l set r=$data(l("L",1)) zdeallocate
 ;;zdeallocate zallocate a ~ a zshow "L":l set r=$data(l("L",1)) zdeallocate
 ;;zgoto set r=1 ~ $zlevel-1 set r=2
 ;;zkill set a=1,a(1)=1 ~ a set r=$data(a)
 ;;zwithdraw set a=1,a(1)=1 ~ a set r=$data(a)
 ;;zlink set $zsource="" ~ "helper" set r=$zsource
 ;;zshow kill l ~ "S":l set r=$data(l)
 ;;zascii set r=$~("ab",2)
 ;;zchar set r=$~(65,66)
 ;;zconvert set r=$~("a","U")
 ;;zdata set a=1,r=$~(a)
 ;;zdate set r=$~(60000,"YY")
 ;;zextract set r=$~("abc",2,3)
 ;;zfind set r=$~("abc","b")
 ;;zincrement set a=1,r=$~(a,2)
 ;;zjustify set r=$~(1,5,2)
 ;;zlength set r=$~("a,b",",")
 ;;zmessage set r=$piece($~(150373210),",")
 ;;zparse set r=$~("a.b","NAME")
 ;;zpiece set r=$~("a,b",",",2)
 ;;zprevious set a(1)=1,r=$~(a(""))
 ;;zsearch set r=$~("nothing*here",7)_"."
 ;;zsubstr set r=$~("abcd",2,2)
 ;;ztranslate set r=$~("abc","b","x")
 ;;ztrnlnm set r=$~("NO_SUCH_VARIABLE_HERE")_"."
 ;;zwidth set r=$~("abc")
 ;;zwrite set r=$~("abc")
 ;;zchset set r=$~
 ;;zdirectory set r=$~
 ;;zerror set $zerror="e",r=$~
 ;;zgbldir set r=$~
 ;;zhorolog set r=$length($~,",")
 ;;zinterrupt set r=$~
 ;;zlevel set r=$~
 ;;zmode set r=$~
 ;;zposition set r=$~
 ;;zprompt set r=$~
 ;;zroutines set r=$~
 ;;zsource set $zsource="s",r=$~
 ;;zstatus set $zstatus="t",r=$~
 ;;zversion set r=$~
 ;;ztrap new $ztrap set $ztrap="quit",r=$~
 ;;zeof set r=$~
 ;;zjob set r=$~
 ;;zsystem set r=$~
