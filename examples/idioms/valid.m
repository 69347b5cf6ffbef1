valid ; patterns with alternation, contains, follows
 n i,n,x s n=0 f i=1:1:400000 s x=$s(i#3:i_"-"_(i#97),1:"AB"_i) s:x?1(1.N1"-"1.2N,2U.N) n=n+1 s:x["99" n=n+1 s:x]"5" n=n+1 s:x?.E1"7".E n=n+1 s:+x=x n=n+1
 w n,! q
