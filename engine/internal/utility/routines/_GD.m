%GD ; Lists the names of globals.
 do directory^%mrewindPick("global")
 quit
