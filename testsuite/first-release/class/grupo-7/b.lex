<ID,0>
<AsValue,>
<CteInt,1>
<SemCol,>
<Teof,>
