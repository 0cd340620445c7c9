`default_nettype none

// A bus-functional master: random reads and writes, in and past the frame, with
// idle clocks, back-to-back requests and dropped cycles. Each request must get
// one answer of the right kind, and `shadow` is what the frame must then hold.
module wishbone_master #(
    parameter integer FRAME_BYTES = 32,
    parameter [7:0] BLANK = 8'h00,
    parameter [7:0] USED_BITS = 8'hFF,
    parameter integer REQUESTS = 1000,
    parameter integer CLASSIC = 0  // 1: holds STB until the answer, and is blind to STALL
) (
    input  wire        clk,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output reg         cyc = 1'b0,
    output reg         stb = 1'b0,
    output reg         we = 1'b0,
    output reg  [29:0] adr = 30'd0,
    output reg  [ 3:0] sel = 4'd0,
    output reg  [31:0] dat_o = 32'd0,
    input  wire [31:0] dat_i,
    input  wire        stall,
    input  wire        ack,
    input  wire        err,
    output reg         alarm = 1'b0  // for the slave to show as timed_out
);
    localparam integer WORDS = (FRAME_BYTES + 3) / 4;
    localparam integer PATIENCE_CLOCKS = FRAME_BYTES + 100;  // the frame is blanked first

    // verilator lint_off UNUSEDSIGNAL
    reg [7:0] shadow[0:4*WORDS-1];  // compare-ram reads it
    // verilator lint_on UNUSEDSIGNAL
    reg [63:0] noise = 64'd0;
    reg running = 1'b0;
    integer offered = 0, waited = 0, at;

    // The requests that have no answer yet, as a ring.
    reg [15:0] must_fail = 16'd0, is_read = 16'd0;
    reg [3:0] newest = 4'd0, oldest = 4'd0;
    reg just_offered = 1'b0;
    reg [6:0] seen = 7'd0;

    wire [31:0] random_bits = noise[63:32];
    wire answered = ack || err;
    wire owed = newest != oldest;
    wire taken = cyc && stb && (CLASSIC != 0 ? just_offered : !stall);
    wire stb_free = !stb || (CLASSIC != 0 ? answered : !stall);
    wire drop = CLASSIC == 0 && cyc && offered < REQUESTS && random_bits[31:26] == 0;
    wire offer = running && offered < REQUESTS && stb_free && !drop && random_bits[25];
    wire [3:0] past_end;  // for each lane
    wire illegal = we ? past_end[0] || (sel & past_end) != 0 : adr != WORDS[29:0];
    wire [29:0] frame_word = {14'd0, random_bits[15:0]} % WORDS[29:0];

    assign done = offered == REQUESTS && !stb && !owed;

    initial for (at = 0; at < 4 * WORDS; at = at + 1) shadow[at] = BLANK;

    always @(posedge clk) begin
        running <= running || start;
        noise <= running ? noise * 64'd6364136223846793005 + 64'd1 : {seed, seed};
    end

    always @(posedge clk) begin
        just_offered <= offer;
        if (offer) offered <= offered + 1;
        if (stb_free || drop) begin
            // Between requests these carry noise, which the slave must ignore.
            we <= random_bits[24:23] != 0;
            sel <= random_bits[22:19];
            dat_o <= (noise[47:16] ^ random_bits) & {4{USED_BITS}} | {4{BLANK}};  // in text, no undefined CGRAM glyph
            case (random_bits[18:16])
                3'd0: adr <= WORDS[29:0];
                3'd1: adr <= WORDS[29:0] - 1'b1 + {28'd0, random_bits[1:0]};
                3'd2: adr <= frame_word | 30'd1 << noise[31:27];  // would alias
                default: adr <= frame_word;
            endcase
            stb <= offer;
        end
        if (offer) cyc <= 1'b1;
        else if (drop || (!stb && !owed && noise[26])) cyc <= 1'b0;
        if (!cyc) alarm <= running && noise[25];
    end

    always @(posedge clk)
        if (taken) begin
            must_fail[newest] <= illegal;
            is_read[newest] <= !we;
            newest <= newest + 1'b1;
        end

    genvar lane;
    generate
        for (lane = 0; lane < 4; lane = lane + 1) begin : lanes
            assign past_end[lane] = {adr, 2'd0} + lane >= FRAME_BYTES[31:0];

            always @(posedge clk)
                if (taken && we && !illegal && sel[lane]) shadow[4*adr+lane] <= dat_o[8*lane+:8];
        end
    endgenerate

    always @(posedge clk) begin
        if (answered) begin
            if (!cyc || !owed) $fatal(1, "an answer that no request is waiting for");
            if (ack == err || err != must_fail[oldest]) $fatal(1, "ACK %b and ERR %b", ack, err);
            if (ack && is_read[oldest] && dat_i != FRAME_BYTES * 256 + {31'd0, alarm})
                $fatal(1, "status %h", dat_i);
            oldest <= oldest + 1'b1;
        end
        if (!cyc) oldest <= newest;
        waited <= answered || !cyc || !(stb || owed) ? 0 : waited + 1;
        if (waited > PATIENCE_CLOCKS) $fatal(1, "no answer in %0d clocks", waited);
    end

    // A seed that misses a case would pass without testing it.
    always @(posedge clk) begin
        seen <= seen | {
            err,
            ack && is_read[oldest] && alarm,
            ack && is_read[oldest] && !alarm,
            stb && stall,
            cyc && !stb,
            stb && offer,
            CLASSIC != 0 || (!cyc && owed)
        };
        if (done && !(&seen)) $fatal(1, "cases not reached: %b", ~seen);
    end
endmodule

`default_nettype wire
