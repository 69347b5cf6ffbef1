 write 1
