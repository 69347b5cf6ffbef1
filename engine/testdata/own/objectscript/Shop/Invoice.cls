Class Shop.Invoice Extends %Persistent
{

Property Lines [ MultiDimensional ];

Property First As Shop.Item;

Method Add(item As Shop.Item) As Shop.Invoice
{
    set ..Lines($increment(..Lines)) = item
    if '$isobject(..First) set ..First = item
    return $this
}

Method TotalNum() As %Numeric
{
    set total = 0, i = ""
    for {
        set i = $order(..Lines(i), 1, item) quit:i=""
        set total = total + item.Total()
    }
    return total
}

}
