%RSEL ; Picks routines: %ZR(name) is the folder of each, and %ZR their count.
 ; If %ZRSET is defined, ^%RSET($job) takes the place of %ZR. %mrewindPick says what a choice is.
SRC do clear,pick("",1)
 quit
OBJ ; There are no object files to pick.
 do clear,pick("",0)
 quit
CALL ; Adds to those already picked. It asks, unless %ZR holds a choice.
 new choice set choice=$select($data(%ZRSET):$get(^%RSET($job)),1:$get(%ZR))
 do pick(choice,choice?.N)
 quit
SILENT(choice,entry) ; Applies one choice as an entry would, and writes nothing.
 do:$get(entry)'="CALL" clear
 do pick($select($get(entry)="OBJ":"",1:choice),0)
 quit
RD do directory^%mrewindPick("routine")
 quit
SRCDIR() ; The folders of the routine path, with spaces between them.
 quit $zroutines
init ; Sets d to the count of those folders, and d(n) to each. Kernel's ZTMGRSET calls this.
 for d=0:1 quit:$piece($zroutines," ",d+1)=""  set d(d+1)=$piece($zroutines," ",d+1)_"/"
 quit
clear kill %ZR kill:$data(%ZRSET) ^%RSET($job)
 quit
pick(choice,asks) if $data(%ZRSET) kill %ZR merge %ZR=^%RSET($job)
 if asks do ask^%mrewindPick("routine",.%ZR)
 do:'asks&(choice'="") apply^%mrewindPick("routine",choice,.%ZR,0)
 set %ZR=$$count^%mrewindPick(.%ZR)
 if $data(%ZRSET) kill ^%RSET($job) merge ^%RSET($job)=%ZR kill %ZR
 quit
