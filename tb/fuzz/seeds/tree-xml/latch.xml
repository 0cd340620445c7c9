<verilator_xml><files><file id="c" filename="top.v"/></files>
<netlist><module name="top"><var name="clk" dtype_id="1" dir="input" pinIndex="1"/>
<var name="rst" dtype_id="1" dir="input" pinIndex="2"/>
<var name="e" dtype_id="1" dir="output" pinIndex="3"/>
<var name="d" dtype_id="2" dir="output" pinIndex="4"/>
<var name="io" dtype_id="1" dir="inout" pinIndex="5"/>
<var name="n" dtype_id="2"/>
<var name="m" dtype_id="3"/>
<func name="f" dtype_id="1"><var name="f" dtype_id="1" dir="output"/>
<var name="x" dtype_id="1" dir="input"/>
<assign dtype_id="1"><not dtype_id="1"><varref name="x" dtype_id="1"/></not><varref name="f" dtype_id="1"/></assign>
</func>
<always loc="c,4,3,4,9"><sentree><senitem edgeType="POS"><varref name="clk" dtype_id="1"/></senitem><senitem edgeType="NEG"><varref name="rst" dtype_id="1"/></senitem></sentree><assigndly dtype_id="2"><cond dtype_id="2"><varref name="rst" dtype_id="1"/><add dtype_id="2"><const name="2'h1" dtype_id="2"/><varref name="n" dtype_id="2"/></add><const name="2'h0" dtype_id="2"/></cond><varref name="n" dtype_id="2"/></assigndly>
</always>
<always loc="c,5,3,5,9"><case loc="c,5,13,5,17"><extend dtype_id="4" width="32" widthminv="2"><varref name="n" dtype_id="2"/></extend><caseitem><const name="32'sh0" dtype_id="5"/><assign dtype_id="2"><concat dtype_id="2"><arraysel dtype_id="1"><varref name="m" dtype_id="3"/><sel dtype_id="1"><varref name="n" dtype_id="2"/><const name="1'h0" dtype_id="6"/><const name="32'h1" dtype_id="4"/></sel></arraysel><funcref name="f" dtype_id="1"><arg><varref name="rst" dtype_id="1"/></arg></funcref></concat><varref name="d" dtype_id="2"/></assign>
</caseitem><caseitem><const name="32'sh1" dtype_id="5"/><assign dtype_id="1"><const name="1'h1" dtype_id="1"/><sel dtype_id="1"><varref name="d" dtype_id="2"/><const name="1'h0" dtype_id="6"/><const name="32'h1" dtype_id="4"/></sel></assign>
</caseitem></case></always>
<instance name="u" defName="pad"><port name="__pinNumber1" direction="in"><and dtype_id="1"><sel dtype_id="1"><varref name="n" dtype_id="2"/><const name="1'h0" dtype_id="6"/><const name="32'h1" dtype_id="4"/></sel><sel dtype_id="1"><varref name="n" dtype_id="2"/><const name="1'h1" dtype_id="6"/><const name="32'h1" dtype_id="4"/></sel></and></port><port name="__pinNumber2" direction="out"><varref name="e" dtype_id="1"/></port></instance>
<contassign loc="c,7,13,7,14" dtype_id="1"><cond dtype_id="1"><varref name="e" dtype_id="1"/><varref name="rst" dtype_id="1"/><const name="1'bz" dtype_id="1"/></cond><varref name="io" dtype_id="1"/></contassign>
</module>
<module name="pad"><var name="a" dtype_id="1" dir="input" pinIndex="1"/>
<var name="y" dtype_id="1" dir="output" pinIndex="2"/>
<contassign loc="c,9,41,9,42" dtype_id="1"><not dtype_id="1"><varref name="a" dtype_id="1"/></not><varref name="y" dtype_id="1"/></contassign>
</module>
<typetable><basicdtype id="1" name="logic"/>
<basicdtype id="2" name="logic" left="1" right="0"/>
<unpackarraydtype id="3" sub_dtype_id="1"><range><const name="32'sh0" dtype_id="5"/><const name="32'sh1" dtype_id="5"/></range></unpackarraydtype><basicdtype id="4" name="logic" left="31" right="0"/>
<basicdtype id="6" name="logic"/>
<basicdtype id="5" name="logic" left="31" right="0"/>
</typetable></netlist></verilator_xml>
