words ; word counts, $order, merge, kill
 n i,j,w,c,d,k,t,s s s="the cat sat on a mat and the dog ate my long homework again today",t=0
 f i=1:1:80000 d
 . k c,d f j=1:1:$l(s," ") s w=$p(s," ",j),c(w)=$g(c(w))+1
 . m d=c s k="" f  s k=$o(d(k)) q:k=""  s t=t+d(k)
 w t,! q
