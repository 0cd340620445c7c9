// Every way in which a signal can reach a pin of an iCE40, each on a bit of `out`.
module routed_pins (input clk, input key, output [9:0] out, inout line);
    reg [71:0] noise = 0;
    reg [7:0] count = 0;
    reg [1:0] words[0:255], word;
    reg divided = 0, slow = 0, late = 0, clear = 0, cleared = 0;
    integer i;

    initial for (i = 0; i < 256; i = i + 1) words[i] = {(i * i & 16) != 0, (i * i & 8) != 0};

    always @(posedge clk) begin
        noise <= {noise[70:0], !(noise[71] ^ noise[6] ^ noise[5])};
        count <= count + 1'b1;
        word <= words[count];
        divided <= !divided;
        clear <= count[2:0] == 5;
    end
    always @(posedge divided) slow <= !slow;
    always @(negedge clk) late <= count[1];
    // It is set on a clock that is far from the clearing, so that the two do not race.
    always @(posedge clk or posedge clear)
        if (clear) cleared <= 0;
        else if (count[2:0] == 1) cleared <= 1;

    assign out[0] = count >= 100 && count < 200;
    assign out[1] = ^noise;
    assign out[2] = word[0] ^ word[1] ^ count[0];
    assign out[3] = slow ^ count[2];
    assign out[4] = clk & count[3];
    assign out[5] = late;
    assign out[6] = cleared;
    assign out[7] = key ^ count[4];
    assign line = count[5] ^ count[2] ? count[1] : 1'bz;

    // The pads' other ports are left open, as they are in users' designs.
    /* verilator lint_off PINMISSING */
    SB_IO #(.PIN_TYPE(6'b110101)) registered (.PACKAGE_PIN(out[8]), .OUTPUT_CLK(clk),
        .D_OUT_0(count[0]), .OUTPUT_ENABLE(count[3]));
    SB_IO #(.PIN_TYPE(6'b010001)) both_edges (.PACKAGE_PIN(out[9]), .OUTPUT_CLK(clk),
        .D_OUT_0(count[2]), .D_OUT_1(1'b0));
endmodule
