<?xml version="1.0"?>
<rfc><section><sourcecode type="abnf"><![CDATA[
list = item *("," item)
item = 1*ALPHA / "<" list ">"
]]></sourcecode><artwork>name = %x41 &amp; more</artwork></section></rfc>
