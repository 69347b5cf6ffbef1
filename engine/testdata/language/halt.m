halt ; HALT ends the program from any depth, and the last line is finished.
 for i=1:1 write $$deep(i)
deep(n) xecute "h:n=3  write n" do
 . halt:n=9
 quit ","
