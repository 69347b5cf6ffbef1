%mrewindPick ; Picks names, for %RSEL, %RD, %GSEL and %GD. The kind is "routine" or "global".
 ; A choice is a name, or two with a colon between them for a range. In a name * stands for
 ; any characters, and ? for one. A choice that starts with - or ' takes names out again.
 quit
ask(kind,picked) ; Applies each choice that is typed, up to an empty one.
 new choice
 for  set choice=$$prompt(kind) quit:choice=""  do
 . if $zconvert(choice,"U")="?D" do show(.picked)
 . else  do apply(kind,choice,.picked,1)
 . do total(kind,.picked)
 quit
directory(kind) ; Lists each choice that is typed, or everything if the first is empty.
 new choice set choice=$$prompt(kind)
 if choice="" do list(kind,"*") quit
 for  do list(kind,choice) set choice=$$prompt(kind) quit:choice=""
 quit
list(kind,choice) new picked
 do apply(kind,choice,.picked,1),total(kind,.picked)
 quit
prompt(kind) new choice
 for  write !,$select(kind="routine":"Routine: ",1:"Global ^") read choice write ! quit:choice'="?"  do
 . write "Type NAME or FIRST:LAST, where * is any characters and ? is one. Start with - to take names out.",!
 . write "?D shows what has been picked, and an empty line ends.",!
 quit choice
apply(kind,choice,picked,aloud) ; Adds to picked, or takes from it.
 new found,name,out
 set out=choice?1(1"-",1"'").E,name=""
 do find(kind,$translate(choice,"-'^ "),.found)
 for  set name=$order(found(name)) quit:name=""  do
 . if $data(picked(name))#2'=out kill found(name)
 . else  if out kill picked(name)
 . else  set picked(name)=$select(kind="routine":$view("ROUTINEFOLDER",name),1:"")
 do:aloud show(.found)
 quit
find(kind,choice,found) new first,i,last,low,high,name,names,start
 set first=$piece(choice,":"),last=$piece(choice,":",2),low=$$fixed(first),high=$$fixed(last)
 set start=$select(last="":low,1:""),first=$$pattern(first),last=$$pattern(last)
 if kind="routine" set names=$view("ROUTINES",start) for i=1:1 set name=$piece(names," ",i) quit:name=""  set:$$fits(name) found(name)=""
 quit:kind="routine"
 set name="^%"
 for  set:$$fits($extract(name,2,32))&$data(@name) found(name)="" set name=$order(@name) quit:name=""
 quit
fits(name) quit:name?@first 1
 quit:last="1""""" 0
 quit name]low&(name?@last!(high]name))
fixed(name) ; The part of a name before its wild cards. A % that is not the first character is a ?.
 quit $piece($translate($extract(name),"?","*")_$translate($extract(name,2,$length(name)),"?%","**"),"*")
pattern(name) new c,i,pattern
 set pattern="1"""""
 for i=1:1:$length(name) set c=$extract(name,i),pattern=pattern_$select(c="*":".E",c="?"!(c="%"&(i>1)):"1E",c="""":"1""""""""",1:"1"""_c_"""")
 quit pattern
show(names) new name set name=""
 for  set name=$order(names(name)) quit:name=""  write:$x+$length(name)>79 ! write name,?$x\10*10+10
 quit
total(kind,names) new count set count=$$count(.names)
 write:$x ! write count," ",kind,$select(count=1:"",1:"s"),!
 quit
count(names) new count,name set name=""
 for count=0:1 set name=$order(names(name)) quit:name=""
 quit count
