 ; What the agent has besides, outside the sandbox. See reader.m for the form.
 ;
 ; An external call. f(1) is its name, and f(2) has a letter for each argument and
 ; then 1 if there is a result. The answer is that and each argument, after its length.
onCall zmessage:f(1)'?1.(1AN,1"%",1".",1"^") 150373218
 set list="",o="",n=count-2  xecute pass
 set x="&"_f(1)_"("_$zextract(list,2,999)_")"
 xecute $select($zextract(f(2),n+1):"set o=$"_x,1:"do "_x)
 use $principal  xecute item,passed  write done_"0:"
pass for i=1:1:n set x=$zextract(f(2),i),name="passed"_i,@name=f(i+2),list=list_","_$select(x="v":name,x="-":"",1:"."_name)  kill:x="u" @name
passed for i=1:1:n set o=$get(@("passed"_i))  xecute item
item write mark_"n"_($zlength($zlength(o))+1+$zlength(o))_":"_$zlength(o)_",",o
