zgoto0 ; ZGOTO 1 goes back to the first frame, and ZGOTO 0 ends the program.
 set x="outer" do deep write "never",!
top write $zlevel," ",x,! do
 . zgoto 0
 write "never",! quit
deep new x set x="inner" zgoto 1:top
