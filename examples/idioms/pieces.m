pieces ; walk the fields of long records
 n i,j,r,t,x s r="",t=0 f j=1:1:60 s $p(r,"^",j)="field"_j
 f i=1:1:60000 s $p(r,"^",i#60+1)=i f j=1:1:60 s x=$p(r,"^",j) s:x t=t+x
 w t,! q
