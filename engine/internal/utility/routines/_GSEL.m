%GSEL ; Picks globals: %ZG("^name") is there for each, and %ZG is their count.
 kill %ZG
CALL ; Adds to those already picked. It asks, unless %ZG holds a choice.
 if $get(%ZG)?.N do ask^%mrewindPick("global",.%ZG) if 1
 else  do apply^%mrewindPick("global",%ZG,.%ZG,0)
 set %ZG=$$count^%mrewindPick(.%ZG)
 quit
