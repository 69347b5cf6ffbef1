Class A.Quoted
{
Property "";
Property "Unit Price";
Method M("")
{
}
Method N(ByRef "^")
{
}
Method "Fine Name"(a)
{
}
}
