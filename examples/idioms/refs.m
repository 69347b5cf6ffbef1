refs ; by-reference work, recursion
 n a,i,s,n s s=1,n=0 f i=1:1:60000 s s=s*1103#65521,a(i)=s
 d sort(.a,1,60000,.n) w a(1)," ",n," ",$$fib(27),! q
sort(a,l,h,n) n i,j,p,t q:l'<h  s i=l,j=h,p=a(l+h\2)
 f  q:i>j  d
 . f  q:a(i)'<p  s i=i+1
 . f  q:a(j)'>p  s j=j-1
 . i i'>j s t=a(i),a(i)=a(j),a(j)=t,i=i+1,j=j-1,n=n+1
 d sort(.a,l,j,.n),sort(.a,i,h,.n) q
fib(n) q $s(n<2:n,1:$$fib(n-1)+$$fib(n-2))
