ROUTINE Shop [Type=INC]
#include Shop
#include %occStatus
#define Rate 20
