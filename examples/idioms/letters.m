letters ; character loops
 n i,j,s,o,c,n s n=0,s="" f i=1:1:20 s s=s_"the quick brown fox "
 f i=1:1:10000 s o="" d  s n=n+$l(o)
 . f j=1:1:$l(s) s c=$e(s,j) s:c?1L c=$c($a(c)-32) s:"AEIOU"'[c o=o_c
 w n,! q
