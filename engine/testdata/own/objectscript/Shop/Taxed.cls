Include shop

Class Shop.Taxed Extends Item
{

Parameter KIND = "taxed";

Method Total(count = 1) As %Numeric
{
    return ##super(count) * (1 + $$$Rate)
}

}
