/// Something that is sold.
Class Shop.Item Extends %RegisteredObject
{

Parameter KIND = "item";

Parameter LIMIT = {2 * 5};

Property Name As %String;

Property Price As %Numeric [ InitialExpression = 1 ];

Property Notes [ MultiDimensional ];

Property Label As %String [ Calculated ];

Property Secret [ InitialExpression = {"s" _ ..#LIMIT}, Private ];

Method %OnNew(name As %String = "thing", price) As %Status
{
    if name = "" { return $$$ERROR($$$GeneralError, "no name") }
    set ..Name = name
    set:$data(price) ..Price = price
    quit $$$OK
}

Method LabelGet() As %String [ CodeMode = expression ]
{
..Name _ ":" _ ..#KIND _ ":" _ ..Secret
}

Method PriceSet(price) As %Status
{
    set i%Price = $select(price < 0: 0, 1: price)
    return $$$OK
}

Method Total(count = 1) As %Numeric
{
    return ..Price * count
}

ClassMethod Describe() As %String
{
    return $this _ " " _ ..#KIND
}

}
