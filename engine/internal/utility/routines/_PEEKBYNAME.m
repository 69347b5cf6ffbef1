%PEEKBYNAME(field,region,format,directory) ; Gives the fields of GT.M's memory that have a meaning here.
 if field="node_local.ref_cnt" quit $$jobs
 if field="gd_region.max_rec_size"!(field="sgmnt_data.max_rec_size") quit 1048576
 if field="gd_region.max_key_size"!(field="sgmnt_data.max_key_size") quit 1019
 if field="gd_region.std_null_coll"!(field="sgmnt_data.std_null_coll") quit 1
 if field="gd_region.null_subs"!(field="sgmnt_data.null_subs") quit 0
 zmessage 150373858:"the field "_field_" of %PEEKBYNAME is not supported"
jobs() new count,job set job=""
 for count=0:1 set job=$order(^$job(job)) quit:job=""
 quit count
