sorting ; bubble sort and matrix
 n i,j,k,a,b,c,t,n s n=2000,s=1 f i=1:1:n s s=s*75#65537,a(i)=s
 f i=1:1:n-1 f j=1:1:n-i i a(j)>a(j+1) s t=a(j),a(j)=a(j+1),a(j+1)=t
 f i=1:1:70 f j=1:1:70 s b(i,j)=i+j
 f i=1:1:70 f j=1:1:70 s t=0 d  s c(i,j)=t
 . f k=1:1:70 s t=b(i,k)*b(k,j)+t
 w a(1)," ",c(70,70),! q
