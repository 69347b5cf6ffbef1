floats ; mandelbrot and roots
 n x,y,a,b,t,k,n,r s n=0 f y=-1:.02:1 f x=-2:.02:.6 s (a,b)=0 f k=1:1:60 s t=a*a-(b*b)+x,b=2*a*b+y,a=t,n=n+1 q:a*a+(b*b)>4
 f x=1:1:20000 s r=x f k=1:1:12 s r=x/r+r/2
 w n," ",r,! q
