sieve ; primes and gcd
 n i,j,p,c,a,b,t s c=0 f i=2:1:600000 i '$d(p(i)) s c=c+1 f j=i*i:i:600000 s p(j)=""
 f i=1:1:200000 s a=i,b=7919 f  q:'b  s t=a#b,a=b,b=t
 w c," ",a,! q
