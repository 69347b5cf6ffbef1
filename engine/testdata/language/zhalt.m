zhalt ; ZHALT gives the exit status.
 do  write "never",!
 . write "stopping",! zhalt 3
