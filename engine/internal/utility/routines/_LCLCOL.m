%LCLCOL ; The collation of locals, of which there is one: M's, with "" first and numbers before strings.
 quit
get() quit $view("YLCT")
getncol() quit $view("YLCT","ncol")
getnct() quit $view("YLCT","nct")
set(collation,nulls,numbers) ; Says whether that is the one asked for.
 quit '$get(collation)&($get(nulls)=""!$get(nulls))&'$get(numbers)
