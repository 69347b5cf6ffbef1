%RD ; Lists the names of routines.
SRC do directory^%mrewindPick("routine")
 quit
LIB do list^%mrewindPick("routine","%*")
 quit
OBJ write !,"Routines have no object files here.",!
 quit
