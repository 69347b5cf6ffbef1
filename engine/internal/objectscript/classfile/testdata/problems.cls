Class Shop.Broken
{
Property A As %String
Property B;
Property B;
Proprety C;
Method Open()
{
 if 1 {
}
Method Bad(a b)
{
}
Method Good()
{
}
}
