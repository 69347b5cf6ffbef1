traps ; error traps, xecute, exclusive new
 n i,n,c s n=0,c="s n=n+(i#3)" f i=1:1:300000 d t x c d u
 w n,! q
t n $et s $et="s $ec="""",n=n+1 q" s x=1/(i#4) q
u n (n) s a=1,b=2,n=n+a q
