query ; $query, $name, subscript indirection on locals
 n a,i,j,x,n,r s n=0 f i=1:1:300 f j=1:1:100 s a("k"_i,j,0)=i_"^"_j
 f i=1:1:6 s x="a" f  s x=$q(@x) q:x=""  s n=n+$p(@x,"^",2)+$ql(x)
 f i=1:1:300 s r=$na(a("k"_i)) f j=1:1:800 s n=n+$d(@r@(j#120,0))
 w n,! q
