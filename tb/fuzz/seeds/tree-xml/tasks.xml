<verilator_xml><files><file id="c" filename="top.v"/></files>
<netlist><module name="top"><var name="clk" dtype_id="1" dir="input" pinIndex="1"/>
<var name="k" dtype_id="2" dir="input" pinIndex="2"/>
<var name="e" dtype_id="1" dir="output" pinIndex="3"/>
<var name="d" dtype_id="1" dir="output" pinIndex="4"/>
<typedef name="t" dtype_id="3"/><var name="s" dtype_id="3"/>
<var name="i" dtype_id="4"/>
<var name="P" dtype_id="5" localparam="true"><const name="32'sh9" dtype_id="5"/></var>
<task name="w"><var name="v" dtype_id="2" dir="input"/>
<assign dtype_id="3"><varref name="v" dtype_id="2"/><varref name="s" dtype_id="3"/></assign>
</task>
<always loc="c,5,3,5,9"><sentree><senitem edgeType="POS"><and dtype_id="1"><varref name="clk" dtype_id="1"/><sel dtype_id="1"><varref name="k" dtype_id="2"/><const name="1'h0" dtype_id="6"/><const name="32'h1" dtype_id="7"/></sel></and></senitem></sentree><begin><stmtexpr><taskref name="w" dtype_id="8"><arg><const name="2'h1" dtype_id="2"/></arg></taskref></stmtexpr><assigndly dtype_id="1"><sel dtype_id="1"><varref name="s" dtype_id="3"/><const name="32'h1" dtype_id="7"/><const name="32'h1" dtype_id="7"/></sel><varref name="e" dtype_id="1"/></assigndly>
</begin></always>
<always loc="c,6,3,6,9"><sentree><senitem edgeType="POS"><varref name="clk" dtype_id="1"/></senitem></sentree><if><eq dtype_id="1"><const name="2'h3" dtype_id="2"/><varref name="s" dtype_id="3"/></eq><begin><assigndly dtype_id="1"><const name="1'h0" dtype_id="1"/><varref name="e" dtype_id="1"/></assigndly>
</begin></if></always>
<always loc="c,7,3,7,9"><begin name="g"><assign dtype_id="1"><const name="1'h0" dtype_id="1"/><varref name="d" dtype_id="1"/></assign>
<begin><assign dtype_id="4"><const name="32'sh0" dtype_id="5"/><varref name="i" dtype_id="4"/></assign>
<while><begin/><begin><gts dtype_id="1"><const name="32'sh2" dtype_id="5"/><varref name="i" dtype_id="4"/></gts></begin><begin><assign dtype_id="1"><xor dtype_id="1"><varref name="d" dtype_id="1"/><sel dtype_id="1"><varref name="k" dtype_id="2"/><sel dtype_id="6"><varref name="i" dtype_id="4"/><const name="32'h0" dtype_id="7"/><const name="32'h1" dtype_id="7"/></sel><const name="32'h1" dtype_id="7"/></sel></xor><varref name="d" dtype_id="1"/></assign>
</begin><begin><assign dtype_id="4"><add dtype_id="7"><const name="32'h1" dtype_id="7"/><varref name="i" dtype_id="4"/></add><varref name="i" dtype_id="4"/></assign>
</begin></while></begin></begin></always>
</module>
<typetable><voiddtype id="8"/><basicdtype id="1" name="logic"/>
<basicdtype id="2" name="logic" left="1" right="0"/>
<basicdtype id="9" name="logic"/>
<basicdtype id="10" name="logic"/>
<structdtype id="3" name="top.t"><memberdtype id="11" name="a" sub_dtype_id="9"/><memberdtype id="12" name="b" sub_dtype_id="10"/></structdtype><refdtype id="13" name="t" sub_dtype_id="3"/><basicdtype id="4" name="integer" left="31" right="0"/>
<basicdtype id="6" name="logic"/>
<basicdtype id="5" name="logic" left="31" right="0"/>
<basicdtype id="7" name="logic" left="31" right="0"/>
</typetable></netlist></verilator_xml>
