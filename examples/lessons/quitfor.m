quitfor ; QUIT in a FOR
 ; Question: both loops QUIT when i is 3. Do they write the same?
 for i=1:1:4 quit:i=3  write i
 write !
 for i=1:1:4 do
 . quit:i=3
 . write i
 write !
 quit
