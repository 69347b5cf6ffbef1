machine ; goto state machine, $text, $select
 n i,n,x,s s (i,n)=0
a s i=i+1 g z:i>1800000,b:i#3=0,c:i#3=1 s n=n+1 g a
b s x=$t(tab+(i#4+1)),n=n+$p(x,";",3) g a
c s s=$s(i#5=0:"five",i#7=0:"seven",1:"") i s]"" s n=n+$l(s)
 e  s n=n-1
 g a
z w n,! q
tab ;
 ;;1;one
 ;;2;two
 ;;3;three
 ;;4;four
