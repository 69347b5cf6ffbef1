 ; What the agent has besides, in shared mode. See reader.m for the form.
 ;
onSet xecute node  set @r=f(2)  write done_"0:"
onKill xecute node  kill @r  write done_"0:"
onKillValue xecute node  zkill @r  write done_"0:"
onIncrement xecute node  set o=$increment(@r,f(2))  xecute say
onLock xecute node  lock +@r:f(2)  set o=$test  xecute say
onUnlock xecute node  lock -@r  write done_"0:"
onUnlockAll lock  write done_"0:"
 ;
 ; Each level of a transaction is served in a frame of its own. The database may come
 ; back to the outermost TSTART at any request, which then gets this frame for an answer.
onStart tstart ():serial  write mark_"r"_$zlength($trestart)_":"_$trestart  xecute serve
onCommit tcommit  write done_"0:"
onRollback trollback +f(1)  write done_"0:"
onRestart trestart
 ; The last try keeps all other processes out, for as long as its READs have a short
 ; timeout. If mrewind is slow, a READ with none lets them in again.
hurry read q:1  if '$test read x  set q=q_x
