helper write "first " ; Called from other tests.
second write "second "
 write "third " quit
value(x) quit $$twice(x)_$text(+0)
twice(x) quit x*2
fails write 1/0 quit
last write "off the end"
