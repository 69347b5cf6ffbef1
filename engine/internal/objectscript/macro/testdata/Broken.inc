#define Before 1
#else
